namespace TemplateDesign.EndToEnd;

/// <summary>Jobs that fan out from their first unit.</summary>
[Collection(nameof(FanningService))]
public sealed class OrchestrationTests(FanningService.Fixture fixture)
{
    private readonly Service service = fixture.Service;

    [Fact]
    public async Task Runs_show_the_fan_out_over_template_counts_and_fixed_totals()
    {
        var job = await service.SolveAsync(Orders.HerbsInThousands.ToJson());

        job.AssertOptimal(Orders.HerbsInThousands, 2, 87_000);
        foreach (long total in new[] { 84_000, 85_000, 86_000 })
        {
            Assert.Contains(
                job.Runs, run => run is { Templates: 2, Outcome: "empty" } && (run.MinSheets, run.MaxSheets) == (total, total));
        }

        var free = await service.SolveAsync(Orders.Catfood.ToJson());
        Assert.Superset(new HashSet<int> { 1, 2, 3 }, free.Runs.Select(run => run.Templates).ToHashSet());
        Assert.DoesNotContain(free.Runs, run => run.Outcome == "running");
    }

    [Fact]
    public async Task A_proof_beyond_the_exact_search_passes_its_branches_through_storage()
    {
        (long Quantity, int Copies)[] cards = [(250, 28), (500, 62), (1_000, 81), (2_500, 38), (5_000, 22), (10_000, 10)];
        var quantities = cards.SelectMany(card => Enumerable.Repeat(card.Quantity, card.Copies));
        var order = new Order
        {
            Slots = 24,
            Variations = [.. quantities.Select((quantity, i) => new Variation($"Card {i}", quantity))],
            Costs = new(Template: 120, Sheet: 0.15m) { MakeReadySheets = 150 },
            AllowBlankSlots = true,
            TimeLimitSeconds = Limits.Seconds,
        };

        var job = await service.SolveAsync(order.ToJson());

        job.AssertOptimal(order, 11, 18_084);
        Assert.InRange(job.Runs.Count(run => run.Kind == "bound"), 2, int.MaxValue);
    }

    [Fact]
    public async Task Repeats_that_arrive_together_start_one_orchestration()
    {
        string[] ids = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(_ => service.SubmitAsync(Orders.Catfood.ToJson(), idempotencyKey: "together")));

        (await service.WaitForEndAsync(Assert.Single(ids.Distinct()))).AssertOptimal(Orders.Catfood, 2, Orders.CatfoodSheets);
        await service.WaitForLogAsync(ids[0], "ended");
        Assert.Equal((1, 1), (service.CountLogged(ids[0], "accepted"), service.CountLogged(ids[0], "ended")));
    }

    [Fact]
    public async Task A_stall_completes_a_job_long_before_its_time_limit()
    {
        var job = await service.SolveAsync(Orders.Endless.ToJson(), "stallSeconds=0.05");

        Assert.Equal(("completed", SolveStatus.Feasible), (job.State, job.Result.Status));
        job.Result.AssertValid(Orders.Endless);
    }
}
