using TemplateDesign.Solving;

namespace TemplateDesign.Benchmarks;

/// <summary>What groups, dies and inks cost in time and in proof.</summary>
internal static class PressRoom
{
    private const int Seeds = 3;

    private static readonly Die[] Dies =
        [new("small", 8, new(180, 0.05m)), new("medium", 12, new(240, 0.07m)), new("large", 18, new(420, 0.11m))];

    public static void Print(Settings settings)
    {
        WholeBesideParts(settings);
        Inks(settings);
        ManyGroups(settings);
    }

    private static void WholeBesideParts(Settings settings)
    {
        Markdown.Table(
            "Groups and dies",
            "60 variations in 5 groups on 3 dies, as one order and as its 15 parts solved one by one. "
            + $"Each solve is limited to {settings.Cap} s, threads {settings.Threads}.",
            ["Seed", "One order", "Cost", "Gap", "15 parts", "Cost", "Time ratio"]);
        Solver.Solve(InGroups(60, 5, seed: 0) with { TimeLimitSeconds = Measurement.WarmUpSeconds });
        for (int seed = 1; seed <= Seeds; seed++)
        {
            var order = InGroups(60, 5, seed);
            var whole = Solve(order);
            var groups = order.Variations.GroupBy(variation => variation.Group).Select(group => Array.ConvertAll(
                Dies, die => Solve(new() { Slots = die.Slots, Costs = die.Costs, Variations = [.. group] }))).ToList();
            double seconds = groups.Sum(parts => parts.Sum(part => part.Seconds));
            decimal? cost = groups.Sum(parts => parts.Min(part => part.Plan?.Cost));
            Markdown.Row(
                $"{seed}", Markdown.Time(whole.Seconds), $"{whole.Plan?.Cost:N2}", $"{whole.GapPercent:0.00}%",
                Markdown.Time(seconds), $"{cost:N2}", Markdown.Ratio(whole.Seconds / seconds));
        }

        SolveResult Solve(Order order) => Solver.Solve(settings.Capped(order), new SolveOptions { Threads = settings.Threads });
    }

    private static void Inks(Settings settings)
    {
        Markdown.Table(
            "Inks",
            "Each variation needs the 4 process inks and up to two of the spot inks, on a 6-unit press with 12 slots and costs. "
            + $"Limit {settings.Cap} s, threads {settings.Threads}. Each is a first solve in its process, so includes compiling.",
            ["Variations", "Spot inks", "Seed", "Templates", .. Measurement.Columns]);
        foreach (var (variations, spots) in new[] { (15, 4), (60, 12) })
        {
            for (int seed = 1; seed <= Seeds; seed++)
            {
                var solve = Measurement.Of(settings.Capped(WithInks(variations, spots, seed)), settings.Threads, warm: false);
                Markdown.Row([$"{variations}", $"{spots}", $"{seed}", $"{solve.Templates}", .. solve.Cells()]);
            }
        }
    }

    private static void ManyGroups(Settings settings)
    {
        Markdown.Table(
            "Many groups",
            $"10,000 variations in 1,000 groups on 3 dies, threads {settings.Threads}. Each is a first solve in its process.",
            ["Limit", "Cap on templates", "Templates", .. Measurement.Columns, "Overrun"]);
        (double, int?)[] cases = [(settings.Cap / 10, null), (settings.Cap, null), (settings.Cap, 1_500)];
        foreach (var (limit, cap) in cases)
        {
            var order = InGroups(10_000, 1_000, seed: 1) with { TimeLimitSeconds = limit, Templates = cap };
            var solve = Measurement.Of(order, settings.Threads, warm: false);
            string overrun = Markdown.Time(solve.Seconds > limit ? solve.Seconds - limit : null);
            Markdown.Row([$"{limit} s", cap is null ? "none" : $"{cap:N0}", $"{solve.Templates:N0}", .. solve.Cells(), overrun]);
        }
    }

    private static Order InGroups(int variations, int groups, int seed)
    {
        var order = RandomOrders.Of(variations, slots: 0, largest: 100_000, seed);
        return order with
        {
            Dies = Dies,
            Variations = [.. order.Variations.Select((variation, i) => variation with { Group = $"Stock {i % groups}" })],
        };
    }

    /// <summary>Three in ten variations have no spot ink, six have one, and one has two.</summary>
    private static Order WithInks(int variations, int spots, int seed)
    {
        var random = new Random(seed + Seeds);
        var order = RandomOrders.Of(variations, Dies[1].Slots, largest: 100_000, seed);
        return order with
        {
            Costs = Dies[1].Costs,
            MaxInks = 6,
            Variations = [.. order.Variations.Select(variation => variation with { Inks = ["C", "M", "Y", "K", .. Spots()] })],
        };

        IEnumerable<string> Spots() => Enumerable.Range(0, random.Next(10) switch { < 3 => 0, < 9 => 1, _ => 2 })
            .Select(_ => $"Spot {random.Next(spots)}").Distinct();
    }
}
