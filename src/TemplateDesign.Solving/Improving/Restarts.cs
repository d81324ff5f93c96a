using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Improving.Redesigning;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>
/// Has a plan designed again and again, with about as many templates, and keeps the best. A plan too large for one
/// <see cref="Redesign"/> is taken a part at a time.
/// </summary>
internal sealed class Restarts(ExactSearch exact, Shuffler shuffler, Budget budget)
{
    private const int SmallestPart = 12, LargestPart = 24;

    // Efforts, as multiples of a redesign's.
    private const double ShortPolish = 0.1, LongPolish = 0.5, LongSeek = 2;

    // A share of the plan's waste that polishing may well make up.
    private const double Close = 0.05;

    private bool hasFailed;

    /// <summary>The best plan seen, which is the start itself if none was better. It may leave some of the budget.</summary>
    public Draft Improve(Problem problem, Goal goal, Draft start)
    {
        if (start.Templates.Length > Redesign.MostTemplates && !goal.IsMetBy(problem, start))
        {
            return InParts(problem, goal, start);
        }

        var best = start;
        while (!budget.IsOver && Redesign.Suits(problem, best.Templates.Length, budget.Left) && !goal.IsMetBy(problem, best))
        {
            best = Restart(problem, goal, best);
        }

        return best;
    }

    private Draft InParts(Problem problem, Goal goal, Draft start)
    {
        var plan = new WorkingPlan(problem, start);
        var neighbours = new Neighbours(plan, exact, shuffler);
        bool improved = false;
        while (plan.Templates.Count > LargestPart && !budget.IsOver)
        {
            int count = plan.Templates.Count, free = SmallestPart + shuffler.Below(LargestPart - SmallestPart + 1);
            neighbours.Free(plan.Templates[shuffler.Below(count)], free);
            var (part, variations) = plan.Part(neighbours.Freed);
            budget.Spend(100L * part.Count);
            if (!Redesign.Suits(part, free, budget.Left))
            {
                break;
            }

            var old = plan.InPart(neighbours.Freed);
            if (Restart(part, goal.Beside(count - free), old) is var found && !ReferenceEquals(found, old))
            {
                plan.Replace(neighbours.Freed, found, variations);
                improved = true;
            }
        }

        return improved ? plan.ToDraft() : start;
    }

    /// <summary>One redesign, polished. The start, if that is better.</summary>
    private Draft Restart(Problem problem, Goal goal, Draft start)
    {
        int count = start.Templates.Length;
        long fewest = goal.Fewest(problem);
        long effort = Math.Min(Redesign.Effort(problem, count), (long)(budget.Left * 0.8));
        bool seeksFewer = goal.WantsFewerThan(count) && count > fewest && (!hasFailed || shuffler.Below(4) > 0);
        var found = seeksFewer
            ? SeekFewer(problem, start, goal.TemplatePrice < Goal.AnyPrice ? Math.Max(fewest, goal.MostTemplates) : fewest)
            : budget.WithShare(effort, share =>
                Redesign.FewestSteps(problem, start, count + CountChange(goal, count, fewest), shuffler, share));
        if (found is null)
        {
            return start;
        }

        // A short polish tells whether a longer one could pay.
        found = Polish(problem, goal, found, (long)(effort * ShortPolish));
        double behind = found.Total() - start.Total() - goal.Worth(count, found.Templates.Length);
        bool isClose = Math.Abs(behind) < Close * (start.Total() - problem.Floor);
        return goal.Better(start, isClose ? Polish(problem, goal, found, (long)(effort * LongPolish)) : found)!;
    }

    /// <summary>Far above the fewest templates that could be wanted, it takes long strides until one fails.</summary>
    private Draft? SeekFewer(Problem problem, Draft start, long fewest)
    {
        int count = start.Templates.Length, saved = hasFailed ? 1 : (int)Math.Max(1, (count - (1.5 * fewest)) / 3);
        long effort = (long)(Redesign.Effort(problem, count) * (saved > 1 ? 0.5 : LongSeek));
        var found = budget.WithShare(effort, share => Redesign.Any(problem, start, count - saved, shuffler, share));
        hasFailed |= found is null;
        return found;
    }

    private int CountChange(Goal goal, int count, long fewest)
    {
        int change = shuffler.Below(4) switch { 0 => -1, 1 => 1, _ => 0 };
        bool mayPay = change < 0 ? count > fewest && goal.Worth(count, count - 1) > 0 : !goal.WantsFewerThan(count + 1);
        return goal.TemplatePrice == 0 && count < goal.MostTemplates ? 1 : mayPay ? change : 0;
    }

    private Draft Polish(Problem problem, Goal goal, Draft draft, long effort) =>
        budget.WithShare(effort, share => NeighbourhoodSearch.Improve(problem, goal, draft, exact, shuffler, share));
}
