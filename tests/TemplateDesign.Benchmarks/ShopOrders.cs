namespace TemplateDesign.Benchmarks;

/// <summary>Made-up orders in the shapes of six trades' work. Most need six to twenty templates.</summary>
internal static class ShopOrders
{
    public static readonly string[] Trades = ["cartons", "labels", "cards", "tags", "tolerances", "garments"];

    public static Order Of(string trade, int seed)
    {
        var random = new Random((100 * seed) + Array.IndexOf(Trades, trade));
        return trade switch
        {
            "cartons" => Listing(Pick(6, 8, 12, 16), random.Next(12, 61), () => Spread(45_000, 500)) with
            {
                Costs = new(Pick(450, 650, 850), 0.32m) { MakeReadySheets = 250 },
                OverPercent = Pick<decimal?>(null, 10),
            },
            "labels" => Listing(Pick(4, 5, 6, 8), random.Next(25, 56), () => Spread(16_000, 250)) with
            {
                Costs = new(Pick(110, 140, 190), 0.045m),
                AllowBlankSlots = Pick(true, false),
            },
            "cards" => Listing(Pick(20, 24, 32, 42), random.Next(150, 301), Cards) with
            {
                Costs = new(110, 0.14m) { MakeReadySheets = 120 },
                AllowBlankSlots = true,
            },
            "tags" => Listing(Pick(18, 24, 40), random.Next(35, 151), () => Spread(800, 1)) with
            {
                Costs = new(45, 0.38m),
                MaxTemplatesPerVariation = Pick<int?>(null, 1),
            },
            "tolerances" => Listing(Pick(8, 12, 16, 24), random.Next(20, 71), () => Spread(22_000, 100)) with
            {
                OverPercent = Pick(5, 10),
            },
            _ => Listing(Pick(4, 5, 6), random.Next(5, 13), () => random.Next(120, 900)) with
            {
                MaxRun = Pick(60, 90, 120),
                OverPercent = Pick(0, 2),
                AllowBlankSlots = true,
            },
        };

        T Pick<T>(params T[] values) => values[random.Next(values.Length)];

        long Cards() => Pick(250, 250, 500, 500, 500, 1_000, 1_000, 1_000, 1_500, 2_500, 5_000, 10_000);

        // Bell-shaped on a logarithmic scale: two in three are within a factor of 2.7 of the median.
        long Spread(long median, long multiple)
        {
            double normal = Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6;
            return multiple * Math.Max(1, (long)(median * Math.Exp(normal) / multiple));
        }
    }

    private static Order Listing(int slots, int variations, Func<long> quantity) => new()
    {
        Slots = slots,
        Variations = [.. Enumerable.Range(1, variations).Select(i => new Variation($"V{i}", quantity()))],
    };
}
