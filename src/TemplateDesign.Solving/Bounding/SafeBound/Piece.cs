using System.Runtime.CompilerServices;

namespace TemplateDesign.Solving.Bounding.SafeBound;

/// <summary>A variation's slots on the templates of one range, and the items that they make.</summary>
internal readonly record struct Piece(long Slots, long Items);

/// <summary>So many slots in one range, with a run still to be chosen.</summary>
/// <param name="Range">The range's place in its partition.</param>
/// <param name="Slots">The slots.</param>
/// <param name="Fewest">The items that the shortest run makes.</param>
/// <param name="Most">The items that the longest run makes.</param>
/// <param name="Excess">What the fewest cost beyond the <see cref="PricingCosts.Rate"/> for each item.</param>
/// <param name="Slope">What each further item adds to that.</param>
internal readonly record struct PieceOption(int Range, int Slots, long Fewest, long Most, long Excess, long Slope)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ExcessAt(long items) => Excess + (Slope * (items - Fewest));

    /// <summary>The least excess with which it makes between so many items, which must be within its own limits.</summary>
    public long LeastExcess(long fewest, long most) => ExcessAt(Slope < 0 ? most : fewest);
}
