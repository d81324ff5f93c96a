namespace TemplateDesign.Tests.Support;

/// <summary>Random orders that mix every rule and are small enough for <see cref="BruteForce"/>.</summary>
internal static class TinyOrders
{
    /// <summary>A valid order, which may be infeasible. The caller sets the objective: it has no templates or costs.</summary>
    public static Order Random(int seed)
    {
        var random = new Random(seed);
        int minRun = OneIn(4) ? random.Next(2, 7) : 1;
        List<Variation> variations = [];
        for (int i = 0, count = random.Next(1, 6); i < count; i++)
        {
            // The first variation always needs printing, as a valid order must have one that does.
            bool first = i == 0;
            long quantity = !first && OneIn(12) ? 0
                : !first && OneIn(4) ? variations[random.Next(i)].Quantity
                : random.Next(1, 21);
            long? least = quantity > 0 && OneIn(7) ? Math.Max(first ? 1 : 0, quantity + random.Next(-8, 3)) : null;
            long? most = OneIn(7) ? Math.Max(least ?? 0, quantity + random.Next(-1, 7)) : null;
            variations.Add(new($"V{i + 1}", quantity) { MinQuantity = least, MaxQuantity = most });
        }

        return new Order
        {
            Slots = random.Next(1, 6),
            Variations = variations,
            UnderPercent = OneIn(3) ? Pick(5, 10, 12.5m, 30) : 0,
            OverPercent = OneIn(2) ? Pick(0, 10, 25, 33.3m, 50, 100) : null,
            MaxOvers = OneIn(6) ? random.Next(0, 7) : null,
            RunMultiple = OneIn(4) ? random.Next(2, 4) : 1,
            MinRun = minRun,
            MaxRun = OneIn(4) ? minRun + random.Next(0, 12) : null,
            AllowBlankSlots = OneIn(3),
            MaxTemplatesPerVariation = OneIn(4) ? random.Next(1, 3) : null,
            Seed = seed,
        };

        bool OneIn(int chances) => random.Next(chances) == 0;

        decimal Pick(params decimal[] values) => values[random.Next(values.Length)];
    }
}
