using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding.Confirming;

/// <summary>What variations pay for the use of a template, at each mark. Nothing is below 0.</summary>
/// <param name="Scale">How many of these units make one of a plan's value.</param>
/// <param name="Prices">For each slot.</param>
/// <param name="Fees">For being on the template, whatever the variation.</param>
/// <param name="Tolls">For being on the template, by kind of variation.</param>
internal sealed record Charges(long Scale, long[] Prices, long[] Fees, long[][] Tolls);

/// <summary>
/// Works a bound out from any charges, in whole numbers. A plan's value is what its variations pay, plus what its
/// templates cost beyond their takings, and each of those has a least. The optimiser's figures are never a bound.
/// </summary>
internal sealed class Proof
{
    private readonly Ruler ruler;
    private readonly long scale;
    private readonly Int128[] losses;
    private readonly Int128 total;

    /// <param name="subject">The problem and the measure.</param>
    /// <param name="ruler">The plans to bound.</param>
    /// <param name="charges">The charges at its marks.</param>
    /// <param name="hints">One for each kind.</param>
    /// <param name="budget">Once it is over, the variations that are left are taken to pay nothing.</param>
    public Proof(Subject subject, Ruler ruler, Charges charges, CoverHint[] hints, Budget budget)
    {
        (this.ruler, scale, losses) = (ruler, charges.Scale, new Int128[ruler.Marks.Length]);
        for (int k = 0; k < losses.Length; k++)
        {
            losses[k] = Math.BigMul(scale, subject.Measure.Of(1, ruler.Marks[k])) - MostTakings(subject, charges, k);
        }

        foreach (var tier in ruler.Tiers)
        {
            total += tier.Templates * LeastLoss(tier);
        }

        var search = new CoverSearch(ruler, subject.Problem.Slots, budget);
        var tolls = new long[losses.Length];
        for (int i = 0; i < subject.Kinds.Length && !budget.IsOver; i++)
        {
            for (int k = 0; k < tolls.Length; k++)
            {
                tolls[k] = charges.Fees[k] + charges.Tolls[i][k];
            }

            if (search.Cheapest(subject.Kinds[i], charges.Prices, tolls, hints[i]) is not { } paid)
            {
                Value = Measure.Impossible;
                return;
            }

            total += Math.BigMul(subject.Kinds[i].Copies, paid);
            Covers.Add(search.Found());
        }

        Value = (long)Int128.Clamp((total + scale - 1) / scale, 0, Measure.Impossible - 1);
    }

    /// <summary>No plan in the ruler's tiers has a lower value.</summary>
    public long Value { get; }

    /// <summary>For each kind that was reached, the cheapest covers that were met.</summary>
    public List<Piece[][]> Covers { get; } = [];

    /// <summary>The tiers without the outer ranges in which one template would bring the bound to this value.</summary>
    public Tier[]? TiersBelow(long value)
    {
        var narrowed = ruler.Tiers;
        int before = 0;
        foreach (var tier in ruler.Tiers)
        {
            var mostLoss = Math.BigMul(value - 1, scale) - total + LeastLoss(tier);
            var live = Array.FindAll(ruler.Ranges, range =>
                tier.Allows(ruler.Marks[range.Low]) && Int128.Min(losses[range.Low], losses[range.High]) <= mostLoss);
            narrowed = narrowed?.WithFewerThan(before + 1, live is [.., var last] ? ruler.Marks[last.High] + 1 : 1);
            before += tier.Templates;
            narrowed =
                tier.Shortest > 0 && live is [var first, ..] ? narrowed?.WithAtLeast(before, ruler.Marks[first.Low]) : narrowed;
        }

        return narrowed;
    }

    /// <summary>All of a template's slots are paid for, and every variation is on it.</summary>
    private static Int128 MostTakings(Subject subject, Charges charges, int mark)
    {
        var takings =
            Math.BigMul(subject.Problem.Slots, charges.Prices[mark]) + Math.BigMul(subject.MostOnTemplate, charges.Fees[mark]);
        for (int i = 0; i < subject.Kinds.Length; i++)
        {
            if (charges.Tolls[i][mark] is > 0 and var toll)
            {
                takings += Math.BigMul(subject.Kinds[i].Copies, toll);
            }
        }

        return takings;
    }

    /// <summary>Losses are linear between marks, so the least is at one. A template that is not made loses nothing.</summary>
    private Int128 LeastLoss(Tier tier)
    {
        var (first, last) = ruler.MarksOf(tier);
        var least = tier.Shortest == 0 ? 0 : losses[first];
        for (int k = first; k <= last; k++)
        {
            least = Int128.Min(least, losses[k]);
        }

        return least;
    }
}
