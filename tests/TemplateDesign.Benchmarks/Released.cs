using System.Text.Json;
using TemplateDesign.Formats.Orders;

namespace TemplateDesign.Benchmarks;

/// <summary>The installed tool beside release 1.1.0, on orders that use no newer rule.</summary>
internal static class Released
{
    // The wrapper script installs it.
    private const string ReleasedTool = "artifacts/1.1.0-tool/template-design";

    public static void Print()
    {
        Markdown.Table(
            "Beside release 1.1.0", "Whole runs of each tool; medians of rounds in which they take turns.",
            "Orders", "Now", "1.1.0", "Ratio");
        Compare("The paper's cases in thousands", 7, tool => PaperCases(tool, 1000));
        Compare("The paper's cases to the sheet", 7, tool => PaperCases(tool, 1));
        foreach (string file in new[] { "catfood.json", "catfood.csv", "catfood.xlsx" })
        {
            string[] arguments = ["solve", $"samples/{file}", "--slots", "9", "--over-percent", "10"];
            Compare(file, 21, tool => Processes.Run(tool, arguments, []).Seconds);
        }
    }

    /// <summary>What each tool makes of an <see cref="OrderList"/>, within each order's own time limit.</summary>
    public static void Print(string path)
    {
        Markdown.Table(
            "Beside release 1.1.0", "One run of each tool, in turns. A plan is its cost, or its templates and sheets.",
            "Order", "Plan now", "Gap now", "Plan in 1.1.0", "Gap in 1.1.0");
        foreach (var (name, order) in OrderList.Read(path))
        {
            Markdown.Row([name, .. Outcome(Processes.Tool, order), .. Outcome(ReleasedTool, order)]);
        }
    }

    private static string[] Outcome(string tool, Order order)
    {
        using var written = JsonDocument.Parse(Solve(tool, order).Output);
        var result = written.RootElement;
        if (!result.TryGetProperty("plan", out var plan))
        {
            return [Markdown.Nothing, $"{result.GetProperty("status")}"];
        }

        int templates = plan.GetProperty("templates").GetArrayLength();
        bool hasCost = plan.TryGetProperty("cost", out var cost);
        return
        [
            hasCost ? $"{cost.GetDecimal():N2}" : $"{templates}, {plan.GetProperty("sheets").GetInt64():N0}",
            result.GetProperty("status").ValueEquals("optimal")
                ? $"proved in {Markdown.Time(result.GetProperty("seconds").GetDouble())}"
            : !hasCost && order.Templates is null && result.GetProperty("templatesLowerBound").GetInt32() < templates
                ? "count open"
            : $"{result.GetProperty("gapPercent").GetDecimal():0.00}%",
        ];
    }

    private static (string Output, double Seconds) Solve(string tool, Order order) =>
        Processes.Run(tool, ["solve", "-", "--format", "json"], OrderJson.ToBytes(order));

    private static void Compare(string name, int rounds, Func<string, double> time) =>
        Markdown.Row([name, .. Rounds.Compared(Rounds.Take(rounds, () => time(Processes.Tool), () => time(ReleasedTool)))]);

    private static double PaperCases(string tool, long runMultiple) => PaperOrders.Cases.Sum(paperCase =>
    {
        var (output, seconds) = Solve(tool, paperCase.ToOrder(runMultiple));
        using var result = JsonDocument.Parse(output);
        return result.RootElement.GetProperty("status").GetString() is "optimal" or "infeasible"
            ? seconds
            : throw new InvalidOperationException($"{tool} did not prove {paperCase.Name}.");
    });
}
