namespace TemplateDesign.EndToEnd;

/// <summary>The paper's methods, on OR-Tools inside the published app.</summary>
[Collection(nameof(SharedService))]
public sealed class MethodTests(ServiceFixture fixture)
{
    private readonly Service service = fixture.Service;

    [Fact]
    public async Task Herbs_with_cp_fans_out_over_fixed_totals_and_is_proved()
    {
        var job = await service.SolveAsync(Orders.HerbsInThousands.ToJson(), "method=cp");

        job.AssertOptimal(Orders.HerbsInThousands, 2, 87_000);
        Assert.Contains(job.Runs, run => run is { Kind: "search", MinSheets: 84_000, MaxSheets: 84_000, Outcome: "empty" });
        await service.WaitForLogAsync(job.Id, "accepted: 30 variations, 42 slots, method Cp");
    }

    [Theory]
    [InlineData("auto", true)]
    [InlineData("cp", true)]
    [InlineData("sequential-ilp", false)]
    [InlineData("pool-ilp", false)]
    public async Task Each_method_plans_catfood_and_only_the_exact_ones_search(string method, bool exact)
    {
        var order = Orders.Catfood with { RunMultiple = 1000, UnderPercent = 10 };

        var job = await service.SolveAsync(order.ToJson(), $"method={method}");

        Assert.Equal("completed", job.State);
        job.Result.AssertValid(order);
        Assert.Equal(exact, job.Runs.Any(run => run.Kind == "search"));
        Assert.Equal(exact ? SolveStatus.Optimal : SolveStatus.Feasible, job.Result.Status);
    }
}
