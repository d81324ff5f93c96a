namespace TemplateDesign.Tests.Support;

/// <summary>
/// Solves tiny orders by trying every set of runs. It shares no code with the product, and ignores Order.Templates.
/// </summary>
internal static class BruteForce
{
    /// <summary>The fewest sheets of any plan with at most so many templates; null if there is no plan.</summary>
    public static long? FewestSheets(Order order, int atMostTemplates)
    {
        // A longer run could be cut to this and still make enough of everything on its template.
        long enough = Math.Max(order.MinRun, order.Variations.Max(variation => Range(order, variation).Least));
        long longest = (enough + order.RunMultiple - 1) / order.RunMultiple * order.RunMultiple;
        return FirstTotal(order, atMostTemplates, 1, longest * atMostTemplates, longest);
    }

    /// <summary>The same, among the plans whose sheets lie in a band, ends included.</summary>
    public static long? FewestSheets(Order order, int atMostTemplates, long minSheets, long maxSheets) =>
        FirstTotal(order, atMostTemplates, minSheets, maxSheets, maxSheets);

    /// <summary>Whether templates with these runs, at most eight, can be laid out so that the order is met.</summary>
    public static bool Fits(Order order, long[] runs)
    {
        // A state holds the slots used so far on each template, a byte for each.
        HashSet<long> reached = [0];
        foreach (var variation in order.Variations)
        {
            var columns = Columns(order, variation, runs);
            HashSet<long> next = [];
            foreach (long state in reached)
            {
                foreach (long column in columns)
                {
                    if (EachUses(state + column, runs.Length, 0, order.Slots))
                    {
                        next.Add(state + column);
                    }
                }
            }

            reached = next;
            if (reached.Count == 0)
            {
                return false;
            }
        }

        return reached.Any(state => EachUses(state, runs.Length, order.AllowBlankSlots ? 1 : order.Slots, order.Slots));
    }

    private static long? FirstTotal(Order order, int templates, long minSheets, long maxSheets, long longest)
    {
        long needed = order.Variations.Sum(variation => Range(order, variation).Least);
        for (long sheets = minSheets; sheets <= maxSheets; sheets++)
        {
            if (sheets * order.Slots >= needed
                && Splits(order, sheets, templates, Math.Min(longest, order.MaxRun ?? longest)).Any(runs => Fits(order, runs)))
            {
                return sheets;
            }
        }

        return null;
    }

    /// <summary>Every way to split the sheets into allowed runs, longest first.</summary>
    private static IEnumerable<long[]> Splits(Order order, long sheets, int templates, long longest)
    {
        if (sheets == 0)
        {
            yield return [];
        }

        for (long run = Math.Min(longest, sheets); run >= order.MinRun && run * templates >= sheets; run--)
        {
            foreach (var rest in run % order.RunMultiple == 0 ? Splits(order, sheets - run, templates - 1, run) : [])
            {
                yield return [run, .. rest];
            }
        }
    }

    /// <summary>Every way to give one variation slots on the templates that keeps its own rules.</summary>
    private static List<long> Columns(Order order, Variation variation, long[] runs)
    {
        var (least, most) = Range(order, variation);
        List<long> columns = [];
        Extend(0, 0, 0, 0);
        return columns;

        void Extend(int template, long column, long made, int spread)
        {
            if (made > most || spread > order.MaxTemplatesPerVariation)
            {
                return;
            }

            if (template == runs.Length && made >= least)
            {
                columns.Add(column);
            }

            for (long slots = 0; template < runs.Length && slots <= order.Slots; slots++)
            {
                Extend(
                    template + 1, column + (slots << (8 * template)), made + (slots * runs[template]), spread + Math.Sign(slots));
            }
        }
    }

    private static bool EachUses(long state, int templates, int least, int most)
    {
        for (int j = 0; j < templates; j++)
        {
            long used = (state >> (8 * j)) & 255;
            if (used < least || used > most)
            {
                return false;
            }
        }

        return true;
    }

    private static (long Least, long Most) Range(Order order, Variation variation)
    {
        long quantity = variation.Quantity;
        long least = (long)Math.Ceiling(quantity * (100 - order.UnderPercent) / 100);
        long byPercent = order.OverPercent is { } percent ? (long)Math.Floor(quantity * (100 + percent) / 100) : long.MaxValue;
        long byCount = quantity + order.MaxOvers ?? long.MaxValue;
        return quantity == 0 ? (0, 0) : (variation.MinQuantity ?? least, variation.MaxQuantity ?? Math.Min(byPercent, byCount));
    }
}
