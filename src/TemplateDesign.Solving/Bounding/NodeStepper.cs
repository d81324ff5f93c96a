using TemplateDesign.Solving.Bounding.Master;
using TemplateDesign.Solving.Bounding.SafeBound;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding;

/// <summary>What one visit to a node came to.</summary>
/// <param name="Next">
/// The node with its value raised, its bounds narrowed by reduced cost and a new warm start. Null if it is pruned.
/// </param>
/// <param name="Bound">The best Lagrangian bound of the visit, on which that rests.</param>
/// <param name="IsWorthRevisiting">Whether another visit promises more than branching.</param>
/// <param name="Branching">Where to branch. Null if the node is pruned, or every run is fixed.</param>
internal sealed record NodeStep(Node? Next, LagrangianBound Bound, bool IsWorthRevisiting, Branching? Branching)
{
    /// <summary>The runs of the master's solution, if its pieces agree on them so well that branching can gain little.</summary>
    public long[]? AgreedRuns { get; init; }
}

/// <summary>Solves the relaxation of one node after another, and says how to go on. Its caller keeps the tree.</summary>
internal sealed class NodeStepper(Relaxation relaxation, BoundParameters parameters)
{
    private readonly ColumnGeneration columnGeneration = new(parameters);

    /// <summary>Where a node starts that has no warm start of its own.</summary>
    public WarmStart? Latest { get; set; }

    public NodeStep Step(Node node, long cutoff, Budget budget)
    {
        long threshold = relaxation.Objective.Threshold(node.RunBounds, cutoff);
        var master = new MasterSolution(relaxation, node.RunBounds, node.Start ?? Latest, parameters);
        var (bound, hasConverged) = columnGeneration.Run(master, node.Value, threshold, budget);
        node = node with { Value = Math.Max(node.Value, bound.Value) };
        if (node.Value >= threshold || bound.FixByReducedCost(threshold) is not { Length: > 0 } runBounds)
        {
            return new(null, bound, IsWorthRevisiting: false, null);
        }

        budget.Spend(50_000 + (relaxation.Classes.Length * (2_000 + (40L * master.Partition.Breakpoints.Length))));
        var candidates = new BranchCandidates(master, parameters);
        var scores = candidates.ByTemplate();
        var branching = BranchingRule.Choose(relaxation, runBounds, candidates.Templates, scores);
        if (budget.IsOver)
        {
            // The visit may have been cut short, so it does not count.
            return new(node with { RunBounds = runBounds, Start = master.ToWarmStart([]) }, bound, true, branching);
        }

        var (cuts, refines) = Refinement(candidates, master.Partition, node.Value, cutoff);
        bool isUnfinished = !hasConverged && (branching is null || (node.Visits < 2 && runBounds.Length == 1));
        Latest = master.ToWarmStart(refines ? cuts : cuts.Take(parameters.CutsPerBranching));
        var next = new Node(runBounds, node.Value) { Start = Latest, Visits = node.Visits + 1 };
        bool agrees = scores.Sum(score => score.Value) < parameters.AgreedScore * (threshold - node.Value);
        return new(next, bound, (refines || isUnfinished) && node.Visits < parameters.Caps.Visits, branching)
        {
            AgreedRuns = agrees ? [.. scores.Select(score => (long)Math.Ceiling(score.Mean))] : null,
        };
    }

    /// <summary>Where to cut ranges, best first, and whether that promises more than branching.</summary>
    private (List<long> Cuts, bool Pays) Refinement(BranchCandidates candidates, RunPartition partition, long value, long cutoff)
    {
        double gap = Math.Max(columnGeneration.Gap(relaxation.Objective, value, cutoff), parameters.NarrowestGap * value);
        gap *= Math.Min(1, parameters.FewTemplates / candidates.Templates);
        var ranges = partition.Ranges.Length < parameters.Caps.Ranges ? candidates.ByRange() : [];
        var worthCutting = ranges.FindAll(range => range.Value * candidates.Templates > parameters.CuttingScore * gap);
        bool pays = worthCutting.Count > 0 && ranges.Sum(range => range.Value) > parameters.RefiningScore * gap;
        return (worthCutting.ConvertAll(range => range.Cut), pays);
    }
}
