using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>Frees a few related templates and has the exact search make them again: one fewer, as many, or one more.</summary>
internal sealed class NeighbourhoodSearch(Problem problem, Goal goal, ExactSearch exact, Shuffler shuffler)
{
    private readonly List<DraftTemplate> freed = [];

    public Draft Improve(Draft start, Budget budget)
    {
        var plan = new WorkingPlan(problem, start);
        var best = start;
        long bestTotal = start.Total(), floor = problem.Floor, fewest = Obstacles.FewestTemplates(problem);
        while (!budget.IsOver && !(bestTotal == floor && (best.Templates.Length == fewest || (goal.TemplatePrice == 0 && best.Templates.Length <= goal.MostTemplates))))
        {
            budget.Spend(1000);
            int count = plan.Templates.Count, free = 1 + shuffler.Below(Math.Min(4, count)), remake = free - 1 + shuffler.Below(3);
            if (remake < 1 || remake > 3)
            {
                continue;
            }

            freed.Clear();
            while (freed.Count < free)
            {
                var t = plan.Templates[shuffler.Below(count)];
                if (!freed.Any(f => ReferenceEquals(f, t)))
                {
                    freed.Add(t);
                }
            }

            var (part, variations) = plan.Part(freed);
            double allowed = freed.Sum(t => t.Run) + goal.Worth(count, count + remake - free) - 1;
            long cap = (long)Math.Min(allowed, Math.Min(Obstacles.Ceiling(part), remake * Obstacles.LongestRun(part)));
            if (cap < part.Floor || Obstacles.FewestTemplates(part) > remake)
            {
                continue;
            }

            var allowance = new Budget(Math.Min(budget.Left, Budget.Millisecond), budget.Cancellation);
            var found = exact.Search(part, [ExactSearch.Root(part, new(remake, 0, cap))], cap, allowance, shuffler).Best;
            budget.Spend(allowance.Spent);
            if (found is not null)
            {
                plan.Replace(freed, found, variations);
                if (goal.Prefers(plan.Templates.Count, plan.Total, best.Templates.Length, bestTotal))
                {
                    (best, bestTotal) = (plan.ToDraft(), plan.Total);
                }
            }
        }

        return best;
    }
}
