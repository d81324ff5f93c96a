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

    private long[] prices = [], tolls = [];
    private long least, allSlots;

    public long Rate { get; private set; }

    public void Open(Kind kind, long[] slotPrices, long[] ownTolls)
    {
        (prices, tolls, least) = (slotPrices, ownTolls, kind.Least);
        allSlots = (long)slots * Math.Min(ruler.Templates, kind.Spread);

        // An item costs least where the most slots share a toll.
        Rate = DearestPiece / (least + ruler.Marks[^1]) / Ruler.WidestRatio;
        for (int k = ruler.Ranges.Length - 1; k >= 0; k--)
        {
            var (low, high, _) = ruler.Ranges[k];
            for (int mark = low, count = MostSlots(k); mark <= high && ruler.Marks[low] < least; mark++)
            {
                Rate += ExcessAt(mark, count) is < 0 and var excess ? Whole.FloorDivide(excess, count * ruler.Marks[mark]) : 0;
            }
        }
    }

    /// <summary>The most slots that a cheapest cover takes in a range.</summary>
    public int MostSlots(int range) => (int)Math.Min(allSlots, Whole.CeilingDivide(least, ruler.Marks[ruler.Ranges[range].Low]));

    public int TemplatesFor(in Choice choice) => choice.Slots <= slots ? 1 : (int)Whole.CeilingDivide(choice.Slots, slots);

    public Choice Choice(int range, int count)
    {
        var (low, high, _) = ruler.Ranges[range];
        long fewest = count * ruler.Marks[low], most = count * ruler.Marks[high], excess = ExcessAt(low, count);
        long slope = low == high ? 0 : Whole.FloorDivide(ExcessAt(high, count) - excess, most - fewest);
        return new(range, count, fewest, most, excess, slope);
    }

    public long LeastExcess(int range, long count) =>
        Math.Min(ExcessAt(ruler.Ranges[range].Low, count), ExcessAt(ruler.Ranges[range].High, count));

    /// <summary>Whether more slots in this range never have less excess.</summary>
    public bool RisesWithSlots(int range) => ruler.Ranges[range] is var (low, high, _)
        && prices[low] >= Rate * ruler.Marks[low] && prices[high] >= Rate * ruler.Marks[high];

    /// <summary>More slots than a template has are on several, and pay a share of the toll each.</summary>
    private long ExcessAt(int mark, long count) =>
        (count * (prices[mark] - (Rate * ruler.Marks[mark]))) + (count < slots ? tolls[mark] : count * (tolls[mark] / slots));
}
