using System.Text.Json;
using TemplateDesign.Formats;

namespace TemplateDesign.Benchmarks;

/// <summary>The default method beside the general solver, and its threads and start-up.</summary>
internal sealed class Speed(Settings settings)
{
    // The wrapper script publishes it.
    private const string Tool = "artifacts/bench-tool/template-design.dll";

    public static string[] Parts => ["thousands", "sheets", "random", "threads", "five", "start"];

    public void Print()
    {
        Console.WriteLine(
            $"Limit {settings.Cap} s for each solve, threads {settings.Threads}. A warm solve follows one of up to "
            + $"{Measurement.WarmUpSeconds} s in the same process. A fresh time is a whole run of the published command line. "
            + "`cp` is measured once, warm, for both ratios. Unproved solves count at their limit, marked > when it is `cp`'s.");
        Action[] parts =
        [
            () => Compare("The paper's cases in thousands", PaperCases(1000)),
            () => Compare("The paper's cases to the sheet", PaperCases(1)),
            () => Compare("Random orders", RandomCases()),
            CompareThreads,
            FiveTemplates,
            StartUp,
        ];
        foreach (var (_, print) in Parts.Zip(parts).Where(part => settings.Includes(part.First)))
        {
            print();
        }
    }

    private static Order Magazine(int templates) => PaperOrders.Magazine with { Templates = templates, OverPercent = 10 };

    private static IEnumerable<(string, Order)> PaperCases(long runMultiple) =>
        PaperOrders.Cases.Select(paperCase => (paperCase.Name, paperCase.ToOrder(runMultiple)));

    private static IEnumerable<(string, Order)> RandomCases() =>
        from family in new (int Variations, int Slots, int Templates)[] { (10, 12, 2), (20, 24, 3), (30, 24, 4) }
        from seed in Enumerable.Range(1, 2)
        select (
            $"n{family.Variations}-slots{family.Slots}-t{family.Templates}-seed{seed}",
            RandomOrders.Of(family.Variations, family.Slots, 100_000, seed) with { Templates = family.Templates });

    // They take turns, so that a machine whose speed drifts treats both alike.
    private static (double First, double Second) Medians(int times, Func<double> first, Func<double> second)
    {
        List<(double First, double Second)> pairs = [.. Enumerable.Range(0, times).Select(_ => (first(), second()))];
        return (Median(pairs.Select(pair => pair.First)), Median(pairs.Select(pair => pair.Second)));

        double Median(IEnumerable<double> values) => values.Order().ElementAt(times / 2);
    }

    // A ratio of times to proof means nothing unless auto has the proof.
    private static string Ratio(double? cp, double auto, bool cpProved, bool autoProved) =>
        cp is null || !autoProved ? Markdown.Nothing : (cpProved ? "" : "> ") + Markdown.Ratio(cp / auto);

    private void Compare(string title, IEnumerable<(string Name, Order Order)> cases)
    {
        Markdown.Table(
            title,
            "Each ratio is `cp`'s time to proof over `auto`'s.",
            ["Case", "Method", .. Measurement.Columns, "Fresh", "Warm ratio", "Fresh ratio"]);
        List<Comparison> all = [];
        foreach (var (name, order) in cases)
        {
            var auto = Measurement.Of(settings.Capped(order), settings.Threads);
            var (fresh, freshProved) = Fresh(settings.Capped(order));
            var cp = settings.WithCp ? Measurement.Of(settings.Capped(order, SolveMethod.Cp), settings.Threads) : null;
            all.Add(new(auto, cp, fresh, freshProved));
            Markdown.Row([name, "`auto`", .. auto.Cells(), .. Ratios([all[^1]])]);
            if (cp is not null)
            {
                Markdown.Row(["", "`cp`", .. cp.Cells(), "", "", ""]);
            }

            if (cp is { IsProved: true } && auto.IsProved && cp.Sheets != auto.Sheets)
            {
                throw new InvalidOperationException($"The two methods proved different answers to {name}.");
            }
        }

        Markdown.Row(["**Total**", "`auto`", .. Totals([.. all.Select(one => one.Auto)]), .. Ratios(all)]);
        if (settings.WithCp)
        {
            Markdown.Row(["", "`cp`", .. Totals([.. all.Select(one => one.Cp!)]), "", "", ""]);
        }
    }

    private static string[] Totals(Measurement[] solves) =>
        [$"{solves.Count(solve => solve.IsProved)} of {solves.Length} proved", "", "",
            Markdown.Time(solves.Sum(solve => solve.Seconds)), "", ""];

    private string[] Ratios(List<Comparison> all)
    {
        double? cp = settings.WithCp ? all.Sum(one => one.Cp!.Seconds) : null;
        bool cpProved = all.TrueForAll(one => one.Cp is { IsProved: true });
        double fresh = all.Sum(one => one.Fresh);
        return
        [
            Markdown.Time(fresh),
            Ratio(cp, all.Sum(one => one.Auto.Seconds), cpProved, all.TrueForAll(one => one.Auto.IsProved)),
            Ratio(cp, fresh, cpProved, all.TrueForAll(one => one.FreshProved)),
        ];
    }

    private (double Seconds, bool Proved) Fresh(Order order)
    {
        var (output, seconds) = Processes.Run(
            Tool, ["solve", "-", "--format", "json", "--threads", $"{settings.Threads}"], OrderJson.ToBytes(order));
        using var result = JsonDocument.Parse(output);
        return (seconds, result.RootElement.GetProperty("status").GetString() is "optimal" or "infeasible");
    }

    private void CompareThreads()
    {
        Markdown.Table(
            "One thread against two", "Magazine with four templates to the sheet; the median of 11.", "One", "Two", "Ratio");
        var (one, two) = Medians(11, () => TimeToProof(1), () => TimeToProof(2));
        Markdown.Row(Shown(one), Shown(two), Markdown.Ratio(double.IsFinite(one + two) ? one / two : null));

        double TimeToProof(int threads) =>
            Measurement.Of(settings.Capped(Magazine(4)), threads) is { IsProved: true } solve
                ? solve.Seconds
                : double.PositiveInfinity;

        static string Shown(double seconds) => double.IsFinite(seconds) ? Markdown.Time(seconds) : "not proved";
    }

    private void FiveTemplates()
    {
        Markdown.Table("Magazine with five templates", "At most 10% over.", ["Run multiple", .. Measurement.Columns]);
        foreach (long multiple in new[] { 1000, 1 })
        {
            var order = settings.Capped(Magazine(5) with { RunMultiple = multiple });
            Markdown.Row([$"{multiple}", .. Measurement.Of(order, settings.Threads).Cells()]);
        }
    }

    private static void StartUp()
    {
        Markdown.Table(
            "Start-up", "Whole runs of the published command line; the median of 15.", "`--version`", "Catfood", "Ratio");
        var (version, catfood) = Medians(
            15,
            () => Processes.Run(Tool, ["--version"], []).Seconds,
            () => Processes.Run(Tool, ["solve", "samples/catfood.json"], []).Seconds);
        Markdown.Row(Markdown.Time(version), Markdown.Time(catfood), Markdown.Ratio(catfood / version));
    }

    private sealed record Comparison(Measurement Auto, Measurement? Cp, double Fresh, bool FreshProved);
}
