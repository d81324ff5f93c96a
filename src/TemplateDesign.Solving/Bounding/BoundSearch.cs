using TemplateDesign.Solving.Bounding.Confirming;
using TemplateDesign.Solving.Bounding.Proposing;
using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding;

/// <summary>The way in to the bound for many templates. It always works on the lowest branch. See docs/bounds.md.</summary>
internal sealed class BoundSearch
{
    private const int MostVisits = 30, MostRanges = 300, CutsPerSplit = 3;

    // Shares of a branch's gap: the discord within ranges that is worth finer ones before a split, and that is worth a cut.
    private const double WorthRefining = 0.7, WorthCutting = 0.25;

    // With more templates than this, a split gains ever less beside finer ranges.
    private const double FewTemplates = 10;

    // Below this share of a branch's value, finer ranges would cost more than splits do.
    private const double NarrowestGap = 0.005;

    private readonly Subject subject;
    private readonly Frontier frontier;
    private readonly Ascent ascent;
    private readonly Finisher finisher;
    private readonly Budget budget;
    private Estimate? latest;

    private BoundSearch(Problem problem, BoundTask task, ExactSearch exact, Budget budget)
    {
        (subject, this.budget) = (new(problem, task.Measure), budget);
        frontier = new(subject, task);
        ascent = new(budget);
        finisher = new(subject, frontier, exact, budget);
    }

    /// <summary>Works until the budget is over or no branch is open. The same arguments give the same result.</summary>
    /// <param name="problem">What to bound.</param>
    /// <param name="task">What to prove. From one call to the next, its measure must stay the same.</param>
    /// <param name="branches">A bundle that an earlier call left, or null to start on all plans.</param>
    /// <param name="bundles">Into how many to deal what is left.</param>
    /// <param name="exact">That of the calling thread.</param>
    /// <param name="budget">Charged with the work.</param>
    public static BoundResult Run(
        Problem problem, BoundTask task, Branch[]? branches, int bundles, ExactSearch exact, Budget budget)
    {
        var search = new BoundSearch(problem, task, exact, budget);
        Array.ForEach(branches ?? search.Roots(task), search.frontier.Add);
        search.latest = branches?.FirstOrDefault()?.Start;
        search.finisher.Share = branches?.FirstOrDefault()?.SearchShare ?? 1;
        while (!budget.IsOver && search.frontier.Take() is { } branch)
        {
            search.Visit(branch);
        }

        var open = search.frontier.Drain().ConvertAll(branch => branch with { SearchShare = search.finisher.Share });
        var dealt = open.Index().GroupBy(entry => entry.Index % bundles, entry => entry.Item).Select(bundle => bundle.ToArray());
        return new(search.frontier.Closed, [.. dealt], search.finisher.Best);
    }

    private Branch[] Roots(BoundTask task)
    {
        var measure = task.Measure;
        long affordable = measure.PerTemplate == 0 ? task.MostTemplates
            : (task.Cutoff - 1 - measure.Of(0, subject.Floor)) / measure.PerTemplate;
        int most = (int)Math.Clamp(affordable, 0, task.MostTemplates);
        if (most > Limits.Templates)
        {
            frontier.LowerCutoff(measure.Of((most = Limits.Templates) + 1, subject.Floor));
        }

        return most > 0 && subject.LongestRun >= subject.Problem.MinRun ? [new([new(most, 0, subject.LongestRun)], 0)] : [];
    }

    private void Visit(Branch branch)
    {
        long before = budget.Spent, threshold = frontier.Threshold(branch.Tiers);
        var proposal = new Proposal(subject, branch.Tiers, branch.Start ?? latest);
        var (proof, isNear) = ascent.Run(proposal, branch.Value, threshold);
        branch = branch with { Value = Math.Max(branch.Value, proof.Value) };
        if (branch.Value >= threshold || proof.TiersBelow(threshold) is not { Length: > 0 } tiers)
        {
            return;
        }

        branch = branch with { Tiers = tiers };
        if (budget.IsOver)
        {
            frontier.Add(branch with { Start = proposal.ToEstimate([]) });
            return;
        }

        budget.Spend(50_000 + (subject.Kinds.Length * (2_000 + (40L * proposal.Ruler.Marks.Length))));
        var wishes = new Wishes(proposal);
        var discords = wishes.ByTemplate();
        if (!finisher.Settles(branch, proposal, discords, budget.Spent - before))
        {
            Divide(branch, proposal, wishes, discords, isNear);
        }
    }

    /// <summary>Goes on with finer ranges where that promises enough, and otherwise with the branch's two halves.</summary>
    private void Divide(Branch branch, Proposal proposal, Wishes wishes, List<Discord> discords, bool isNear)
    {
        double gap = Math.Max(Ascent.Gap(subject.Measure, branch.Value, frontier.Cutoff), NarrowestGap * branch.Value);
        gap *= Math.Min(1, FewTemplates / wishes.Templates);
        var ranges = proposal.Ruler.Ranges.Length < MostRanges ? wishes.ByRange() : [];
        var cuts = ranges.FindAll(range => range.Value * wishes.Templates > WorthCutting * gap).ConvertAll(range => range.Cut);
        bool refines = cuts.Count > 0 && ranges.Sum(range => range.Value) > WorthRefining * gap;
        var halves = Splitting.Halves(subject, branch.Tiers, wishes.Templates, discords);
        bool isUnfinished = !isNear && (halves is null || (branch.Visits < 2 && branch.Tiers.Length == 1));
        latest = proposal.ToEstimate(refines ? cuts : cuts.Take(CutsPerSplit));
        if (((refines || isUnfinished) && branch.Visits < MostVisits) || (halves is null && budget.IsOver))
        {
            frontier.Add(branch with { Start = latest, Visits = branch.Visits + 1 });
        }
        else if (halves is null)
        {
            frontier.Abandon(branch);
        }
        else
        {
            foreach (var half in halves.OfType<Tier[]>())
            {
                frontier.Add(new(half, branch.Value) { Start = latest });
            }
        }
    }
}
