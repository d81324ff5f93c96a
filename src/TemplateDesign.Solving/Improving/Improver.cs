using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>The way in to finding good plans without proof. Like the exact search that it uses, it serves one thread.</summary>
internal sealed class Improver(ExactSearch exact)
{
    /// <summary>
    /// Builds a first plan, or improves the given one, whose template count need not suit the goal. The answer is
    /// <paramref name="from"/> itself if nothing better was found, and may still have more templates than the goal wants.
    /// </summary>
    public Draft? Improve(Problem problem, Goal goal, Draft? from, long seed, Budget budget) =>
        (from ?? FirstPlan.Build(problem, goal, budget) ?? BlankRepair.Build(problem, goal, exact, new(seed), budget))
            is { } start
            ? NeighbourhoodSearch.Improve(problem, goal, start, exact, new(seed), budget)
            : null;
}
