using TemplateDesign.Solving;

namespace TemplateDesign.Benchmarks;

/// <summary>How many shop-like orders are proved, and how wide the gaps of the others are.</summary>
internal static class Shop
{
    private const int Seeds = 4;

    public static void Print(Settings settings)
    {
        Markdown.Table(
            "Shop orders",
            $"Limit {settings.Cap} s, threads {settings.Threads}. The gap is in cost where there are costs, and else in sheets.",
            "Trade", "Seed", "Variations", "Slots", "Templates", "At least", "Time", "Gap");
        Solver.Solve(ShopOrders.Of("labels", 0) with { TimeLimitSeconds = Measurement.WarmUpSeconds });
        List<SolveResult> results = [];
        foreach (string trade in ShopOrders.Trades.Where(settings.Includes))
        {
            for (int seed = 1; seed <= Seeds; seed++)
            {
                var order = settings.Capped(ShopOrders.Of(trade, seed));
                var result = Solver.Solve(order, new SolveOptions { Threads = settings.Threads });
                results.Add(result);
                Markdown.Row(
                    trade, $"{seed}", $"{order.Variations.Count}", $"{order.Slots}", $"{result.Plan?.Templates.Count}",
                    order.Costs is null ? $"{result.TemplatesLowerBound}" : Markdown.Nothing, Markdown.Time(result.Seconds),
                    IsProved(result) ? "proved" : IsCountOpen(result) ? "count open" : $"{result.GapPercent:0.00}%");
            }
        }

        var open = results.FindAll(result => !IsProved(result));
        var gaps = open.Where(result => !IsCountOpen(result)).Select(result => result.GapPercent ?? 100).Order().ToList();
        Console.WriteLine($"\nProved: {results.Count - open.Count} of {results.Count}. Count open: {open.Count - gaps.Count}.");
        if (gaps.Count > 0)
        {
            Console.WriteLine($"The other {gaps.Count} have a median gap of {Median(gaps):0.00}%, and at most {gaps[^1]:0.00}%.");
        }
    }

    private static bool IsProved(SolveResult result) => result.Status is SolveStatus.Optimal or SolveStatus.Infeasible;

    /// <summary>Where the fewest templates are wanted, a gap in sheets says little until their number is proved.</summary>
    private static bool IsCountOpen(SolveResult result) =>
        result.Plan is { Cost: null } plan && result.TemplatesLowerBound < plan.Templates.Count;

    private static decimal Median(List<decimal> sorted) => (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
}
