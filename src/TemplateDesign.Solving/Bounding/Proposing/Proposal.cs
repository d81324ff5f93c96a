using TemplateDesign.Solving.Bounding.Confirming;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding.Proposing;

/// <summary>
/// The optimiser's work on one branch: charges, and a plan made of fractions of templates and of covers. A template's
/// cost is counted once for each of its slots, so that a slot's price is near that cost.
/// </summary>
internal sealed class Proposal
{
    private readonly long[] marks;

    public Proposal(Subject subject, Tier[] tiers, Estimate? start)
    {
        (Subject, Ruler) = (subject, new Ruler(subject.Problem, tiers, start?.Cuts ?? FirstCuts(subject)));
        marks = Ruler.Marks;
        var (perTemplate, perStep) = subject.Measure;
        Worth = perTemplate > 0 ? perTemplate : perStep * Math.Max(1, 0.05 * subject.Floor / Ruler.Templates);
        Prices = Array.ConvertAll(marks, run => Worth + ((double)perStep * run));
        Fees = new double[marks.Length];
        Tolls = Array.ConvertAll(subject.Kinds, _ => new double[marks.Length]);
        Covers = Array.ConvertAll(subject.Kinds, _ => new List<Cover>());
        Templates = Array.ConvertAll(tiers, _ => new double[marks.Length]);
        if (start is not null)
        {
            Resume(start);
        }
    }

    public Subject Subject { get; }

    public Ruler Ruler { get; }

    /// <summary>Roughly what one more template is worth, which is the size of the charges' moves.</summary>
    public double Worth { get; }

    /// <summary>By mark.</summary>
    public double[] Prices { get; }

    /// <summary>By mark.</summary>
    public double[] Fees { get; }

    /// <summary>By kind and mark.</summary>
    public double[][] Tolls { get; }

    /// <summary>By kind.</summary>
    public List<Cover>[] Covers { get; }

    /// <summary>By tier and mark.</summary>
    public double[][] Templates { get; }

    /// <summary>Has the charges confirmed, and takes in the cheaper covers that this brings to light.</summary>
    /// <param name="tolerance">How much of the bound to give up for a quicker answer.</param>
    /// <param name="budget">Charged with the work.</param>
    public Proof Confirm(double tolerance, Budget budget)
    {
        var whole = new WholeCharges(this);
        var proof = new Proof(Subject, Ruler, whole.Charges, whole.Hints(tolerance), budget);
        for (int i = 0; i < proof.Covers.Count; i++)
        {
            foreach (var pieces in proof.Covers[i])
            {
                Add(i, pieces, Covers[i].Count == 0 ? Subject.Kinds[i].Copies : 0);
            }
        }

        budget.Spend(5_000 + (25L * marks.Length * Covers.Length));
        return proof;
    }

    public double[][] CopyCharges() => Array.ConvertAll(AllCharges(), charges => charges.ToArray());

    public void RestoreCharges(double[][] copy)
    {
        foreach (var (charges, kept) in AllCharges().Zip(copy))
        {
            kept.CopyTo(charges, 0);
        }
    }

    public double TemplatesAt(int mark)
    {
        double total = 0;
        foreach (double[] ofTier in Templates)
        {
            total += ofTier[mark];
        }

        return total;
    }

    /// <summary>Where to go on from, with the ranges cut again at these runs.</summary>
    public Estimate ToEstimate(IEnumerable<long> newCuts)
    {
        var kinds = new KindEstimate[Covers.Length];
        for (int i = 0; i < kinds.Length; i++)
        {
            double[] tolls = Tolls[i];
            int[] tolled = [.. Enumerable.Range(0, marks.Length).Where(k => tolls[k] > 0)];
            Cover[] covers = [.. Covers[i].Where(cover => cover.Idle <= 1)];
            kinds[i] = new(
                tolled,
                Array.ConvertAll(tolled, k => (float)tolls[k]),
                Array.ConvertAll(covers, cover => cover.Pieces),
                Array.ConvertAll(covers, cover => (float)cover.Share));
        }

        long[] cuts = [.. Ruler.Ranges.Select(range => marks[range.Low]), .. newCuts];
        return new(cuts, marks, [.. Enumerable.Range(0, marks.Length).Select(TemplatesAt)], [.. Prices], [.. Fees], kinds);
    }

    /// <summary>Ranges start about 15% wide, and wider below the smallest quantity, where templates are unlikely.</summary>
    private static long[] FirstCuts(Subject subject)
    {
        long smallest = Math.Min(subject.LongestRun, subject.Kinds is [.., var last] ? last.Least : 1);
        List<long> cuts = [];
        for (long run = subject.LongestRun; run > subject.Problem.MinRun;)
        {
            cuts.Add(run);
            run = Math.Min(run - 1, (long)(run / (1 + (0.15 * Math.Max(1, (double)smallest / run)))));
        }

        return [.. cuts];
    }

    private double[][] AllCharges() => [Prices, Fees, .. Tolls];

    private void Resume(Estimate start)
    {
        CarryOver(start.Marks, start.Prices, Prices);
        CarryOver(start.Marks, start.Fees, Fees);
        var tolls = new double[start.Marks.Length];
        for (int i = 0; i < Covers.Length; i++)
        {
            var kind = start.Kinds[i];
            Array.Clear(tolls);
            for (int k = 0; k < kind.Tolls.Length; k++)
            {
                tolls[kind.TolledMarks[k]] = kind.Tolls[k];
            }

            CarryOver(start.Marks, tolls, Tolls[i]);
            for (int c = 0; c < kind.Covers.Length; c++)
            {
                Add(i, kind.Covers[c], kind.Shares[c]);
            }
        }

        DealTemplates(start);
    }

    /// <summary>Reads values that were set at other marks off at ours.</summary>
    private void CarryOver(long[] from, double[] values, double[] ours)
    {
        for (int k = 0, at = 0; k < ours.Length; k++)
        {
            while (at + 1 < from.Length && from[at + 1] <= marks[k])
            {
                at++;
            }

            ours[k] = from[at] < marks[k] && at + 1 < from.Length
                ? values[at] + ((values[at + 1] - values[at]) * (marks[k] - from[at]) / (from[at + 1] - from[at]))
                : values[at];
        }
    }

    /// <summary>Hands the templates to the tiers, longest first, each at the nearest run that its tier allows.</summary>
    private void DealTemplates(Estimate start)
    {
        int at = start.Marks.Length;
        double left = 0;
        for (int j = 0; j < Templates.Length; j++)
        {
            var (first, last) = Ruler.MarksOf(Ruler.Tiers[j]);
            for (double room = Ruler.Tiers[j].Templates; room > 0 && (left > 0 || at > 0);)
            {
                left = left > 0 ? left : start.Templates[--at];
                double taken = Math.Min(room, left);
                Templates[j][Math.Clamp(Ruler.Below(marks, start.Marks[at]), first, last)] += taken;
                (room, left) = (room - taken, left - taken);
            }
        }
    }

    private void Add(int kind, Piece[] pieces, double share)
    {
        if (Cover.On(Ruler, Subject.Problem.Slots, pieces) is { } cover)
        {
            cover.Share = share;
            Covers[kind].Add(cover);
        }
    }
}
