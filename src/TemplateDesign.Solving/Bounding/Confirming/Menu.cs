using System.Runtime.CompilerServices;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding.Confirming;

/// <summary>
/// What each piece costs one variation. Its excess is what it costs beyond a rate for each item. Only a piece whose one
/// slot makes the whole quantity can have less than none.
/// </summary>
/// <remarks>Slots in one range are one piece, even on several templates: at their average run they cost no more.</remarks>
internal sealed class Menu(Ruler ruler, int slots)
{
    /// <summary>No piece may cost more, so that no sum of a cover's overflows.</summary>
    public const long DearestPiece = 1L << 56;

    // By mark: what a slot costs beyond the rate for its items.
    private readonly long[] slotExcess = new long[ruler.Marks.Length];
    private readonly int[] mostSlots = new int[ruler.Ranges.Length];
    private long[] tolls = [];

    public long Rate { get; private set; }

    public void Open(Kind kind, long[] prices, long[] ownTolls)
    {
        var (marks, least) = (ruler.Marks, kind.Least);
        long allSlots = (long)slots * Math.Min(ruler.Templates, kind.Spread);
        tolls = ownTolls;

        // An item costs least where the most slots share a toll.
        long rate = DearestPiece / (least + marks[^1]) / Ruler.WidestRatio;
        for (int k = mostSlots.Length - 1; k >= 0; k--)
        {
            var (low, high, _) = ruler.Ranges[k];
            int count = mostSlots[k] = marks[low] < least ? (int)Math.Min(allSlots, Whole.CeilingDivide(least, marks[low])) : 1;
            for (int mark = low; mark <= high && marks[low] < least; mark++)
            {
                long excess = (count * (prices[mark] - (rate * marks[mark]))) + TollFor(mark, count);
                rate += excess < 0 ? Whole.FloorDivide(excess, count * marks[mark]) : 0;
            }
        }

        Rate = rate;
        for (int mark = 0; mark < marks.Length; mark++)
        {
            slotExcess[mark] = prices[mark] - (rate * marks[mark]);
        }
    }

    /// <summary>The most slots that a cheapest cover takes in a range.</summary>
    public int MostSlots(int range) => mostSlots[range];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TemplatesFor(in Choice choice) => choice.Slots <= slots ? 1 : (int)Whole.CeilingDivide(choice.Slots, slots);

    public Choice Choice(int range, int count)
    {
        var (low, high, _) = ruler.Ranges[range];
        long fewest = count * ruler.Marks[low], most = count * ruler.Marks[high], excess = ExcessAt(low, count);
        long slope = low == high ? 0 : Whole.FloorDivide(ExcessAt(high, count) - excess, most - fewest);
        return new(range, count, fewest, most, excess, slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeastExcess(int range, long count) =>
        Math.Min(ExcessAt(ruler.Ranges[range].Low, count), ExcessAt(ruler.Ranges[range].High, count));

    /// <summary>Whether more slots in this range never have less excess.</summary>
    public bool RisesWithSlots(int range) =>
        slotExcess[ruler.Ranges[range].Low] >= 0 && slotExcess[ruler.Ranges[range].High] >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ExcessAt(int mark, long count) => (count * slotExcess[mark]) + TollFor(mark, count);

    /// <summary>More slots than a template has are on several, and pay a share of the toll each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TollFor(int mark, long count) => count < slots || tolls[mark] == 0 ? tolls[mark] : count * (tolls[mark] / slots);
}
