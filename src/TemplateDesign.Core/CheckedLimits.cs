using System.Globalization;

namespace TemplateDesign;

/// <summary>
/// The checker's own working of how much may be made. The searches use <see cref="QuantityRange"/>, which works in decimals.
/// This works by long multiplication, so that a slip in one is caught by the other.
/// </summary>
internal static class CheckedLimits
{
    public static long Needed(Order order, Variation variation)
    {
        long pack = variation.PackSize ?? 1, loose = variation.Quantity % pack;
        long packed = loose == 0 ? variation.Quantity : variation.Quantity - loose + pack;
        return packed + PercentOf(packed, order.SpoilagePercent, roundUp: true);
    }

    public static long Least(Order order, Variation variation)
    {
        long needed = Needed(order, variation);
        return variation.MinQuantity ?? needed - PercentOf(needed, variation.UnderPercent ?? order.UnderPercent);
    }

    /// <summary>Null for no limit.</summary>
    public static long? Most(Order order, Variation variation)
    {
        if (variation.Quantity == 0)
        {
            return 0;
        }

        long needed = Needed(order, variation);
        long? byCount = needed + order.MaxOvers;
        decimal? percent = variation.OverPercent ?? order.OverPercent;
        long? byPercent = percent is null ? null : needed + PercentOf(needed, percent.Value);
        return variation.MaxQuantity ?? (byCount is null || byPercent < byCount ? byPercent : byCount);
    }

    private static long PercentOf(long quantity, decimal percent, bool roundUp = false)
    {
        string digits = percent.ToString(CultureInfo.InvariantCulture);
        long carried = 0;
        bool exact = true;
        for (int place = 1; place <= percent.Scale; place++)
        {
            carried += (digits[^place] - '0') * quantity;
            exact &= carried % 10 == 0;
            carried /= 10;
        }

        long hundredths = ((long)percent * quantity) + carried;
        return (hundredths / 100) + (roundUp && !(exact && hundredths % 100 == 0) ? 1 : 0);
    }
}
