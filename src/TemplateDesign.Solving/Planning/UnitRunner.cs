using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Improving;
using TemplateDesign.Solving.Methods.Cp;
using TemplateDesign.Solving.Methods.Ilp;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

/// <summary>
/// Does units of work for one order, one at a time. The same unit gives the same report unless it is cancelled.
/// </summary>
internal sealed class UnitRunner(Order order)
{
    private readonly Problem strict = Problem.Of(Objectives.WithAssumedLimit(order));
    private readonly ExactSearch exact = new();

    /// <param name="unit">What to do.</param>
    /// <param name="sources">The outputs of the unit's <see cref="WorkUnit.Sources"/>.</param>
    /// <param name="cancellation">Ends the unit early, with what it has.</param>
    public UnitReport Run(WorkUnit unit, IReadOnlyDictionary<int, UnitOutput> sources, CancellationToken cancellation)
    {
        var problem = unit.Relaxed ? strict.WithoutUpperLimits() : strict;
        var budget = new Budget(unit.Effort, cancellation);
        var band = new Band(unit.Templates, unit.MinSheets / problem.Step, unit.MaxSheets / problem.Step);
        var from = unit.From is null ? null : sources[unit.From.Unit].Plan;
        var boxes = unit.Resume is null ? null : sources[unit.Resume.Unit].Parts[unit.Resume.Index];
        long seed = ((long)order.Seed << 32) + unit.Id;
        var (plan, bound, left) = unit.Kind switch
        {
            UnitKind.Improve => new(Improve(problem, Goal.Of(order, unit.Templates), from, seed, budget), band.Min, []),
            UnitKind.Search => Search(problem, band, boxes, seed, budget),
            _ => Survey(problem, band, from, seed, budget),
        };

        plan = ReferenceEquals(plan, from) ? null : plan;
        var parts = Deal(left, unit.Parts);
        var outcome = new UnitOutcome
        {
            Unit = unit.Id,
            Kind = plan is not null ? OutcomeKind.Plan
                : unit.Kind != UnitKind.Improve && bound > band.Max ? OutcomeKind.Empty
                : cancellation.IsCancellationRequested ? OutcomeKind.Stopped
                : OutcomeKind.Unfinished,
            EffortSpent = budget.Spent,
            Bound = bound * problem.Step,
            Plan = plan is null ? null : new(unit.Id, plan.Templates.Length, plan.Total() * problem.Step),
            Parts = parts.Length,
        };
        return new(outcome, new(plan, parts));
    }

    // The boxes grow from first to last, so dealing them in turn gives each part a like share.
    private static Box[][] Deal(List<Box> boxes, int parts)
    {
        var dealt = new Box[Math.Min(parts, boxes.Count)][];
        for (int k = 0; k < boxes.Count; k++)
        {
            (dealt[k % parts] ??= new Box[Whole.CeilingDivide(boxes.Count - k, parts)])[k / parts] = boxes[k];
        }

        return dealt;
    }

    private Draft? Improve(Problem problem, Goal goal, Draft? from, long seed, Budget budget) => order.Method switch
    {
        SolveMethod.SequentialIlp => SequentialIlp.Solve(order, problem, budget),
        SolveMethod.PoolIlp => PoolIlp.Solve(order, problem, budget),
        SolveMethod.Cp when from is not null => new CpImprover(problem, goal, seed.GetHashCode(), budget).Improve(from),
        SolveMethod.Cp => FirstPlan.Build(problem, goal, budget),
        _ => (from ?? FirstPlan.Build(problem, goal, budget) ?? BlankRepair.Build(problem, goal, exact, new(seed), budget))
            is { } start
            ? NeighbourhoodSearch.Improve(problem, goal, start, exact, new(seed), budget)
            : null,
    };

    private Work Search(Problem problem, Band band, Box[]? boxes, long seed, Budget budget)
    {
        if (order.Method == SolveMethod.Cp)
        {
            var result = CpSearch.Search(problem, band, budget, seed.GetHashCode());
            return new(result.Best, result.Bound, []);
        }

        var (best, left) = exact.Search(problem, boxes ?? [.. ExactSearch.Roots(problem, band)], band.Max, budget);
        long bound = best?.Total() ?? band.Max + 1;
        foreach (var box in left)
        {
            bound = Math.Min(bound, box.MinTotal);
        }

        return new(best, bound, left);
    }

    private Work Survey(Problem problem, Band band, Draft? from, long seed, Budget budget)
    {
        bool searchable =
            order.Method == SolveMethod.Cp || band.Templates <= Math.Min(5, ExactSearch.MostTemplatesOn(problem.Slots));
        var goal = new Goal(0, band.Templates);
        var plan = budget.WithShare(searchable ? budget.Left / 8 : budget.Left, share =>
            Improve(problem, goal, searchable ? goal.Better(from, FirstPlan.Build(problem, goal, share)) : from, seed, share));
        plan = plan?.Templates.Length <= band.Templates ? plan : null;
        band = band with { Max = Math.Min(band.Max, plan?.Total() - 1 ?? band.Max) };
        if (!searchable || band.Max < band.Min)
        {
            return new(plan, band.Min, []);
        }

        var work = Search(problem, band, null, seed, budget);
        return new(work.Plan ?? plan, work.Bound, []);
    }

    private sealed record Work(Draft? Plan, long Bound, List<Box> Left);
}
