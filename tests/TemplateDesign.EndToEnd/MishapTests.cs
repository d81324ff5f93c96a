using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging.Abstractions;
using TemplateDesign.Functions;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.EndToEnd;

/// <summary>Steps that run twice, fail, or never run. Each test stores what the mishap would have left behind.</summary>
[Collection(nameof(SharedService))]
public sealed class MishapTests(ServiceFixture fixture)
{
    private readonly Service service = fixture.Service;
    private readonly JobStore jobs = new(fixture.Containers);
    private readonly UnitStore units = new(fixture.Containers);

    [Fact]
    public async Task A_job_that_was_stored_but_not_started_is_queued_until_its_submission_is_repeated()
    {
        var job = await jobs.CreateAsync(NewJob() with { Id = Intake.Digest("key\ninterrupted") });
        Assert.Equal("queued", (await service.GetAsync(job.Id)).State);
        await (await service.Http.GetAsync($"api/solves/{job.Id}/plan")).ProblemAsync(HttpStatusCode.Conflict, "id");

        await service.SubmitAsync(job.Order.ToJson(), idempotencyKey: "interrupted");

        (await service.WaitForEndAsync(job.Id)).AssertOptimal(job.Order, 2, Orders.CatfoodSheets);
    }

    [Fact]
    public async Task A_job_that_has_lost_its_orchestration_fails_and_says_why_over_HTTP_and_in_an_error_blob()
    {
        const string Path = "lost/order.json";
        var job = await jobs.CreateAsync(NewJob() with { CreatedAt = DateTimeOffset.UtcNow.AddHours(-1), Upload = Path });
        await jobs.TrySetLatestAsync(Path, job.Id, null);

        var seen = await service.GetAsync(job.Id);

        Assert.Equal("failed", seen.State);
        Assert.Contains("Submit the order again", (string?)seen.Json["error"]);
        var problem = JsonNode.Parse((await fixture.Blobs.WaitForAsync($"{Path}.error.json")).Content)!;
        Assert.Equal((string?)seen.Json["error"], (string?)problem["detail"]);
    }

    [Fact]
    public async Task A_unit_that_runs_twice_at_once_gives_both_the_report_that_was_kept()
    {
        var (job, request) = await FirstUnitAsync();

        var receipts = await Task.WhenAll(RunAsync(request), RunAsync(request));

        var kept = await units.FindAsync(job, request.Assignment.Key());
        Assert.NotNull(kept?.Outcome.Plan);
        Assert.All(receipts, receipt => Assert.Equal((kept.Time, kept.Outcome), (receipt.Time, receipt.Outcome)));
    }

    [Fact]
    public async Task A_unit_that_the_solver_fails_on_or_that_is_past_the_deadline_fails_its_job()
    {
        var (job, request) = await FirstUnitAsync();
        var unit = request.Assignment.Unit;

        var overdue = await RunAsync(request with { Deadline = DateTime.UtcNow.AddSeconds(-1) });
        var broken = await RunAsync(request with { Assignment = new(unit with { From = new(99, 1, 1) }, 0, []) });

        Assert.Equal((Halt.Failed, Halt.Failed), (overdue.Halt, broken.Halt));
        Assert.Contains("past its time limit", overdue.Error);
        Assert.StartsWith("The solver failed", broken.Error);
        Assert.Null(await units.FindAsync(job, request.Assignment.Key()));
    }

    [Fact]
    public async Task A_units_span_carries_its_jobs_id()
    {
        List<Activity> spans = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "TemplateDesign",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = spans.Add,
        };
        ActivitySource.AddActivityListener(listener);
        var (job, request) = await FirstUnitAsync();

        await RunAsync(request);

        Assert.Equal(job.Id, Assert.Single(spans).GetTagItem("job.id"));
    }

    [Fact]
    public async Task Every_stored_record_carries_a_format_version_and_a_newer_one_is_refused()
    {
        var job = await service.CancelAsync(await service.SubmitAsync(Orders.Endless.ToJson()));

        string[] names = await Blobs.NamesAsync(fixture.Blobs.Jobs, job.Id);

        Assert.True(names.Length >= 4, "There should be the job, a unit, the cancellation and the end.");
        foreach (string name in names)
        {
            var record = await fixture.Blobs.Jobs.GetBlobClient(name).DownloadContentAsync();
            Assert.Equal(1, (int?)JsonNode.Parse(record.Value.Content)!["formatVersion"]);
        }

        var newer = await jobs.CreateAsync(NewJob() with { FormatVersion = 2 });
        await (await service.Http.GetAsync($"api/solves/{newer.Id}")).JsonAsync(HttpStatusCode.InternalServerError);
    }

    private static Job NewJob() => new(Guid.NewGuid().ToString("N"), DateTimeOffset.UtcNow, Orders.Catfood, []);

    /// <summary>The job is cancelled, so its unit makes a first plan and never asks the task hub whether to stop.</summary>
    private async Task<(Job Job, UnitRequest Request)> FirstUnitAsync()
    {
        var job = await jobs.CreateAsync(NewJob());
        await jobs.CancelAsync(job);
        var unit = new Planner(PlannerSetup.For(job.Order, new ServiceSettings().SliceEffort)).Next(1).Single();
        return (job, new(job.Id, new(unit, 0, []), SecondsLeft: 60, DateTime.MaxValue));
    }

    private Task<UnitReceipt> RunAsync(UnitRequest request) =>
        new UnitActivity(jobs, units, NullLogger<UnitActivity>.Instance)
            .RunAsync(request, durable: null!, CancellationToken.None);
}
