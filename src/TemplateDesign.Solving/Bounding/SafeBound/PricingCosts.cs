using System.Runtime.CompilerServices;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding.SafeBound;

/// <summary>
/// What each piece costs one variation at given duals. Its excess is what it costs beyond a rate for each item. Only a piece
/// whose one slot makes the whole quantity can have an excess below 0.
/// </summary>
/// <remarks>Slots in one range are one piece, even on several templates: at their average run they cost no more.</remarks>
internal sealed class PricingCosts(RunPartition partition, int slots)
{
    /// <summary>No piece may cost more, so that no sum of a column's overflows.</summary>
    public const long DearestPiece = 1L << 56;

    // By breakpoint: what a slot costs beyond the rate for its items.
    private readonly long[] slotExcess = new long[partition.Breakpoints.Length];
    private readonly int[] mostSlots = new int[partition.Ranges.Length];
    private long[] linkDuals = [];

    /// <summary>The least that an item costs in any piece of which one slot is too little, rounded down.</summary>
    public long Rate { get; private set; }

    public void Open(VariationClass variationClass, long[] slotDuals, long[] ownLinkDuals)
    {
        var (breakpoints, least) = (partition.Breakpoints, variationClass.Least);
        long allSlots = (long)slots * Math.Min(partition.Templates, variationClass.MaxTemplates);
        linkDuals = ownLinkDuals;

        // An item costs least where the most slots share a link dual.
        long rate = DearestPiece / (least + breakpoints[^1]) / RunPartition.WidestRatio;
        for (int k = mostSlots.Length - 1; k >= 0; k--)
        {
            var (low, high, _) = partition.Ranges[k];
            int count = mostSlots[k] =
                breakpoints[low] < least ? (int)Math.Min(allSlots, Whole.CeilingDivide(least, breakpoints[low])) : 1;
            for (int end = low; end <= high && breakpoints[low] < least; end++)
            {
                long excess = (count * (slotDuals[end] - (rate * breakpoints[end]))) + LinkDualFor(end, count);
                rate += excess < 0 ? Whole.FloorDivide(excess, count * breakpoints[end]) : 0;
            }
        }

        Rate = rate;
        for (int breakpoint = 0; breakpoint < breakpoints.Length; breakpoint++)
        {
            slotExcess[breakpoint] = slotDuals[breakpoint] - (rate * breakpoints[breakpoint]);
        }
    }

    /// <summary>The most slots that a cheapest column takes in a range.</summary>
    public int MostSlots(int range) => mostSlots[range];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TemplatesFor(in PieceOption option) => option.Slots <= slots ? 1 : (int)Whole.CeilingDivide(option.Slots, slots);

    public PieceOption Option(int range, int count)
    {
        var (low, high, _) = partition.Ranges[range];
        long fewest = count * partition.Breakpoints[low], most = count * partition.Breakpoints[high];
        long excess = ExcessAt(low, count);
        long slope = low == high ? 0 : Whole.FloorDivide(ExcessAt(high, count) - excess, most - fewest);
        return new(range, count, fewest, most, excess, slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeastExcess(int range, long count) =>
        Math.Min(ExcessAt(partition.Ranges[range].Low, count), ExcessAt(partition.Ranges[range].High, count));

    /// <summary>Whether more slots in this range never have less excess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RisesWithSlots(int range) =>
        slotExcess[partition.Ranges[range].Low] >= 0 && slotExcess[partition.Ranges[range].High] >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ExcessAt(int breakpoint, long count) => (count * slotExcess[breakpoint]) + LinkDualFor(breakpoint, count);

    /// <summary>More slots than a template has are on several, and pay a share of the link dual each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LinkDualFor(int breakpoint, long count) =>
        count < slots || linkDuals[breakpoint] == 0 ? linkDuals[breakpoint] : count * (linkDuals[breakpoint] / slots);
}
