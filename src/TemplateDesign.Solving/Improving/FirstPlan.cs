using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>A valid plan at once, for an order of any size. It can fail under tight rules, which proves nothing.</summary>
internal static class FirstPlan
{
    public static Draft? Build(Problem problem, Goal goal, Budget budget)
    {
        var grouped = IfAllowed(GroupedPlan.Build(problem, goal, budget));
        return goal.Better(grouped, IfAllowed(WrappedPlan.Build(problem, budget)));

        Draft? IfAllowed(Draft? draft) => draft is not null && problem.Allows(draft) ? draft : null;
    }
}
