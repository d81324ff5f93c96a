namespace TemplateDesign.Benchmarks;

internal static class RandomOrders
{
    /// <summary>An order with no rules, whose quantities are spread evenly on a logarithmic scale over a factor of 20.</summary>
    public static Order Of(int variations, int slots, long largest, int seed)
    {
        var random = new Random(seed);
        return new Order
        {
            Slots = slots,
            Variations = [.. Enumerable.Range(1, variations)
                .Select(i => new Variation($"V{i}", (long)(largest / Math.Pow(20, random.NextDouble()))))],
        };
    }
}
