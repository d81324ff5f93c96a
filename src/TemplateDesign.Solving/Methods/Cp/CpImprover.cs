using TemplateDesign.Solving.Improving;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods.Cp;

/// <summary>
/// The devices of section 4.3: solve in a coarser unit, and search windows of runs around a known plan. Both cut off valid plans,
/// so they give plans and never a bound.
/// </summary>
internal sealed class CpImprover(Problem problem, Goal goal, int seed, Budget budget)
{
    // The paper's coarse solve had about 25 steps in all, and its others a few hundred.
    private const long CoarsestTotal = 20, FinestTotal = 500;
    private const long LeastUsefulEffort = 100 * Budget.Millisecond;

    private readonly Random random = new(seed);

    /// <summary>The plan that the goal prefers, of the start and those found.</summary>
    public Draft Improve(Draft start)
    {
        var band = BandToBeat(start);
        budget.Spend(Budget.Millisecond);
        if (budget.Left < LeastUsefulEffort || BasicModel.IsPlainlyEmpty(problem, band) || !BasicModel.CanHold(problem, band))
        {
            budget.Spend(budget.Left);
            return start;
        }

        var coarse = budget.WithShare(budget.Left / 2, share => InCoarserUnit(band, share));
        var lead = coarse ?? (start.Templates.Length <= band.Templates ? start : null);
        return goal.Better(start, lead is null ? null : Descend(lead, band.Templates))!;
    }

    /// <summary>
    /// The problem in units of so many steps. Its limits are rounded inwards, so its plans scale up to valid ones.
    /// </summary>
    public static Problem Coarsen(Problem problem, long unit) => problem with
    {
        Least = Array.ConvertAll(problem.Least, least => Whole.CeilingDivide(least, unit)),
        Most = Array.ConvertAll(problem.Most, most => most == Problem.Unlimited ? most : most / unit),
        MinRun = Whole.CeilingDivide(problem.MinRun, unit),
        MaxRun = problem.MaxRun / unit,
    };

    /// <summary>A template count near the plan's, and the totals with which it would be preferred.</summary>
    private Band BandToBeat(Draft plan)
    {
        int now = plan.Templates.Length;
        int change = goal.TemplatePrice == 0 ? 1 : random.Next(-1, goal.TemplatePrice < Goal.AnyPrice ? 2 : 1);
        int count = (int)Math.Min(goal.MostTemplates, Math.Max(CountingBounds.FewestTemplates(problem), now + change));
        double most = Math.Min(plan.Total() - 1 + goal.Worth(now, count), count * CountingBounds.LongestRun(problem));
        return new(count, problem.MaterialBound, (long)Math.Max(0, Math.Min(most, CountingBounds.Ceiling(problem))));
    }

    private Draft? InCoarserUnit(Band band, Budget share)
    {
        // Quantities tend to be round numbers, so the units are too.
        long[] units = [.. Enumerable.Range(0, 13)
            .SelectMany(power => Array.ConvertAll([1, 2, 5], k => k * (long)Math.Pow(10, power)))
            .Where(unit =>
                problem.MaterialBound / unit <= FinestTotal && (unit == 1 || problem.MaterialBound / unit >= CoarsestTotal))];
        long unit = units[random.Next(units.Length)];
        var coarse = Coarsen(problem, unit);
        var reach = new Band(band.Templates, coarse.MaterialBound, Whole.CeilingDivide(band.Max, unit));
        if (BasicModel.IsPlainlyEmpty(coarse, reach))
        {
            return null;
        }

        var branching = random.Next(3) == 0 ? Branching.Free : Branching.SlotsFirst;
        return CpSolve.Run(CpSolve.FullModel(coarse, reach), branching, random.Next(), share).Best is { } found
            ? Shorten(new Draft(Array.ConvertAll(found.Templates, template => template with { Run = template.Run * unit })))
            : null;
    }

    /// <summary>Searches one window around the plan's runs, and then single points near them, which are far quicker.</summary>
    private Draft Descend(Draft plan, int templates)
    {
        BasicModel? basic = null;
        for (bool first = true; !budget.IsOver && plan.Total() > problem.MaterialBound; first = false)
        {
            long[] runs =
                [.. new long[templates - plan.Templates.Length], .. plan.Templates.Select(template => template.Run).Order()];
            basic ??= CpSolve.FullModel(problem, new(templates, problem.MaterialBound, plan.Total() - 1));
            basic.SetWindow(first ? runs : Nearby(runs), first ? Distance(plan.Total()) : 0);
            var found = budget.WithShare(
                first ? budget.Left / 3 : LeastUsefulEffort * templates,
                share => CpSolve.Run(basic, first ? Branching.SlotsFirst : Branching.Free, random.Next(), share).Best);
            (plan, basic) = found is null ? (plan, basic) : (Shorten(found), null);
        }

        return plan;
    }

    /// <summary>The runs with some steps moved from one to another, and a few taken off.</summary>
    private long[] Nearby(long[] runs)
    {
        long[] moved = [.. runs];
        long total = Whole.Sum(runs), shift = Distance(total);
        moved[random.Next(runs.Length)] += shift;
        moved[random.Next(runs.Length)] -= shift;
        moved[random.Next(runs.Length)] -= Distance(total - problem.MaterialBound);
        return [.. moved.Select(run => Math.Max(0, run)).Order()];
    }

    // From a thousandth to an eighth of the whole, each scale as likely as the next.
    private long Distance(long whole) => 1 + (long)(whole / Math.Pow(2, 3 + (7 * random.NextDouble())));

    private Draft Shorten(Draft plan)
    {
        var basic = new BasicModel(problem, new(plan.Templates.Length, problem.MaterialBound, plan.Total()));
        basic.FixLayouts(plan);

        // This is done even when the budget has just run out: it is quick, and often gains more than the search did.
        var small = new Budget(LeastUsefulEffort, budget.Cancellation);
        var shorter = CpSolve.Run(basic, Branching.Free, 0, small).Best;
        budget.Spend(small.Spent);
        return shorter ?? plan;
    }
}
