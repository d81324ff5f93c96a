namespace TemplateDesign.Benchmarks;

/// <summary>How the default method copes with orders up to the limits.</summary>
internal static class Scale
{
    public static void Print(Settings settings)
    {
        Markdown.Table(
            "Large orders",
            $"Seeded random orders, with a template costing as much as a twentieth of the largest quantity in sheets. "
            + $"Limit {settings.Cap} s, threads {settings.Threads}. Each is a first solve in its process, so includes compiling.",
            ["Variations", "Slots", "Quantities up to", "Templates", .. Measurement.Columns, "Overrun"]);
        (int, int, long)[] sizes =
        [
            (100, 12, 100_000), (1_000, 12, 100_000), (10_000, 12, 100_000),
            (1_000, 1_000, 100_000), (10_000, 1_000, 100_000), (100, 12, 1_000_000_000), (10_000, 1_000, 1_000_000_000),
        ];
        foreach (var (variations, slots, largest) in sizes)
        {
            var order = RandomOrders.Of(variations, slots, largest, seed: 1) with { Costs = new(largest / 20, 1) };
            var solve = Measurement.Of(settings.Capped(order), settings.Threads, warm: false);
            string overrun = Markdown.Time(solve.Seconds > settings.Cap ? solve.Seconds - settings.Cap : null);
            Markdown.Row(
                [$"{variations:N0}", $"{slots:N0}", $"{largest:N0}", $"{solve.Templates:N0}", .. solve.Cells(), overrun]);
        }
    }
}
