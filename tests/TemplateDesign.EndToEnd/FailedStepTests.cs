using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging.Abstractions;
using TemplateDesign.Functions;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Driving;

namespace TemplateDesign.EndToEnd;

/// <summary>Steps that run twice, fail, or never run. Each test stores what the failure would have left behind.</summary>
[Collection(nameof(SharedService))]
public sealed class FailedStepTests(ServiceFixture fixture)
{
    private readonly Service service = fixture.Service;
    private readonly JobStore jobs = new(fixture.Containers);
    private readonly UnitStore units = new(fixture.Containers);
    private readonly JobEraser eraser = new(
        new(fixture.Containers),
        new(fixture.Containers, new(fixture.Containers)),
        new(fixture.Containers),
        new(fixture.Containers, new()),
        new(fixture.Containers, new()));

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
    public async Task A_unit_that_runs_twice_at_once_gives_both_the_receipt_that_was_kept()
    {
        var (job, request) = await FirstUnitAsync();

        var receipts = await Task.WhenAll(RunAsync(request), RunAsync(request));

        var kept = await units.FindAsync(job, job.FirstAttempt, request.Assignment.Key());
        Assert.NotNull(kept?.Plan);
        Assert.All(receipts, receipt => Assert.Equal(kept.Answer, Packed.From(receipt)));
    }

    [Fact]
    public async Task A_unit_that_the_solver_fails_on_or_that_keeps_killing_its_host_fails_its_job()
    {
        var (job, request) = await FirstUnitAsync();
        var unsolvable = await jobs.CreateAsync(NewJob() with { Order = Orders.Catfood with { RunMultiple = 0 } });
        await jobs.CancelAsync(unsolvable);

        var longAgo = new { formatVersion = 1, at = DateTime.UtcNow.AddHours(-2) };
        await fixture.Blobs.Jobs.UploadBlobAsync($"{job.Instance}/late/0-1-0.json", BinaryData.FromObjectAsJson(longAgo));
        var overdue = await RunAsync(request with { SentAt = DateTime.UtcNow.AddHours(-4) });
        var broken = await RunAsync(request with { Attempt = new(unsolvable.Key, 0) });

        Assert.Equal((Halt.Failed, Halt.Failed), (overdue.Halt, broken.Halt));
        Assert.Contains("never ended. Submit the order again, with a new Idempotency-Key", overdue.Error);
        Assert.StartsWith("The solver failed", broken.Error);
        Assert.Empty(await units.RunsAsync(job, []));
    }

    [Fact]
    public async Task A_unit_that_has_only_waited_for_a_machine_is_run_however_late()
    {
        var (job, request) = await FirstUnitAsync();
        var receipt = await RunAsync(request with { SentAt = DateTime.UtcNow.AddDays(-3) });

        Assert.Null(receipt.Error);
        Assert.Single(await units.RunsAsync(job, []));
    }

    [Fact]
    public async Task The_next_attempt_starts_from_the_plan_of_every_group_in_a_batch()
    {
        var (job, request) = await FirstUnitAsync(Orders.PressRoom);
        await RunAsync(request);

        var attempt = await new PlanRecovery(jobs, units).NextAttemptAsync(job);

        var order = attempt.Of(job);
        var best = new DrivenPlanner(order.Begin(sliceMilliseconds: 1)).Snapshot();
        order.Result(best, new Dictionary<int, OpaqueOutput>(), 0).AssertValid(Orders.PressRoom);
    }

    [Fact]
    public async Task A_unit_that_ends_after_its_job_was_erased_leaves_nothing_behind()
    {
        var (job, request) = await FirstUnitAsync();

        // By another machine, so that this one still has the job in memory.
        await fixture.Blobs.Jobs.DeleteBlobAsync($"{job.Id}.json");
        await RunAsync(request);

        Assert.Empty(await fixture.Blobs.MentionsAsync(job.Id));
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

    private static DurableJob NewJob() => new(Guid.NewGuid().ToString("N"), DateTimeOffset.UtcNow, Orders.Catfood, []);

    /// <summary>The job is cancelled, so its unit makes a first plan and never asks the task hub whether to stop.</summary>
    private async Task<(DurableJob Job, UnitRequest Request)> FirstUnitAsync(Order? order = null)
    {
        var job = await jobs.CreateAsync(NewJob() with { Order = order ?? Orders.Catfood });
        await jobs.CancelAsync(job);
        var state = SolveState.Of(job, job.FirstAttempt, new ServiceSettings());
        var unit = new DrivenPlanner(state.Planner).Next(1).Single();
        return (job, new(state.Attempt, new(unit, 0, []), SecondsLeft: 60));
    }

    private Task<UnitReceipt> RunAsync(UnitRequest request) =>
        new UnitActivity(jobs, units, results: null!, eraser, new(), NullLogger<UnitActivity>.Instance)
            .RunAsync(request, durable: null!, CancellationToken.None);
}
