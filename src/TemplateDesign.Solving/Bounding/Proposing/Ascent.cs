using TemplateDesign.Solving.Bounding.Confirming;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding.Proposing;

/// <summary>Raises one branch's bound: it improves the charges and has them confirmed, round after round.</summary>
internal static class Ascent
{
    private const int MostRounds = 9, RoundsPerLeap = 3, LongestLeap = 16;

    // Shares of the gap: what confirming may give up, and how near the bound must come to what the optimiser expects.
    private const double Tolerance = 0.03, NearEnough = 0.35;

    // No more than this share of a value can be hoped for at once.
    private const double WidestGap = 0.05;

    /// <summary>The best proof that it came to, and whether that is near the best there is.</summary>
    /// <param name="proposal">Improved in place.</param>
    /// <param name="value">What is proved already.</param>
    /// <param name="threshold">What would rule the branch out.</param>
    /// <param name="budget">Charged with the work.</param>
    public static (Proof Proof, bool IsNear) Run(Proposal proposal, long value, long threshold, Budget budget)
    {
        var best = proposal.Confirm(Tolerance * Gap(proposal.Subject.Measure, value, threshold), budget);
        (double[][] Charges, long Value)? earlier = null;
        for (int round = 1; round <= MostRounds && best.Value < threshold && !budget.IsOver; round++)
        {
            double expected = Programme.Improve(proposal, budget);
            double gap = Gap(proposal.Subject.Measure, Math.Max(value, best.Value), threshold);
            var proof = proposal.Confirm(Tolerance * gap, budget);
            best = proof.Value >= best.Value ? proof : best;
            if (round > 1 && expected - proof.Value < NearEnough * gap)
            {
                return (best, true);
            }

            if (round % RoundsPerLeap == 0 && best.Value < threshold)
            {
                if (earlier is var (charges, then) && then < proof.Value && expected >= threshold)
                {
                    double times = Math.Min(LongestLeap, 1.5 * (threshold - proof.Value) / (proof.Value - then));
                    var leap = Leap(proposal, charges, times, Tolerance * gap, budget);
                    best = leap.Value >= best.Value ? leap : best;
                }

                earlier = (proposal.CopyCharges(), proof.Value);
            }
        }

        return (best, false);
    }

    /// <summary>What is left to prove, or as much of it as can be hoped for.</summary>
    public static double Gap(Measure measure, long value, long threshold) =>
        Math.Min(threshold - value, measure.PerStep > 0 ? WidestGap * value : measure.PerTemplate);

    /// <summary>
    /// Where a branch is only just short of slots, the charges creep along a line without end. This tries them so many
    /// times further along it.
    /// </summary>
    private static Proof Leap(Proposal proposal, double[][] earlier, double times, double tolerance, Budget budget)
    {
        double[][] kept = proposal.CopyCharges();
        proposal.MoveCharges(earlier, -times);
        var proof = proposal.Confirm(tolerance, budget);
        proposal.MoveCharges(kept, 1);
        return proof;
    }
}
