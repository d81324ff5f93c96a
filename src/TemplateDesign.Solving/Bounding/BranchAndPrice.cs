using TemplateDesign.Solving.Bounding.SafeBound;
using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding;

/// <summary>
/// Best-first branch-and-price (Barnhart, Johnson, Nemhauser, Savelsbergh and Vance, 1998), which bounds plans of many
/// templates. A node bounds the sorted runs. Its relaxation is the linear programme in <see cref="Master.RestrictedMaster"/>,
/// and its value is the <see cref="LagrangianBound"/> of that programme's duals. See docs/bounds.md.
/// </summary>
internal sealed class BranchAndPrice
{
    private readonly Relaxation relaxation;
    private readonly Frontier frontier;
    private readonly NodeStepper stepper;
    private readonly NodeSolver nodeSolver;
    private readonly Budget budget;

    private BranchAndPrice(
        Problem problem, BoundTask task, Node? first, ExactSearch exact, Budget budget, BoundParameters parameters)
    {
        (relaxation, this.budget) = (new(problem, task.Objective, parameters.Caps), budget);
        frontier = new(relaxation, task);
        stepper = new(relaxation, parameters) { Latest = first?.Start };
        nodeSolver = new(relaxation, frontier, exact, parameters, first?.Account ?? new(Share: 1, Debt: 0), budget);
    }

    /// <summary>Works until the budget is over or no node is open. The same arguments give the same result.</summary>
    /// <param name="problem">What to bound.</param>
    /// <param name="task">What to prove. From one call to the next, its objective must stay the same.</param>
    /// <param name="batch">Nodes that an earlier call left, or null to start on all plans.</param>
    /// <param name="batches">Into how many to deal what is left.</param>
    /// <param name="exact">That of the calling thread.</param>
    /// <param name="budget">Charged with the work.</param>
    /// <param name="parameters">Null for the usual ones.</param>
    public static BoundResult Run(
        Problem problem, BoundTask task, Node[]? batch, int batches, ExactSearch exact, Budget budget,
        BoundParameters? parameters = null)
    {
        var search = new BranchAndPrice(problem, task, batch?[0], exact, budget, parameters ?? new());
        Array.ForEach(batch ?? search.Roots(task), search.frontier.Add);
        while (!budget.IsOver && search.frontier.Take() is { } node)
        {
            search.Visit(node);
        }

        var account = search.nodeSolver.AccountOf(batches);
        var dealt = search.frontier.Drain().Index()
            .GroupBy(entry => entry.Index % batches, entry => entry.Item)
            .Select(Node[] (nodes) => [nodes.First() with { Account = account }, .. nodes.Skip(1)]);
        return new(search.frontier.Closed, [.. dealt], search.nodeSolver.Best);
    }

    private Node[] Roots(BoundTask task)
    {
        var objective = task.Objective;
        long affordable = objective.PerTemplate == 0 ? task.MostTemplates
            : (task.Cutoff - 1 - objective.Of(0, relaxation.MaterialBound)) / objective.PerTemplate;
        int most = (int)Math.Clamp(affordable, 0, task.MostTemplates);
        if (most > Limits.Templates)
        {
            frontier.LowerCutoff(objective.Of((most = Limits.Templates) + 1, relaxation.MaterialBound));
        }

        bool hasPlans = most > 0 && relaxation.LongestRun >= relaxation.Problem.MinRun;
        return hasPlans ? [new([new(most, 0, relaxation.LongestRun)], 0)] : [];
    }

    private void Visit(Node node)
    {
        long before = budget.Spent;
        var step = stepper.Step(node, frontier.Cutoff, budget);
        var (next, _, isWorthRevisiting, branching) = step;
        if (next is null || (!budget.IsOver && nodeSolver.Settles(next, step.AgreedRuns, budget.Spent - before)))
        {
            return;
        }

        if (isWorthRevisiting || (branching is null && budget.IsOver))
        {
            frontier.Add(next);
        }
        else if (branching is null)
        {
            frontier.Abandon(next);
        }
        else
        {
            foreach (var child in branching.Children(next.RunBounds, relaxation.Problem.MinRun).OfType<RunBounds[]>())
            {
                frontier.Add(next with { RunBounds = child, Visits = 0 });
            }
        }
    }
}
