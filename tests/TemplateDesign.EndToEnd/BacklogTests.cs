using System.Globalization;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Uploads;

namespace TemplateDesign.EndToEnd;

/// <summary>A service that runs one long job at a time, whose deadline is a second, and all of whose logs are kept.</summary>
public sealed class BacklogTests(BacklogTests.Fixture fixture) : IClassFixture<BacklogTests.Fixture>
{
    private readonly Service service = fixture.Service;

    [Fact]
    public async Task Long_jobs_wait_their_turn_without_failing_and_small_ones_end_at_once()
    {
        string first = await service.SubmitAsync(Orders.Endless.ToJson());
        List<string> waiting = [];
        for (int k = 0; k < 4; k++)
        {
            waiting.Add(await service.SubmitAsync(Orders.HerbsInThousands.ToJson(), "method=cp"));
        }

        var small = await JobView.ReadAsync(await service.PostAsync(Orders.Needing(3).ToJson()), HttpStatusCode.Accepted);
        Assert.Equal("completed", small.State);

        // Several deadlines pass.
        await Task.Delay(TimeSpan.FromSeconds(3));
        Assert.Equal(waiting.AsEnumerable().Reverse(), await service.ListAllAsync("state=queued"));
        Assert.Equal("cancelled", (await service.CancelAsync(waiting[1])).State);
        waiting.RemoveAt(1);
        (await service.Http.DeleteAsync($"api/solves/{first}?erase=true")).EnsureSuccessStatusCode();

        // Only the plans are watched, so that no request helps a job along.
        await fixture.Blobs.WaitForAsync($"jobs/{waiting[^1]}/plan.json");
        var ended = await Task.WhenAll(waiting.Select(service.WaitForEndAsync));
        Assert.All(ended, job => job.AssertOptimal(Orders.HerbsInThousands, 2, 87_000));
        Assert.Equal(waiting, ended.OrderBy(EndedAt).Select(job => job.Id));
        Assert.Empty(await Blobs.NamesAsync(fixture.Blobs.Jobs, "queue/"));

        static DateTimeOffset EndedAt(JobView job) =>
            DateTimeOffset.Parse((string)job.Json["endedAt"]!, CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task Reading_a_job_that_has_waited_long_writes_nothing()
    {
        string running = await StoreAndReadAsync(minutesAgo: 2), waiting = await StoreAndReadAsync(minutesAgo: 1);
        int before = fixture.Link.Requests.Count;

        Assert.Equal("queued", (await service.GetAsync(waiting)).State);
        Assert.Contains(waiting, await service.ListAllAsync("reference=waits&state=queued"));

        var calls = fixture.Link.Requests.Skip(before).Where(request => request.Contains(waiting)).ToList();
        Assert.Equal(["GET", "HEAD"], calls.Select(request => request.Split(' ')[0]).Distinct().Order());
        await service.CancelAsync(waiting);
        await service.CancelAsync(running);

        // The first read finds that the job was never started, and puts it in the queue.
        async Task<string> StoreAndReadAsync(int minutesAgo)
        {
            var (created, order) = (DateTimeOffset.UtcNow.AddMinutes(-minutesAgo), Orders.Endless with { Reference = "waits" });
            var job = await new JobStore(fixture.Containers).CreateAsync(new(Guid.NewGuid().ToString("N"), created, order, []));
            return (await service.GetAsync(job.Id)).Id;
        }
    }

    [Fact]
    public async Task An_overwrite_before_the_earlier_job_is_stored_cancels_it()
    {
        const string Path = "overwritten.json";
        await fixture.Blobs.UploadAsync(Path, Orders.Endless.ToJson());
        string earlier = (await Upload.DownloadAsync(fixture.Blobs.Orders, Path))!.JobId;
        var held = fixture.Link.Hold($"^PUT \\S+/{earlier}.json");
        await service.NotifyAsync(fixture.Blobs.Orders.GetBlobClient(Path));
        await held.Reached;

        await fixture.Blobs.UploadAsync(Path, Orders.Needing(3).ToJson());
        await service.NotifyAsync(fixture.Blobs.Orders.GetBlobClient(Path));
        Assert.Equal(3, (await fixture.Blobs.WaitForResultAsync(Path)).Plan?.Sheets);
        held.Release();

        await service.WaitForLogAsync(earlier, "ended Cancelled");
    }

    [Fact]
    public async Task A_group_with_a_very_long_name_is_solved_and_listed_in_its_runs()
    {
        string group = new('纸', 3_000);
        var order = Orders.Needing(3) with { Variations = [new("Only", 12) { Group = group }], Method = SolveMethod.Cp };
        var job = await service.SolveAsync(order.ToJson());

        job.AssertOptimal(order, 1, 3);
        Assert.All(job.Runs, run => Assert.Equal(group, run.Part.Group));
        Assert.All(
            await fixture.Containers.Jobs.ListAsync(job.Id).ToArrayAsync(),
            blob => Assert.InRange(blob.Metadata.Values.Sum(value => value.Length), 0, 1_000));
    }

    [Fact]
    public async Task No_key_and_no_text_of_an_order_reaches_a_log()
    {
        const string Private = "Zanzibar";
        var order = Orders.Needing(3) with { Variations = [new(Private, 12) { Group = Private }], Method = SolveMethod.Cp };
        var job = await service.SolveAsync(order.ToJson(), $"code={Server.Key}&name={Private}&reference={Private}");
        await service.ListAsync($"reference={Private}");
        await service.PostAsync(order.ToJson(), $"slots={Private}");
        await fixture.Blobs.UploadAsync($"{Private}.json", "{"u8.ToArray());
        await service.NotifyAsync(fixture.Blobs.Orders.GetBlobClient($"{Private}.json"));
        await fixture.Blobs.WaitForAsync($"{Private}.json.error.json");
        await service.WaitForLogAsync(job.Id, "ended");

        string logs = await File.ReadAllTextAsync(fixture.WorkerLog) + service.Log;
        Assert.Contains($"Job {job.Id} accepted", await File.ReadAllTextAsync(fixture.WorkerLog));
        Assert.DoesNotContain(Private, logs);
        Assert.DoesNotContain(Server.Key, logs);
    }

    [Fact]
    public async Task Health_sees_the_queues_and_the_list_does_without_the_task_hub()
    {
        string open = await service.SubmitAsync(Orders.Endless.ToJson());
        fixture.Link.Cut(Endpoint.Queues);
        try
        {
            var health = await service.Http.GetAsync("api/health");
            var checks = (await health.JsonAsync(HttpStatusCode.ServiceUnavailable))["checks"]!;
            Assert.Equal(("healthy", "unhealthy"), ((string?)checks["storage"], (string?)checks["taskHub"]));

            fixture.Link.Restore();
            fixture.Link.Cut(Endpoint.Tables);
            Assert.Contains(open, (await service.ListAsync("")).Ids);
        }
        finally
        {
            fixture.Link.Restore();
        }

        Assert.Equal("cancelled", (await service.CancelAsync(open)).State);
    }

    public sealed class Fixture : ServiceFixture
    {
        internal string WorkerLog { get; } = Path.GetTempFileName();

        public override async Task DisposeAsync()
        {
            await base.DisposeAsync();
            File.Delete(WorkerLog);
        }

        protected override Task<string[]> PrepareAsync() => Task.FromResult<string[]>(
        [
            "TemplateDesign__MaxRunningJobs=1", "TemplateDesign__DeadlineSeconds=1", "TemplateDesign__SweepSeconds=60",
            $"WORKER_LOG={WorkerLog}",
        ]);
    }
}
