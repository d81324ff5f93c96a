using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>
/// Frees a few related templates and has the exact search make them again: one fewer, as many, or one more.
/// As in annealing, it accepts a slightly worse plan early on, and only better ones by the end of its budget.
/// </summary>
internal sealed class NeighbourhoodSearch(Problem problem, Goal goal, ExactSearch exact, Shuffler shuffler)
{
    private readonly long floor = problem.Floor, fewest = Obstacles.FewestTemplates(problem);
    private readonly List<DraftTemplate> freed = [];
    private readonly HashSet<long> exhausted = [];

    private readonly Move[] moves =
    [
        new(2, 1, 0.1), new(3, 2, Tune.W2), new(4, 3, Tune.W3), new(5, 4, Tune.W4),
        new(1, 1, 0.02), new(2, 2, Tune.W2), new(3, 3, 2 * Tune.W3), new(4, 4, Tune.W4),
        new(1, 2, 0.2), new(2, 3, Tune.W3 / 2),
        new(2, 2, Tune.KICK / 4, Shakes: true), new(3, 3, Tune.KICK / 2, Shakes: true),
    ];

    public Draft Improve(Draft start, Budget budget)
    {
        var plan = new WorkingPlan(problem, start);
        budget.Spend(200L * problem.Count);
        var best = start;
        long bestTotal = start.Total(), length = Math.Max(1, budget.Left);
        while (!budget.IsOver && !IsUnbeatable(best.Templates.Length, bestTotal))
        {
            int count = plan.Templates.Count;
            double waste = (double)(bestTotal - floor) / best.Templates.Length;
            double heat = Tune.T0 * waste * budget.Left / length;
            var move = NextMove(count, out long spentBefore);
            long before = budget.Spent;
            if (Try(plan, move, -heat * Math.Log(1 - shuffler.Fraction()), length, budget)
                && goal.Prefers(plan.Templates.Count, plan.Total, best.Templates.Length, bestTotal))
            {
                (best, bestTotal) = (plan.ToDraft(), plan.Total);
                budget.Spend(count);
            }

            move.Turn = spentBefore + (long)((budget.Spent - before) / move.Share);
        }

        return best;
    }

    private bool IsUnbeatable(int templates, long total) =>
        total == floor && (templates == fewest || (goal.TemplatePrice == 0 && templates <= goal.MostTemplates));

    /// <summary>The move that has had least of its share of the effort, among those that could be accepted.</summary>
    private Move NextMove(int count, out long turn)
    {
        Move? next = null;
        foreach (var move in moves)
        {
            bool possible = move.Free <= count && count + move.Remake - move.Free >= fewest && goal.Worth(count, count + move.Remake - move.Free) > -Goal.AnyPrice;
            next = possible && (next is null || move.Turn < next.Turn) ? move : next;
        }

        turn = next!.Turn;
        foreach (var move in moves)
        {
            move.Turn = Math.Max(move.Turn, turn);
        }

        return next;
    }

    private bool Try(WorkingPlan plan, Move move, double tolerance, long length, Budget budget)
    {
        int count = plan.Templates.Count;
        ChooseRelated(plan, move.Free);
        long total = 0, key = move.Remake;
        foreach (var template in freed)
        {
            total += template.Run;
            key = unchecked(key + Mix(template));
        }

        budget.Spend(300);
        bool polishes = move.Remake == move.Free && !move.Shakes;
        if (polishes && exhausted.Contains(key))
        {
            budget.Spend(move.Typical / 8);
            return false;
        }

        var (part, variations) = plan.Part(freed);
        budget.Spend(30L * part.Count);
        double allowed = total + goal.Worth(count, count + move.Remake - move.Free) + (polishes ? -1 : tolerance);
        long cap = (long)Math.Min(allowed, Math.Min(Obstacles.Ceiling(part), move.Remake * Obstacles.LongestRun(part)));
        if (cap < part.Floor || Obstacles.FewestTemplates(part) > move.Remake)
        {
            return false;
        }

        Stats.Moves++;
        var allowance = new Budget(Math.Clamp(length / 16, Budget.Millisecond / 4, (long)(Tune.ME * Budget.Millisecond)), budget.Cancellation);
        var (found, left) = exact.Search(part, [ExactSearch.Root(part, new(move.Remake, 0, cap))], cap, allowance, shuffler, move.Shakes);
        budget.Spend(move.Typical = 2000 + allowance.Spent);
        if (found is null)
        {
            _ = polishes && left.Count == 0 && exhausted.Add(key);
            return false;
        }

        plan.Replace(freed, found, variations);
        return true;

        static long Mix(DraftTemplate template)
        {
            long hash = template.Run;
            foreach (var (i, slots) in template.Layout)
            {
                hash = unchecked(hash + (((i * 1024L) + slots) * ((i * 0x9E3779B97F4A7C1L) ^ (template.Run * 0x6659FD93D6E8FEB8))));
            }

            return hash;
        }
    }

    /// <summary>Each template after the first shares a variation with one already chosen, or has a like run, or is any at all.</summary>
    private void ChooseRelated(WorkingPlan plan, int count)
    {
        var all = plan.Templates;
        freed.Clear();
        freed.Add(all[shuffler.Below(all.Count)]);
        while (freed.Count < count)
        {
            var anchor = freed[shuffler.Below(freed.Count)];
            double way = shuffler.Fraction();
            DraftTemplate next;
            if (way < Tune.SH)
            {
                next = anchor;
                for (int k = 0; k < anchor.Layout.Length && freed.Contains(next); k++)
                {
                    var holders = plan.Holding(anchor.Layout[shuffler.Below(anchor.Layout.Length)].Variation);
                    next = holders[shuffler.Below(holders.Count)];
                }
            }
            else if (way < Tune.SH + Tune.NEAR)
            {
                int reach = 2 + (int)(Tune.WID * all.Count * shuffler.Fraction());
                next = all[Math.Clamp(plan.PlaceOf(anchor.Run) - 1 - reach + shuffler.Below((2 * reach) + 1), 0, all.Count - 1)];
            }
            else
            {
                next = all[shuffler.Below(all.Count)];
            }

            if (!freed.Contains(next))
            {
                freed.Add(next);
            }
        }
    }

    /// <param name="Free">Templates to free.</param>
    /// <param name="Remake">Templates to make in their place.</param>
    /// <param name="Share">Its share of the effort.</param>
    /// <param name="Shakes">Takes the first plan that is good enough, not the best, and so wanders.</param>
    private sealed record Move(int Free, int Remake, double Share, bool Shakes = false)
    {
        public long Turn { get; set; }

        public long Typical { get; set; }
    }
}
