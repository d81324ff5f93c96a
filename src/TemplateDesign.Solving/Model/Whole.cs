using System.Runtime.CompilerServices;

namespace TemplateDesign.Solving.Model;

/// <summary>Arithmetic on whole numbers. LINQ has some of it, but only after compiling it at every start.</summary>
internal static class Whole
{
    /// <summary>Rounds up, for a dividend of either sign and a positive divisor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long CeilingDivide(long dividend, long divisor) =>
        dividend > 0 ? ((dividend - 1) / divisor) + 1 : dividend / divisor;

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

    public static long Largest(ReadOnlySpan<long> values)
    {
        long largest = long.MinValue;
        foreach (long value in values)
        {
            largest = Math.Max(largest, value);
        }

        return largest;
    }

    /// <summary>The places of the values that are above 0, largest first.</summary>
    public static List<int> Descending(long[] values)
    {
        List<int> places = [];
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] > 0)
            {
                places.Add(i);
            }
        }

        places.Sort((a, b) => values[a] != values[b] ? values[b].CompareTo(values[a]) : a - b);
        return places;
    }

    /// <summary>A short list is sorted by insertion, as compiling the library's sort takes longer than a small solve.</summary>
    public static void Sort(Span<long> values)
    {
        const int MostInserted = 64;
        if (values.Length > MostInserted)
        {
            values.Sort();
            return;
        }

        for (int next = 1; next < values.Length; next++)
        {
            long value = values[next];
            int place = next;
            for (; place > 0 && values[place - 1] > value; place--)
            {
                values[place] = values[place - 1];
            }

            values[place] = value;
        }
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
