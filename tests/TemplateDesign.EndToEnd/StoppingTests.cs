namespace TemplateDesign.EndToEnd;

/// <summary>A job that has no proof in reach shows its best plan, and keeps it however it is stopped.</summary>
[Collection(nameof(SharedService))]
public sealed class StoppingTests(ServiceFixture fixture)
{
    private readonly Service service = fixture.Service;

    [Fact]
    public async Task Cancel_keeps_the_best_plan_so_far()
    {
        string id =
            (await JobView.ReadAsync(await service.PostAsync(Orders.Endless.ToJson(), "wait=1"), HttpStatusCode.Accepted)).Id;
        var running = await service.WaitForAsync(id, job => job.HasPlan && job.Runs.Any(run => run.Outcome == "running"));
        var download = ResultReader.Read(await service.Http.GetByteArrayAsync($"api/solves/{id}/plan"));

        var cancelled = await service.CancelAsync(id);

        Assert.Equal(("running", "cancelled"), (running.State, cancelled.State));
        Assert.Equal(SolveStatus.Feasible, cancelled.Result.Status);
        decimal?[] costs =
            [.. new[] { running.Result, download, cancelled.Result }.Select(result => result.AssertValid(Orders.Endless).Cost)];
        Assert.Equal(costs.OrderDescending(), costs);
        Assert.Equal(costs[^1], ResultReader.Read((await fixture.Blobs.WaitForAsync($"jobs/{id}/plan.json")).Content).Plan?.Cost);
    }

    [Fact]
    public async Task A_job_cancelled_at_once_still_has_a_plan()
    {
        var cancelled = await service.CancelAsync(await service.SubmitAsync(Orders.Endless.ToJson()));

        Assert.Equal("cancelled", cancelled.State);
        cancelled.Result.AssertValid(Orders.Endless);
    }

    [Fact]
    public async Task Cancelling_an_ended_job_changes_nothing()
    {
        var ended = await service.SolveAsync(Orders.Needing(10).ToJson());

        var answer = await service.Http.DeleteAsync($"api/solves/{ended.Id}");

        Assert.Equal(ended.Json.ToJsonString(), (await answer.JsonAsync()).ToJsonString());
    }

    [Fact]
    public async Task The_time_limit_completes_a_many_template_job_with_a_costed_plan_and_an_honest_bound()
    {
        var job = await service.SolveAsync(Orders.Endless.ToJson(), "timeLimitSeconds=2");

        var plan = job.Result.AssertValid(Orders.Endless);
        Assert.Equal(("completed", SolveStatus.Feasible), (job.State, job.Result.Status));
        Assert.InRange(plan.Templates.Count, 25, 150);
        Assert.InRange(job.Result.CostLowerBound!.Value, 1, plan.Cost!.Value);
        Assert.Equal(plan.Cost, plan.Variations.Sum(variation => variation.Cost));
        Assert.True(job.Result.Seconds >= 1.9, $"It stopped after {job.Result.Seconds} s.");
    }

    [Fact]
    public async Task The_largest_order_is_solved_stored_and_streamed()
    {
        var order = Orders.Labels(Limits.Variations) with { Costs = Orders.Endless.Costs, EffortLimit = 20 };

        string id = await service.SubmitAsync(order.ToJson(), "brief=true");
        await Eventually.Async(() => service.GetAsync(id, "brief=true&wait=20"), job => job.HasEnded);

        byte[] file = await service.Http.GetByteArrayAsync($"api/solves/{id}/plan");
        Assert.True(ResultReader.Read(file).AssertValid(order).Templates.Count >= Limits.Variations / order.Slots);
        Assert.Equal(
            file.Length,
            (await fixture.Blobs.Plans.GetBlobClient($"jobs/{id}/plan.json").GetPropertiesAsync()).Value.ContentLength);
    }
}
