using TemplateDesign.Solving;

namespace TemplateDesign.Benchmarks;

/// <summary>The paper's results beside each method's.</summary>
internal static class PaperTables
{
    private static readonly (SolveMethod Method, string Name)[] Methods =
    [
        (SolveMethod.Auto, "`auto`"), (SolveMethod.Cp, "`cp`"),
        (SolveMethod.SequentialIlp, "`sequential-ilp`"), (SolveMethod.PoolIlp, "`pool-ilp`"),
    ];

    private static readonly (Order Order, int Templates, long Sheets, double Deviation)[] Table3 =
    [
        (PaperOrders.Catfood, 3, 397_778, 2.59), (PaperOrders.Herbs, 3, 80_909, 2.91), (PaperOrders.Magazine, 4, 232_295, 2.49),
    ];

    public static void Print(Settings settings)
    {
        var methods = Array.FindAll(Methods, entry => settings.WithCp || entry.Method != SolveMethod.Cp);
        string[] names = [.. methods.Select(entry => entry.Name)];
        Console.WriteLine($"Limit {settings.Cap} s for each solve, threads {settings.Threads}.");
        Markdown.Table(
            "Table 3",
            "Sheets, and total deviation as a share of the order, within 10% either way and with `balance`.",
            ["Order", "Templates", "Paper", .. names]);
        foreach (var (order, templates, sheets, deviation) in Table3)
        {
            var balanced = order with { Templates = templates, UnderPercent = 10, OverPercent = 10, Balance = true };
            Markdown.Row(
                [order.Name!, $"{templates}", $"{sheets:N0} ({deviation:0.00}%)", .. Solve(balanced).Select(WithDeviation)]);
        }

        Markdown.Table(
            "Tables 4 to 6",
            "Thousands of sheets, with runs in whole thousands. Bold is proved by that method; a dash is no plan and no proof.",
            ["Order", "Templates", "Under / over", "Paper", .. names]);
        foreach (var paperCase in PaperOrders.Cases)
        {
            Markdown.Row(
            [
                paperCase.Base.Name!,
                $"{paperCase.Templates}",
                $"{paperCase.Under}% / {(paperCase.Over is { } over ? $"{over}%" : "any")}",
                paperCase.Published is { } published ? $"{published / 1000}" : "infeasible",
                .. Solve(paperCase.ToOrder(1000)).Select(InThousands),
            ]);
        }

        IEnumerable<SolveResult> Solve(Order order) =>
            methods.Select(entry => Solver.Solve(settings.Capped(order, entry.Method), new() { Threads = settings.Threads }));
    }

    private static string WithDeviation(SolveResult result) => result.Plan is { } plan
        ? $"{plan.Sheets:N0} ({100.0 * plan.TotalDeviation / plan.Variations.Sum(variation => variation.Ordered):0.00}%)"
        : Markdown.Nothing;

    private static string InThousands(SolveResult result) => result.Status switch
    {
        SolveStatus.Optimal => $"**{result.Plan!.Sheets / 1000}**",
        SolveStatus.Feasible => $"{result.Plan!.Sheets / 1000}",
        SolveStatus.Infeasible => "**infeasible**",
        _ => Markdown.Nothing,
    };
}
