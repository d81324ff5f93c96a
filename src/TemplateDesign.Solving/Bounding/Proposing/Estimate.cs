using TemplateDesign.Solving.Bounding.Confirming;

namespace TemplateDesign.Solving.Bounding.Proposing;

/// <summary>Where the optimiser stopped, so that it can go on there or in a narrower branch. It proves nothing.</summary>
/// <param name="Cuts">Where ranges are to start from now on.</param>
/// <param name="Marks">The runs that the other lists go by.</param>
/// <param name="Templates">The fraction of a template at each mark.</param>
/// <param name="Prices">A slot's price at each mark.</param>
/// <param name="Fees">What every variation pays at each mark.</param>
/// <param name="Kinds">Each kind's tolls and covers.</param>
internal sealed record Estimate(
    long[] Cuts, long[] Marks, double[] Templates, double[] Prices, double[] Fees, KindEstimate[] Kinds)
{
    /// <summary>Roughly how many numbers it holds.</summary>
    public int Size() => (4 * Marks.Length) + Kinds.Sum(kind => (2 * kind.Tolls.Length) + (5 * kind.Covers.Length));
}

/// <summary>One kind's tolls, at the marks where it has any, and the covers that its copies are shared over.</summary>
internal sealed record KindEstimate(int[] TolledMarks, float[] Tolls, Piece[][] Covers, float[] Shares);
