using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Improving.Annealing;
using TemplateDesign.Solving.Improving.Exchange;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>
/// The primal heuristics: the way in to finding good plans without proof. Like the exact search that it uses, it serves one
/// thread. docs/improving.md has each method's model and references.
/// </summary>
internal sealed class Improver(ExactSearch exact, Heuristic? off = null)
{
    private static readonly ImproverParameters Tuning = new();

    public Portfolio Portfolio { get; } = new(off);

    /// <summary>
    /// Builds a first plan, or improves the given one, whose template count need not suit the goal. The answer is
    /// <paramref name="from"/> itself if nothing better was found, and may still have more templates than the goal wants.
    /// </summary>
    public Draft? Improve(Problem problem, Goal goal, Draft? from, long seed, Budget budget)
    {
        var random = new SplitMix(seed);
        var plan = from ?? FirstPlan.Build(problem, goal, budget, Portfolio) ?? SearchForAny(problem, goal, random, budget);
        if (plan is null)
        {
            return null;
        }

        if (from?.Templates.Length > goal.MostTemplates && !problem.HasUpperLimits)
        {
            // Merging a few templates can be dear, or impossible where each variation has one slot, so a fresh plan competes.
            var merged = budget.WithShare(budget.Left / 4, share => ImproveSlice(problem, goal, from, random, share));
            plan = goal.Better(merged, FirstPlan.Build(problem, goal, budget, Portfolio))!;
        }

        // The first plan of a tiny problem is wanted at once: an order may have a thousand of them.
        long effort = from is null ? Tuning.FirstEffortPerPair * problem.Count * problem.Count : long.MaxValue;
        return budget.WithShare(effort, share => ImproveSlice(problem, goal, plan, random, share));
    }

    /// <summary>A huge plan is improved a slice at a time, as even taking it all in would use up a unit.</summary>
    private Draft ImproveSlice(Problem problem, Goal goal, Draft plan, SplitMix random, Budget budget)
    {
        var all = plan.Templates;
        long placements = 0;
        Array.ForEach(all, template => placements += template.Layout.Length);
        int count = (int)Math.Min(all.Length, all.Length * Tuning.MostPlacements / placements);
        if (count == all.Length)
        {
            return ImproveWhole(problem, goal, plan, random, budget);
        }

        int first = random.Below(all.Length - count + 1);
        DraftTemplate[] others = [.. all[..first], .. all[(first + count)..]];
        var slice = new Draft(all[first..(first + count)]);
        budget.Spend(Math.Min(3 * placements, budget.Left / 2));
        var better = ImproveWhole(problem.After(others), goal.Beside(others.Length), slice, random, budget);
        return ReferenceEquals(better, slice) ? plan : new([.. others, .. better.Templates]);
    }

    private Draft ImproveWhole(Problem problem, Goal goal, Draft plan, SplitMix random, Budget budget)
    {
        if (plan.Templates.Length >= Tuning.FewestAnnealed)
        {
            plan = Try(Heuristic.ExchangeAnnealing, goal, plan, budget, ExchangeShare(problem, plan), share =>
                ExchangeAnnealing.Run(problem, goal, plan, random, share))!;
            long effort = (long)(budget.Left * RestartsShare(problem, plan, budget.Left));
            plan = budget.WithShare(effort, share => new Restarts(problem, goal, exact, Portfolio, random, share).Improve(plan));
        }

        return Try(Heuristic.NeighbourhoodSearch, goal, plan, budget, 1, share =>
            LargeNeighbourhoodSearch.Improve(problem, goal, plan, exact, Portfolio, random, share))!;
    }

    /// <summary>Exchanges pay where the rules keep most variations on one template each.</summary>
    private static double ExchangeShare(Problem problem, Draft plan) =>
        Math.Max(problem.Count, plan.Templates.Length) > Tuning.MostExchanged ? 0
        : problem.Sharing.MostVariations <= Tuning.SmallCap ? Tuning.ExchangeUnderSmallCap
        : problem.Sharing.LimitsVariations ? Tuning.Exchange
        : problem.HasUpperLimits && (problem.Sharing.LimitsInks || IsUnsplit(problem)) ? Tuning.Exchange
        : 0;

    /// <summary>A restart that needs the whole budget gets it, as it must be polished before it can compete.</summary>
    private static double RestartsShare(Problem problem, Draft plan, long effort) =>
        problem.HasUpperLimits ? Tuning.Restarts
        : problem.Sharing.LimitsInks ? Tuning.RestartsUnderInks
        : GuidedAnnealing.Effort(problem, plan.Templates.Length) > effort ? 1
        : Tuning.Restarts;

    private static bool IsUnsplit(Problem problem) => Array.TrueForAll(problem.MaxTemplates, most => most <= 1);

    /// <summary>For rules too tight for a quick plan. Each search suits other rules, so each gets a share.</summary>
    private Draft? SearchForAny(Problem problem, Goal goal, SplitMix random, Budget budget)
    {
        double partitioning = IsUnsplit(problem) || problem.AllowBlanks ? Tuning.PartitionUnsplit : Tuning.Partition;
        return Try(Heuristic.PartitionSearch, goal, null, budget, partitioning, share =>
                PartitionSearch.Build(problem, random, share))
            ?? Try(Heuristic.BlankRepair, goal, null, budget, 1, share => BlankRepair.Build(problem, goal, exact, random, share));
    }

    private Draft? Try(
        Heuristic heuristic, Goal goal, Draft? incumbent, Budget budget, double share, Func<Budget, Draft?> find) =>
        share == 0 || budget.IsOver
            ? incumbent
            : Portfolio.Try(heuristic, goal, incumbent, () => budget.WithShare((long)(budget.Left * share), find));
}

/// <summary>The tuning of <see cref="Improver"/>. Each share is of the effort that the heuristics before it have left.</summary>
/// <param name="FirstEffortPerPair">The most effort on polishing a first plan, for each pair of variations.</param>
/// <param name="MostPlacements">A plan with more is improved a slice at a time.</param>
/// <param name="FewestAnnealed">With fewer templates, the neighbourhood search remakes the whole plan in one move.</param>
/// <param name="MostExchanged">With more variations or templates, exchanges seldom leave all of them valid at once.</param>
/// <param name="SmallCap">The largest cap on variations a template under which exchanges do most of the work.</param>
/// <param name="ExchangeUnderSmallCap">The exchange annealing's share under such a cap.</param>
/// <param name="Exchange">Its share under a larger cap, or under upper limits with inks or unsplit variations.</param>
/// <param name="Restarts">The guided annealing's usual share.</param>
/// <param name="RestartsUnderInks">Its share where inks, which its sampler cannot see, are the only tight rule.</param>
/// <param name="Partition">The partition search's share of the search for a first plan. Blank repair has the rest.</param>
/// <param name="PartitionUnsplit">The same, if each variation must be on one template or blanks are allowed.</param>
internal sealed record ImproverParameters(
    long FirstEffortPerPair = 10_000, long MostPlacements = 100_000, int FewestAnnealed = 5, int MostExchanged = 300,
    int SmallCap = 6, double ExchangeUnderSmallCap = 0.7, double Exchange = 0.25,
    double Restarts = 0.8, double RestartsUnderInks = 0.1, double Partition = 0.125, double PartitionUnsplit = 0.5);
