using TemplateDesign.Web.Jobs;

namespace TemplateDesign.ServiceBenchmark;

/// <summary>Recoveries that take too long for a test. Only blobs are watched, so that no request helps a job along.</summary>
internal static class Recovery
{
    private static readonly string[] Settings = ["TemplateDesign__PollOrders=true", Service.QuickRedelivery];

    public static async Task OutageAsync(int seconds)
    {
        using var rig = await Rig.StartAsync([Service.NoHeadStart, .. Settings]);
        var stalled = rig.Link.StallRecordOf(unit: 3);
        await rig.Blobs.UploadAsync("in mid-solve.json", Orders.Catfood.ToJson());
        await stalled;

        // The task hub goes first, so that one upload is stored as a job that cannot be started.
        rig.Link.Cut(Endpoint.Tables);
        await rig.Blobs.UploadAsync("without the task hub.json", Orders.Catfood.ToJson());
        await Task.Delay(TimeSpan.FromSeconds(seconds / 2.0));
        rig.Link.Cut();
        await rig.Blobs.UploadAsync("without any storage.json", Orders.Catfood.ToJson());
        await rig.Blobs.UploadAsync("not an order.json", "{"u8.ToArray());
        await Task.Delay(TimeSpan.FromSeconds(seconds / 2.0));
        rig.Link.Restore();

        var clock = Stopwatch.StartNew();
        Markdown.Table(
            "An outage",
            $"The task hub's tables are away for {seconds} s, and all storage for the second half of that.",
            "Upload", "Outcome", "After storage is back");
        await Task.WhenAll(
            PlanAsync("in mid-solve"),
            PlanAsync("without the task hub"),
            PlanAsync("without any storage"),
            ErrorAsync("not an order"));

        async Task PlanAsync(string name)
        {
            await UntilAsync(rig, $"{name}.json.plan.json");
            (await rig.Blobs.WaitForResultAsync($"{name}.json")).AssertOptimal(Orders.Catfood, 2, Orders.CatfoodSheets);
            Markdown.Row(name, "The optimal plan", Markdown.Time(clock.Elapsed.TotalSeconds));
        }

        async Task ErrorAsync(string name)
        {
            await UntilAsync(rig, $"{name}.json.error.json");
            Markdown.Row(name, "An error blob", Markdown.Time(clock.Elapsed.TotalSeconds));
        }
    }

    /// <param name="release">Its version. The wrapper script publishes its app.</param>
    public static async Task UpgradeAsync(string release)
    {
        await UpgradeSmallAsync(release);

        // 1.0.1 has no groups, which alone make a planner's state large.
        await (release == "1.0.1" ? Task.CompletedTask : UpgradeLargeAsync());
    }

    private static async Task UpgradeSmallAsync(string release)
    {
        // 1.0.1 has no head start, and refuses a setting that it does not know.
        using var rig = await Rig.StartAsync(
            release == "1.0.1" ? Settings : [Service.NoHeadStart, .. Settings], Repository.PathTo($"artifacts/{release}/app"));
        var ended = await rig.Service.SolveAsync(Orders.Catfood.ToJson(), "underPercent=10&balance=true");
        string timed = await rig.Service.SubmitAsync(Orders.Endless.ToJson(), "timeLimitSeconds=45");
        await rig.Service.WaitForAsync(
            timed, job => job.HasPlan && job.Runs.Any(run => run is { Id: 3, Outcome: not "running" }));
        var stalled = rig.Link.StallRecordOf(unit: 3);
        string proving = await rig.Service.SubmitAsync(Orders.HerbsInThousands.ToJson());
        await stalled;
        await rig.Service.WaitForAsync(proving, job => job.HasPlan && !job.HasEnded);
        var before = await rig.Service.WaitForAsync(timed, job => !job.HasEnded);

        await rig.RestartAsync();

        var clock = Stopwatch.StartNew();
        await Task.WhenAll(UntilAsync(rig, $"jobs/{proving}/plan.json"), UntilAsync(rig, $"jobs/{timed}/plan.json"));
        double seconds = clock.Elapsed.TotalSeconds;
        (await rig.Service.WaitForEndAsync(proving)).AssertOptimal(Orders.HerbsInThousands, 2, 87_000);
        var after = await rig.Service.WaitForEndAsync(timed);
        Assert.Equal("completed", after.State);
        Assert.True(after.Result.AssertValid(Orders.Endless).Cost <= before.Result.Plan!.Cost);
        var reopened = await rig.Service.GetAsync(ended.Id);
        Assert.Equal(ended.Json["summary"]!.ToJsonString(), reopened.Json["summary"]!.ToJsonString());
        Assert.Equal([proving, timed, ended.Id], await rig.Service.ListAllAsync(""));
        Markdown.Table(
            "An upgrade",
            $"Release {release} is killed with two jobs in mid-solve, and this build starts on its storage. One job is proved "
            + "optimal, the other runs to its time limit, and a job that had ended is listed and unchanged.",
            "Both ended after", "The second's cost before", "And after", "Its solving time");
        Markdown.Row(
            Markdown.Time(seconds),
            $"{before.Result.Plan.Cost:N2}",
            $"{after.Result.Plan!.Cost:N2}",
            Markdown.Time(after.Result.Seconds));
    }

    /// <summary>The task hub keeps a large input in a blob, so it does not show which build wrote it.</summary>
    private static async Task UpgradeLargeAsync()
    {
        using var rig = await Rig.StartAsync([Service.NoHeadStart, .. Settings], Repository.PathTo("artifacts/1.1.0/app"));
        var order = Load.ManyGroups();

        // 1.1.0 starts such a job, but cannot read it back, and so answers 500.
        await rig.Service.PostAsync(order.ToJson(), "sparse=true&brief=true", idempotencyKey: "large");
        string id = Intake.Digest("key\nlarge");
        await rig.Service.WaitForLogAsync(id, "unit", times: 20);
        Assert.DoesNotContain("{", Assert.Single(await rig.ReadHubAsync("Instances", "Input")));

        await rig.RestartAsync();

        var clock = Stopwatch.StartNew();
        await rig.Service.WaitForLogAsync(id, "is taken up");
        double takenUp = clock.Elapsed.TotalSeconds;
        await UntilAsync(rig, $"jobs/{id}/plan.json");
        double ended = clock.Elapsed.TotalSeconds;
        var job = await rig.Service.GetAsync(id, "sparse=true&wait=10");
        Assert.Equal(("completed", 1), (job.State, rig.Service.CountLogged(id, "is taken up")));
        job.Result.AssertValid(order);
        Markdown.Table(
            "An upgrade with a large job",
            "Release 1.1.0 is killed with 2,000 groups in mid-solve. This build ends the job in one more attempt.",
            "Taken up after", "Ended after", "Status");
        Markdown.Row(Markdown.Time(takenUp), Markdown.Time(ended), $"{job.Result.Status}");
    }

    /// <summary>Waits for a blob in plans, and shows the service's log if it never comes.</summary>
    private static Task<bool> UntilAsync(Rig rig, string name) => Eventually.Async(
        async () => (await rig.Blobs.Plans.GetBlobClient(name).ExistsAsync()).Value, exists => exists, () => rig.Service.Log);
}
