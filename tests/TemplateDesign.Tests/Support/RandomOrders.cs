namespace TemplateDesign.Tests.Support;

/// <summary>Seeded orders with larger numbers than <see cref="TinyOrders"/>.</summary>
internal static class RandomOrders
{
    /// <summary>A tiny order with its quantities spread over a wider range, so that boxes have an inside.</summary>
    public static Order Stretched(int seed, int factor) => Stretched(TinyOrders.Random(seed), factor);

    /// <summary>The same, for any of the <see cref="TinyOrders"/>.</summary>
    public static Order Stretched(Order order, int factor)
    {
        var random = new Random(order.Seed);
        return order with
        {
            MaxOvers = order.MaxOvers * factor,
            MaxRun = order.MaxRun * factor,
            Variations = [.. order.Variations.Select(variation => variation with
            {
                Quantity = variation.Quantity == 0 ? 0 : (variation.Quantity * factor) - random.Next(factor),
                MinQuantity = variation.MinQuantity * factor,
                MaxQuantity = variation.MaxQuantity * factor,
            })],
        };
    }

    /// <summary>Quantities from 1,000 to 50,000, in fifties, with no rules.</summary>
    public static Order Shop(int seed, int variations, int slots)
    {
        var random = new Random(seed);
        return new Order
        {
            Slots = slots,
            TimeLimitSeconds = Limits.Seconds,
            Variations = [.. Enumerable.Range(1, variations).Select(i =>
                new Variation($"V{i}", 50 * (long)(20 * Math.Pow(50, random.NextDouble()))))],
        };
    }
}
