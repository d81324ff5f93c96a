using System.Text;
using TemplateDesign.Certifying.Cutting;
using TemplateDesign.Solving.Bounding;

namespace TemplateDesign.Certifying.Pricing;

/// <summary>
/// Proves a claim by branch and price, lowest region first, so that it has a weaker claim to show whenever it is stopped.
/// A region counts as ruled out only once the verifier's own code agrees.
/// </summary>
internal sealed class DualProver
{
    private const int MostDepth = Basics.MostOpenRegions - CutProver.MostOpenRegions - 10;

    // The effort of a try at cutting, for each of the duals'. It grows while cuts close regions.
    private const double LeastShare = 0.05, MostShare = 32, Reward = 1.5, Penalty = 0.8, ShortestTry = 4;

    // A slow visit is one to a wide region, where a long try at cutting would fail too.
    private const long LongestVisit = 20 * Budget.Millisecond;

    private readonly Claim claim;
    private readonly Proposer proposer;
    private readonly ProofNode root = new(null);
    private readonly PriorityQueue<Leaf, (long Value, long Age)> open = new();
    private long added, abandoned = long.MaxValue;
    private double share = 1, debt;

    public DualProver(Claim claim)
    {
        (this.claim, proposer) = (claim, new(claim));
        Add(new(root, Region.Of(claim), new([], 0), 0));
    }

    public bool IsOpen => open.Count > 0;

    public (long Templates, long Steps)? Counterexample { get; private set; }

    public long Bytes { get; private set; }

    /// <summary>The highest value that the tree proves so far, up to the claim's.</summary>
    public long Value() =>
        open.UnorderedItems.Select(item => item.Element.Value).Append(abandoned).Append(claim.Value).Min();

    public void Write(Claim reached, StringBuilder text) => root.Write(Region.Of(reached), text);

    public void Work(Budget budget, long slice)
    {
        for (long end = budget.Spent + slice; budget.Spent < end && !budget.IsOver && Counterexample is null && IsOpen;)
        {
            Visit(open.Dequeue(), budget);
        }
    }

    private static bool IsRuledOut(Region region, StatedDuals? duals) => region.IsEmpty || duals?.RuleOut(region) == true;

    private static bool Divides(Region region, int template, long run) =>
        template < region.Low.Length && region.Low[template] <= run && run < region.High[template];

    /// <summary>For where the solver has no split to offer: the number of templates, and then the widest run.</summary>
    private static (int Template, long Run) Halving(Region region)
    {
        int widest = Enumerable.Range(0, region.MostTemplates).MaxBy(j => region.High[j] - region.Low[j]);
        return region.FewestTemplates < region.MostTemplates
            ? (region.FewestTemplates, 0)
            : (widest, (region.Low[widest] + region.High[widest]) / 2);
    }

    private void Add(Leaf leaf)
    {
        var region = leaf.Region;
        if (!IsRuledOut(region, leaf.Node.Duals))
        {
            long steps = Math.Max(claim.Part.FewestSteps, region.Low.Sum());
            long counted = (claim.PerTemplate * region.FewestTemplates) + (claim.PerStep * steps);
            long value = (long)Int128.Max(counted, leaf.Node.Duals?.Duals.LeastValue(region) ?? 0);

            // Of equal regions the newest goes first, which keeps the open ones few.
            open.Enqueue(leaf with { Value = value }, (claim.PerStep == 0 ? leaf.Solver.Value : value, -++added));
        }
    }

    private void Visit(Leaf leaf, Budget budget)
    {
        long before = budget.Spent;
        var step = proposer.Propose(leaf.Region, leaf.Solver, budget);
        leaf = leaf with { Solver = step.Next ?? leaf.Solver };
        var duals = Confirm(step, leaf.Region, isShort: true, budget);

        // Where the solver has only just ruled the region out, short numbers can lose that margin.
        if (step.Next is null && duals?.RuleOut(leaf.Region) == false)
        {
            duals = Confirm(step, leaf.Region, isShort: false, budget) ?? duals;
        }

        if (duals is not null)
        {
            if (!(leaf.Node.Duals?.Duals.LeastValue(leaf.Region) > duals.Duals.LeastValue(leaf.Region)))
            {
                leaf.Node.Duals = duals;
            }

            leaf = Narrow(leaf, step);
        }

        if (IsRuledOut(leaf.Region, leaf.Node.Duals) || CutsRuleOut(leaf, budget.Spent - before, budget))
        {
            return;
        }

        var (template, run) = step.Branching is var (count, least) && Divides(leaf.Region, count - 1, least - 1)
            ? (count - 1, least - 1)
            : Halving(leaf.Region);
        bool canSplit = Divides(leaf.Region, template, run) && leaf.Depth < MostDepth;
        if (budget.IsOver || step.IsWorthRevisiting)
        {
            Add(leaf);
        }
        else if (canSplit)
        {
            Array.ForEach(Split(leaf with { Solver = leaf.Solver with { Visits = 0 } }, template, run), Add);
        }
        else
        {
            abandoned = Math.Min(abandoned, leaf.Value);
        }
    }

