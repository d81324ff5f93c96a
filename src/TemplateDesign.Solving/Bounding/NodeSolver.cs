using TemplateDesign.Solving.Bounding.SafeBound;
using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Improving.Annealing;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding;

/// <summary>
/// Hands a node of few templates to the exact search, which sees what the relaxation cannot: that slots are whole.
/// With more templates, it only looks for a plan on the runs that the relaxation suggests.
/// </summary>
internal sealed class NodeSolver(
    Relaxation relaxation, Frontier frontier, ExactSearch exact, BoundParameters parameters, SearchAccount account, Budget budget)
{
    private double share = account.Share, debt = account.Debt;

    /// <summary>For each of the batches that go on from here, which share the debt.</summary>
    public SearchAccount AccountOf(int batches) => new(share, debt / batches);

    /// <summary>The best plan found below the cutoff.</summary>
    public Draft? Best { get; private set; }

    /// <summary>Whether the node is now known to hold no plan below the cutoff.</summary>
    /// <param name="node">One whose relaxation has just been solved.</param>
    /// <param name="runs">The runs that it agrees on, if any.</param>
    /// <param name="effort">What it took.</param>
    public bool Settles(Node node, long[]? runs, long effort)
    {
        int count = node.RunBounds.MostTemplates();
        if (count > ExactSearch.MostTemplatesOn(relaxation.Problem.Slots))
        {
            Anneal(runs, effort);
            return false;
        }

        var objective = relaxation.Objective;
        bool mayHaveFewer =
            objective.PerStep > 0 ? count > node.RunBounds.FewestTemplates() : node.Value <= objective.Of(count - 1, 0);
        return !mayHaveFewer && Search(node, count, effort);
    }

    private void Anneal(long[]? runs, long effort)
    {
        debt = Math.Max(0, debt - (parameters.AnnealingShare * effort));
        if (runs is [_, ..] && debt == 0 && relaxation.Objective.PerStep > 0)
        {
            long before = budget.Spent, steps = relaxation.Objective.StepsToReach(frontier.Cutoff, runs.Length);
            Offer(GuidedAnnealing.OnRuns(relaxation.Problem, runs, steps, new(before), budget));
            debt = budget.Spent - before;
        }
    }

    private bool Search(Node node, int count, long effort)
    {
        var (objective, minRun) = (relaxation.Objective, relaxation.Problem.MinRun);
        var box = new Box
        {
            Low = [.. node.RunBounds.SelectMany(
                bounds => Enumerable.Repeat(Math.Max(minRun, bounds.Shortest), bounds.Templates))],
            High = [.. node.RunBounds.SelectMany(bounds => Enumerable.Repeat(bounds.Longest, bounds.Templates))],
            MinTotal = Math.Max(relaxation.MaterialBound, objective.StepsToReach(node.Value, count)),
            MaxTotal = Math.Min(objective.StepsToReach(frontier.Cutoff, count) - 1, count * relaxation.LongestRun),
        };

        // Once every run is fixed, nothing else is left to try.
        bool isLeaf = box.Low.AsSpan().SequenceEqual(box.High);
        debt = Math.Max(0, debt - (share * effort));
        if (debt > 0 && !isLeaf)
        {
            return false;
        }

        box.Tries = isLeaf ? 3 : 0;
        long before = budget.Spent;
        long most = isLeaf
            ? parameters.Caps.LeafEffort
            : (long)(Math.Max(parameters.ShortestSearch, share) * Math.Max(effort, Budget.Millisecond / 2));
        var (plan, left) = budget.WithShare(
            most, own => exact.Search(relaxation.Problem, [box], box.MaxTotal, own, firstOnly: objective.PerStep == 0));
        debt = budget.Spent - before - (share * effort);
        share *= left.Count == 0 ? parameters.SearchGrowth : parameters.SearchDecay;
        share = Math.Clamp(share, parameters.LeastSearchShare, parameters.MostSearchShare);
        Offer(plan);
        return left.Count == 0 || node.Value >= frontier.Threshold(node.RunBounds);
    }

    private void Offer(Draft? plan)
    {
        long value = plan is null ? ScaledObjective.Impossible : relaxation.Objective.Of(plan.Templates.Length, plan.Total());
        if (value < frontier.Cutoff)
        {
            Best = plan;
            frontier.LowerCutoff(value);
        }
    }
}
