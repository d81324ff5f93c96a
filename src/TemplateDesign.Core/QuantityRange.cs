namespace TemplateDesign;

/// <summary>The least and the most items of one variation that a plan may make.</summary>
internal readonly record struct QuantityRange(long Least, long? Most)
{
    public static QuantityRange Of(Order order, Variation variation)
    {
        long needed = Needed(order, variation);
        if (needed == 0)
        {
            return new(0, 0);
        }

        long? overs = order.MaxOvers;
        if ((variation.OverPercent ?? order.OverPercent) is { } percent)
        {
            overs = Math.Min(overs ?? long.MaxValue, Share(needed, percent).Down);
        }

        return new(
            variation.MinQuantity ?? needed - Share(needed, variation.UnderPercent ?? order.UnderPercent).Down,
            variation.MaxQuantity ?? needed + overs);
    }

    /// <summary>The quantity in whole packs, with its spoilage. Tolerances, waste and balancing count from this.</summary>
    public static long Needed(Order order, Variation variation)
    {
        long packed = variation.PackSize is { } pack ? (variation.Quantity + pack - 1) / pack * pack : variation.Quantity;
        return order.SpoilagePercent == 0 ? packed : packed + Share(packed, order.SpoilagePercent).Up;
    }

    // Decimal multiplication rounds past 28 digits, so the percentage goes in two parts whose products are exact.
    private static (long Down, long Up) Share(long quantity, decimal percent)
    {
        decimal head = decimal.Round(percent, 10, MidpointRounding.ToZero), product = head * quantity;
        long whole = (long)product;
        decimal rest = product - whole + ((percent - head) * quantity);
        return ((whole + (long)rest) / 100, (whole + (long)Math.Ceiling(rest) + 99) / 100);
    }
}
