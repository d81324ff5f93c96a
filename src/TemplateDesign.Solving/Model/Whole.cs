namespace TemplateDesign.Solving.Model;

/// <summary>Arithmetic on whole numbers.</summary>
internal static class Whole
{
    /// <summary>Rounds up, for a dividend of either sign and a positive divisor.</summary>
    public static long CeilingDivide(long dividend, long divisor) => dividend > 0 ? ((dividend - 1) / divisor) + 1 : dividend / divisor;

    /// <summary>Rounds down, for a dividend of either sign and a positive divisor.</summary>
    public static long FloorDivide(long dividend, long divisor) => -CeilingDivide(-dividend, divisor);

    public static long Sum(ReadOnlySpan<long> values)
    {
        long sum = 0;
        foreach (long value in values)
        {
            sum += value;
        }

        return sum;
    }

    public static long Gcd(long a, long b)
    {
        while (b != 0)
        {
            (a, b) = (b, a % b);
        }

        return Math.Abs(a);
    }
}
