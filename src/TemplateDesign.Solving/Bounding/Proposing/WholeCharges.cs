using TemplateDesign.Solving.Bounding.Confirming;

namespace TemplateDesign.Solving.Bounding.Proposing;

/// <summary>A proposal's charges, in the finest whole units in which no piece is too dear to add up.</summary>
internal sealed class WholeCharges
{
    private const long FinestUnits = 1L << 36;

    private readonly Proposal proposal;
    private readonly double[] caps;
    private readonly long units;

    public WholeCharges(Proposal proposal)
    {
        this.proposal = proposal;
        var (subject, ruler) = (proposal.Subject, proposal.Ruler);
        long largest = subject.Kinds is [var first, ..] ? first.Least : 1;
        long allSlots = (long)subject.Problem.Slots * ruler.Templates;
        caps = new double[ruler.Marks.Length];
        double finest = FinestUnits;
        for (int k = 0; k < caps.Length; k++)
        {
            // A piece pays at most its price, a fee and a toll for each slot.
            caps[k] = Menu.DearestPiece / 3 / Math.Min(allSlots, (Ruler.WidestRatio * largest / ruler.Marks[k]) + 1);
            double highest = Math.Max(proposal.Prices[k], proposal.Fees[k]);
            foreach (double[] tolls in proposal.Tolls)
            {
                highest = double.MaxNative(highest, tolls[k]);
            }

            finest = highest * finest > caps[k] ? caps[k] / highest : finest;
        }

        units = Math.Max(1, (long)finest);
        Charges = new(
            units * subject.Problem.Slots, Round(proposal.Prices), Round(proposal.Fees), Array.ConvertAll(proposal.Tolls, Round));
    }

    public Charges Charges { get; }

    /// <summary>Only covers cheaper than those in hand matter. Half the tolerance goes by head, and half by quantity.</summary>
    public CoverHint[] Hints(double tolerance)
    {
        var subject = proposal.Subject;
        var hints = new CoverHint[subject.Kinds.Length];
        for (int i = 0; i < hints.Length; i++)
        {
            double cheapest = double.MaxValue;
            foreach (var cover in proposal.Covers[i])
            {
                cheapest = Math.Min(cheapest, cover.Cost(proposal.Prices, proposal.Fees, proposal.Tolls[i]));
            }

            double byQuantity = (double)subject.Kinds[i].Least / subject.Floor / subject.Problem.Slots;
            double share = (1.0 / subject.Problem.Count) + byQuantity;
            hints[i] = new(
                proposal.Covers[i].Count == 0 ? null : Whole(cheapest * units, Menu.DearestPiece),
                Whole(tolerance * Charges.Scale * share / 2, Menu.DearestPiece));
        }

        return hints;
    }

    private static long Whole(double value, double cap) => value > 0 ? (long)Math.Min(value, cap) : 0;

    private long[] Round(double[] charges)
    {
        var whole = new long[charges.Length];
        for (int k = 0; k < whole.Length; k++)
        {
            whole[k] = Whole(charges[k] * units, caps[k]);
        }

        return whole;
    }
}
