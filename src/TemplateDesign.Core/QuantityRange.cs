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

    // Decimal multiplication rounds past 28 digits, so the percentage goes in two parts whose products are exact.
    private static long WholeShare(long quantity, decimal percent)
    {
        decimal head = decimal.Round(percent, 10, MidpointRounding.ToZero), product = head * quantity;
        long whole = (long)product;
        return (whole + (long)(product - whole + ((percent - head) * quantity))) / 100;
    }
}
