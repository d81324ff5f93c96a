namespace TemplateDesign;

/// <summary>The least and the most items of one variation that a plan may make.</summary>
internal readonly record struct QuantityRange(long Least, long? Most)
{
    public static QuantityRange Of(Order order, Variation variation)
    {
        long quantity = variation.Quantity;
        if (quantity == 0)
        {
            return new(0, 0);
        }

        long? overs = order.MaxOvers;
        if (order.OverPercent is { } percent)
        {
            overs = Math.Min(overs ?? long.MaxValue, WholeShare(quantity, percent));
        }

        return new(
            variation.MinQuantity ?? quantity - WholeShare(quantity, order.UnderPercent),
            variation.MaxQuantity ?? quantity + overs);
    }

    // Decimal multiplication rounds past 28 digits, so this works on the decimal's own integer and scale.
    private static long WholeShare(long quantity, decimal percent)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(percent, bits);
        UInt128 digits = unchecked(new UInt128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]));
        UInt128 divisor = 100;
        for (int i = 0; i < percent.Scale; i++)
        {
            divisor *= 10;
        }

        return (long)(digits * (ulong)quantity / divisor);
    }
}
