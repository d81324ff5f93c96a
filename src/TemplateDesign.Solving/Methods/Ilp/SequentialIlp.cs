using TemplateDesign.Solving.Improving;
using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Runs;

namespace TemplateDesign.Solving.Methods.Ilp;

/// <summary>
/// The paper's sequential heuristic: the template with the longest run, until the order is complete, then new runs.
/// </summary>
internal static class SequentialIlp
{
    // Looser ceilings give fewer templates and more waste. The paper's own comes first, in case the budget allows no other.
    private static readonly int[] OverPercents = [10, 0, 1, 2, 3, 5, 7, 15, 20, 30, 50, 100, 200, 500, 10_000];

    /// <summary>The plan that best serves the order's objective, over several ceilings; null if none gives a plan.</summary>
    public static Draft? Solve(Order order, Problem problem, Budget budget)
    {
        var goal = Goal.Of(order, MostTemplates(order));
        Draft? best = null;
        foreach (var start in Starts(problem, budget))
        {
            if (start.Finish(MostTemplates(order), budget) is { } templates && new Draft([.. templates]) is var draft
                && problem.Allows(draft))
            {
                best = goal.Better(best, ChooseRuns(order, problem, draft, budget));
            }
        }

        return best;
    }

    public static int MostTemplates(Order order) =>
        (int)Math.Min(order.Templates ?? Limits.Templates, Limits.PlanCells / order.Variations.Count);

    /// <summary>
    /// The whole order under each set of ceilings: overs as a share of each variation's own quantity, then of the mean quantity,
    /// which lets small variations onto long runs. None passes the order's upper limits.
    /// </summary>
    public static IEnumerable<Residual> Starts(Problem problem, Budget budget)
    {
        long mean = Whole.Sum(problem.Needed) / problem.Count;
        List<long[]> tried = [];
        foreach (var (ofMean, percent) in OverPercents.Select(p => (false, p)).Concat(OverPercents.Select(p => (true, p))))
        {
            long[] ceilings = [.. problem.Needed.Select((quantity, i) => Math.Clamp(
                Whole.CeilingDivide(quantity + ((ofMean ? mean : quantity) * percent / 100), problem.Step),
                problem.Least[i],
                problem.Most[i]))];
            if (!budget.IsOver && !tried.Exists(ceilings.SequenceEqual))
            {
                tried.Add(ceilings);
                budget.Spend(300L * problem.Count);
                yield return new Residual(problem, ceilings);
            }
        }
    }

    // The method ends with the goal programme, unless costs say what is best.
    private static Draft ChooseRuns(Order order, Problem problem, Draft draft, Budget budget) => budget.WithShare(
        Math.Min(budget.Left / 4, 50 * Budget.Millisecond),
        share =>
            order.Costs is null ? RunChooser.Closest(problem, draft, share) : RunChooser.FewestSheets(problem, draft, share));
}