    /// <summary>Null if checking them would take the verifier too long.</summary>
    private StatedDuals? Confirm(NodeStep step, Region region, bool isShort, Budget budget)
    {
        var effort = new Effort(Basics.MostEffortOfStep / 4, 400_000);
        try
        {
            string text = proposer.DualsOf(step.Bound, isShort);
            Bytes += text.Length;
            return new(text, new(Steps.Read(text), region, effort));
        }
        catch (Exception error) when (error is RejectedException or OverflowException)
        {
            return null;
        }
        finally
        {
            budget.Spend(effort.Spent);
        }
    }

    /// <summary>Splits off what it can of: outer runs, fewer templates, and a last run too long for a blank.</summary>
    private Leaf Narrow(Leaf leaf, NodeStep step)
    {
        int last = leaf.Region.MostTemplates - 1;
        long spare = claim.Part.Spare(Math.Min(claim.MostSteps(last + 1), leaf.Region.High.Sum()));
        foreach (var (template, run, outside) in Proposer.Narrowing(step).Append((last, 0, 0)).Append((last, spare, 1)))
        {
            if (leaf.Depth < MostDepth / 2 && Divides(leaf.Region, template, run) && !IsRuledOut(leaf.Region, leaf.Node.Duals)
                && IsRuledOut(leaf.Region.Split(template, run)[outside], leaf.Node.Duals))
            {
                leaf = Split(leaf, template, run)[1 - outside];
            }
        }

        return leaf;
    }

    private Leaf[] Split(Leaf leaf, int template, long run)
    {
        ProofNode[] sides = [new(leaf.Node.Duals), new(leaf.Node.Duals)];
        leaf.Node.Split = (template, run, sides);
        Bytes += 40;

        // The second side waits while the verifier reads the first.
        return [.. leaf.Region.Split(template, run)
            .Select((region, k) => leaf with { Node = sides[k], Region = region, Depth = leaf.Depth + 1 - k })];
    }

    /// <summary>Duals cannot see that slots are whole, so cuts get a try at a region of few templates.</summary>
    private bool CutsRuleOut(Leaf leaf, long effort, Budget budget)
    {
        var region = leaf.Region;
        bool isLastChance = region.Low.AsSpan().SequenceEqual(region.High);
        debt = Math.Max(0, debt - (share * effort));
        if (region.MostTemplates > Math.Min(region.FewestTemplates, Column.MostTemplates) || (debt > 0 && !isLastChance))
        {
            return false;
        }

        var (cuts, before) = (new CutProver(region), budget.Spent);
        long slice = (long)(Math.Max(ShortestTry, share) * Math.Clamp(effort, Budget.Millisecond, LongestVisit));
        cuts.Work(budget, isLastChance ? Basics.MostEffortOfStep : slice);
        debt = budget.Spent - before - (share * effort);
        share = Math.Clamp(share * (cuts.IsProved ? Reward : Penalty), LeastShare, MostShare);
        (Counterexample, leaf.Node.Cuts) = (cuts.Counterexample, cuts.IsProved ? cuts : null);
        Bytes += leaf.Node.Cuts?.Text.Length ?? 0;
        return cuts.IsProved;
    }

    /// <summary>An open region, with the solver's node for it, and how many others wait while the verifier is in it.</summary>
    private sealed record Leaf(ProofNode Node, Region Region, Node Solver, int Depth)
    {
        /// <summary>No plan in it has a lower value.</summary>
        public long Value { get; init; }
    }
}
