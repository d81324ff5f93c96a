namespace TemplateDesign.Benchmarks;

/// <summary>The rules that an order may mix.</summary>
[Flags]
internal enum Rules
{
    None = 0,
    Overs = 1,
    VariationsPerTemplate = 2,
    Inks = 4,
    TemplatesPerVariation = 8,
    MinRun = 16,
    MaxRun = 32,
    RunMultiple = 64,
    All = 127,
}

/// <summary>An order drawn round a random plan that keeps its rules, so that a plan at least as good is known to exist.</summary>
/// <param name="Order">It has costs.</param>
/// <param name="Templates">The planted plan's.</param>
/// <param name="Sheets">The planted plan's.</param>
internal sealed record PlantedOrder(Order Order, int Templates, long Sheets)
{
    private const int SpotInks = 10, SpotsPerTemplate = 3;

    /// <summary>An exact one allows no overs, and has each variation on one template.</summary>
    public static PlantedOrder Of(Rules rules, int variations, int seed, bool isExact = false)
    {
        var random = new Random((1000 * seed) + (int)rules);
        int slots = Pick(8, 12, 16, 24), overPercent = isExact ? 0 : Pick(1, 2, 5, 10);
        int? mostVariations = If(Rules.VariationsPerTemplate, Pick(3, 4, 5));
        int? mostTemplates = If(Rules.TemplatesPerVariation, isExact ? 1 : Pick(1, 2, 2));
        int multiple = If(Rules.RunMultiple, Pick(50, 100, 250)) ?? 1;
        List<Planted> planted = [];
        List<long> runs = [];
        while (planted.Count < variations)
        {
            runs.Add((long)(1_000 * Math.Pow(10, random.NextDouble())) / multiple * multiple);
            AddTemplate(runs[^1]);
        }

        var order = new Order
        {
            Slots = slots,
            Costs = new(180, 0.12m),
            Variations = [.. planted.OrderBy(_ => random.Next()).Select(ToVariation)],
            OverPercent = If(Rules.Overs, overPercent),
            MaxVariationsPerTemplate = mostVariations,
            MaxInks = If(Rules.Inks, SpotsPerTemplate),
            MaxTemplatesPerVariation = mostTemplates,
            MinRun = rules.HasFlag(Rules.MinRun) ? runs.Min() : 1,
            MaxRun = rules.HasFlag(Rules.MaxRun) ? runs.Max() : null,
            RunMultiple = multiple,
        };
        return new(order, runs.Count, runs.Sum());

        T Pick<T>(params T[] values) => values[random.Next(values.Length)];

        int? If(Rules rule, int value) => rules.HasFlag(rule) ? value : null;

        Variation ToVariation(Planted one, int i) =>
            new($"V{i + 1}", (long)Math.Ceiling(one.Made / (1 + (overPercent * random.NextDouble() / 100)))) { Inks = one.Inks };

        void AddTemplate(long run)
        {
            string[] spots = [.. Enumerable.Range(0, SpotsPerTemplate).Select(_ => $"Spot {random.Next(SpotInks)}")];
            int[] held = new int[mostVariations ?? random.Next(slots / 3, 2 * slots / 3)];
            for (int slot = 0; slot < slots; slot++)
            {
                held[slot < held.Length ? slot : random.Next(1 + random.Next(held.Length))]++;
            }

            // One place in four goes to a variation that is already on another template, where the rules let it.
            var earlier = planted.FindAll(one =>
                one.Templates != mostTemplates && (!rules.HasFlag(Rules.Inks) || one.Inks.All(spots.Contains)));
            foreach (int count in held)
            {
                var one = earlier.Count > 0 && random.Next(4) == 0
                    ? Pick([.. earlier])
                    : new([.. Enumerable.Range(0, Pick(0, 1, 1, 1, 2)).Select(_ => Pick(spots)).Distinct()]);
                if (!earlier.Remove(one))
                {
                    planted.Add(one);
                }

                (one.Made, one.Templates) = (one.Made + (count * run), one.Templates + 1);
            }
        }
    }

    private sealed class Planted(string[] inks)
    {
        public string[] Inks => inks;

        public long Made { get; set; }

        public int Templates { get; set; }
    }
}
