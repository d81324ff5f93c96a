using System.Runtime.Intrinsics;

namespace TemplateDesign.Solving.Exact;

/// <summary>The three passes over column lists in which the search spends its time, in their plain form.</summary>
/// <remarks><see cref="VectorKernels"/> gives the same answers eight columns at a time.</remarks>
internal class ColumnKernels(ColumnStore store)
{
    protected ColumnStore Store { get; } = store;

    public static ColumnKernels Fastest(ColumnStore store) => Vector256.IsHardwareAccelerated ? new VectorKernels(store) : new ColumnKernels(store);

    /// <summary>The largest sum of prices, signs ignored, at which a column's price fits in 23 bits.</summary>
    public static int PriceScale(int slots) => ((1 << 23) - 1) / (slots + 1);

    /// <summary>Copies the columns that can keep their limits in the box. False if some group is left with none.</summary>
    public virtual bool KeepInBox(Groups groups, Box box, ColumnLists from, ColumnLists to)
    {
        int end = Open(from, to);
        to.Undecided = 0;
        for (int g = 0; g < groups.Count; g++)
        {
            long least = groups.Least[g], most = groups.MostWithin(g, box.MaxTotal);
            for (int c = from.Starts[g]; c < from.Starts[g + 1]; c++)
            {
                var (fewest, largest, fewestWithOneLess) = Output(box, c);
                if (largest >= least && fewest <= most && (from.Full || fewestWithOneLess < least))
                {
                    Store.Copy(c, end++);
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

    /// <summary>Gives every variation its cheapest column: records each group's price, and the slots used on each template.</summary>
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
    public virtual void KeepAffordable(ColumnLists from, ColumnLists to, int[] prices, int[] cheapest, int slack)
    {
        int end = Open(from, to);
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

    /// <summary>Starts the new lists just above the old ones.</summary>
    public int Open(ColumnLists from, ColumnLists to)
    {
        Store.Reserve(from.End + from.Count);
        (to.Full, to.Undecided) = (from.Full, from.Undecided);
        return to.Starts[0] = from.End;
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
    /// Bounds what a column makes in the box, and what it makes without one slot of its shortest run. Each is bounded
    /// twice: by the corners, and by the total, with the longest run written as the total less the others.
    /// </summary>
    private (long Fewest, long Largest, long FewestWithOneLess) Output(Box box, int column)
    {
        int first = Store[column, 0];
        long lowByCorner = first * box.Low[0], highByCorner = first * box.High[0], slotByCorner = box.Low[0];
        long lowByTotal = first * box.MinTotal, highByTotal = first * box.MaxTotal, slotByTotal = box.High[0];
        for (int j = 1; j < Store.Templates; j++)
        {
            int slots = Store[column, j], more = slots - first;
            lowByCorner += slots * box.Low[j];
            highByCorner += slots * box.High[j];
            lowByTotal += more * (more > 0 ? box.Low[j] : box.High[j]);
            highByTotal += more * (more > 0 ? box.High[j] : box.Low[j]);
            if (slots > 0)
            {
                (slotByCorner, slotByTotal) = (box.Low[j], more > 0 ? box.Low[j] : box.High[j]);
            }
        }

        return (
            Math.Max(lowByCorner, lowByTotal),
            Math.Min(highByCorner, highByTotal),
            Math.Max(lowByCorner - slotByCorner, lowByTotal - slotByTotal));
    }
}
