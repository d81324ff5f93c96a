using System.Runtime.Intrinsics;

namespace TemplateDesign.Solving.Exact;

/// <summary>The four passes over column lists in which the search spends its time, in their plain form.</summary>
/// <remarks><see cref="VectorKernels"/> gives the same answers eight columns at a time.</remarks>
internal class ColumnKernels(ColumnStore store)
{
    protected ColumnStore Store { get; } = store;

    public static ColumnKernels Fastest(ColumnStore store) =>
        Vector128.IsHardwareAccelerated ? new VectorKernels(store) : new ColumnKernels(store);

    /// <summary>The largest sum of prices, signs ignored, at which each fits in 16 bits and a column's in 24.</summary>
    public static int PriceScale(int slots) => Math.Min(short.MaxValue, ((1 << 23) - 1) / (slots + 1));

    /// <summary>
    /// Copies the columns, each with enough slots on the shortest run to reach its quantity somewhere in the box.
    /// One that cannot gets a slot more than the sheet has. The lists must not be full.
    /// </summary>
    public virtual void Raise(Groups groups, Box box, ColumnLists from, ColumnLists to, int start)
    {
        int end = Store.Open(from, to, start), last = Store.Templates - 1;
        for (int g = 0; g < groups.Count; g++)
        {
            for (int c = from.Starts[g]; c < from.Starts[g + 1]; c++, end++)
            {
                int slots = Store[c, last], top = groups.Problem.Slots + 1;
                for (int middle = slots; slots < top; middle = (slots + top) / 2)
                {
                    (slots, top) = Output(box, c, middle).Largest < groups.Least[g] ? (middle + 1, top) : (slots, middle);
                }

                Store.Copy(c, end);
                Store[end, last] = slots;
            }

            to.Starts[g + 1] = end;
        }
    }

    /// <summary>
    /// Copies the columns that can keep their limits in the box. False if some group is left with none.
    /// Lists that are not full must have been raised for this box.
    /// </summary>
    public virtual bool KeepInBox(Groups groups, Box box, ColumnLists from, ColumnLists to, int start)
    {
        int end = Store.Open(from, to, start), last = Store.Templates - 1;
        for (int g = 0; g < groups.Count; g++)
        {
            long least = groups.Least[g], most = groups.MostWithin(g, box.MaxTotal);
            for (int c = from.Starts[g]; c < from.Starts[g + 1]; c++)
            {
                Store.Copy(c, end);
                var (fewest, largest) = Output(box, end, Store[end, last]);
                bool allowed = Store[end, last] <= groups.Problem.Slots && Store.Spread(end) <= groups.Spread[g];
                if (allowed && largest >= least && fewest <= most && (from.Full || FewestWithOneLess(box, end) < least))
                {
                    end++;
                    to.Undecided += fewest < least || largest > groups.Most[g] ? 1 : 0;
                }
            }

            to.Starts[g + 1] = end;
            if (end == to.Starts[g])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Gives every variation its cheapest column: records each group's price, and the slots used on each template.
    /// </summary>
    public virtual void Price(Groups groups, ColumnLists lists, int[] prices, int[] cheapest, int[] used)
    {
        Array.Clear(used);
        for (int g = 0; g < groups.Count; g++)
        {
            int best = lists.Starts[g];
            cheapest[g] = PriceOf(best, prices);
            for (int c = best + 1; c < lists.Starts[g + 1]; c++)
            {
                if (PriceOf(c, prices) is var price && price < cheapest[g])
                {
                    (best, cheapest[g]) = (c, price);
                }
            }

            for (int j = 0; j < Store.Templates; j++)
            {
                used[j] += groups.Size[g] * Store[best, j];
            }
        }
    }

    /// <summary>Copies the columns that cost at most <paramref name="slack"/> more than their group's cheapest.</summary>
    public virtual void KeepAffordable(ColumnLists from, ColumnLists to, int start, int[] prices, int[] cheapest, int slack)
    {
        int end = Store.Open(from, to, start);
        for (int g = 0; g + 1 < from.Starts.Length; g++)
        {
            for (int c = from.Starts[g]; c < from.Starts[g + 1]; c++)
            {
                if (PriceOf(c, prices) - cheapest[g] <= slack)
                {
                    Store.Copy(c, end++);
                }
            }

            to.Starts[g + 1] = end;
        }
    }

    /// <summary>Whether all of a group's columns keep their limits everywhere in the box.</summary>
    public bool IsDecided(Groups groups, Box box, ColumnLists lists, int group)
    {
        for (int c = lists.Starts[group]; c < lists.Starts[group + 1]; c++)
        {
            var (fewest, largest) = Output(box, c, Store[c, Store.Templates - 1]);
            if (fewest < groups.Least[group] || largest > groups.Most[group])
            {
                return false;
            }
        }

        return true;
    }

    private int PriceOf(int column, int[] prices)
    {
        int price = 0;
        for (int j = 0; j < Store.Templates; j++)
        {
            price += prices[j] * Store[column, j];
        }

        return price;
    }

    /// <summary>
    /// The least and the most that a column makes in the box, given its slots on the shortest run. The longest run is
    /// written as the total less the others, so that no column can gain from all runs being long at once.
    /// </summary>
    private (long Fewest, long Largest) Output(Box box, int column, int lastSlots)
    {
        int last = Store.Templates - 1, first = last == 0 ? lastSlots : Store[column, 0];
        long fewest = first * box.MinTotal, largest = first * box.MaxTotal;
        for (int j = 1; j <= last; j++)
        {
            int more = (j == last ? lastSlots : Store[column, j]) - first;
            fewest += more * (more > 0 ? box.Low[j] : box.High[j]);
            largest += more * (more > 0 ? box.High[j] : box.Low[j]);
        }

        return (fewest, largest);
    }

    /// <summary>
    /// The least that a column makes with none of the shortest run and one slot fewer of the next that it is on.
    /// </summary>
    private long FewestWithOneLess(Box box, int column)
    {
        int j = Store.Templates - 2;
        while (j >= 0 && Store[column, j] == 0)
        {
            j--;
        }

        if (j <= 0)
        {
            return j < 0 ? -1 : (Store[column, 0] - 1) * box.Low[0];
        }

        Store[column, j]--;
        long fewest = Output(box, column, 0).Fewest;
        Store[column, j]++;
        return fewest;
    }
}
