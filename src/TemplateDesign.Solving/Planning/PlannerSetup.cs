using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Methods.Cp;
using TemplateDesign.Solving.Model;
using static System.FormattableString;

namespace TemplateDesign.Solving.Planning;

/// <summary>The few numbers that the planner knows about an order. Totals are in sheets.</summary>
internal sealed record PlannerSetup
{
    public required Objective Objective { get; init; }

    public required SolveMethod Method { get; init; }

    public required Costs? Costs { get; init; }

    public required int Variations { get; init; }

    /// <summary>The run multiple.</summary>
    public required long Step { get; init; }

    public required long Floor { get; init; }

    /// <summary>A best plan needs no longer run.</summary>
    public required long LongestRun { get; init; }

    /// <summary>No plan has fewer templates.</summary>
    public required long FewestTemplates { get; init; }

    /// <summary>The most templates that the method can search exactly; 0 for a heuristic.</summary>
    public required int SearchableTemplates { get; init; }

    /// <summary>The order's own cap on templates.</summary>
    public required int? AllowedTemplates { get; init; }

    public required Reach Strict { get; init; }

    /// <summary>The reach without the upper limits; null when the order has none.</summary>
    public required Reach? Relaxed { get; init; }

    /// <summary>When the upper limit is only assumed: the effort after which, with no plan under it, it is dropped.</summary>
    public required long? DropLimitAfter { get; init; }

    public required decimal GapPercent { get; init; }

    public required long? EffortLimit { get; init; }

    /// <summary>The most effort that a unit gets, unless it cannot be resumed.</summary>
    public required long SliceEffort { get; init; }

    /// <exception cref="OrderException">The order is not valid, or its plan could not be written out.</exception>
    public static PlannerSetup For(Order order, long sliceEffort)
    {
        OrderValidator.Validate(order);
        MethodRules.Validate(order);
        var problem = Problem.Of(Objectives.WithAssumedLimit(order));
        long fewest = Obstacles.FewestTemplates(problem);
        long writable = Math.Min(Limits.Templates, Limits.PlanCells / order.Variations.Count);
        if (fewest > writable && fewest <= (order.Templates ?? long.MaxValue) && problem.MinRun <= problem.MaxRun)
        {
            throw new OrderException(
                "maxRun",
                Invariant($"Runs this short need at least {fewest:N0} templates, ")
                    + Invariant($"and a plan for this order can list {writable:N0}. Raise maxRun, or split the order."));
        }

        long? effortLimit = order.EffortLimit * Budget.Millisecond;
        long patience = (effortLimit ?? (long)(Math.Min(order.TimeLimitSeconds, 10) * 1000 * Budget.Millisecond)) / 4;
        return new PlannerSetup
        {
            Objective = Objectives.Of(order),
            Method = order.Method,
            Costs = order.Costs,
            Variations = order.Variations.Count,
            Step = problem.Step,
            Floor = problem.Floor * problem.Step,
            LongestRun = Obstacles.LongestRun(problem) * problem.Step,
            FewestTemplates = fewest,
            SearchableTemplates = order.Method switch
            {
                SolveMethod.Auto => ExactSearch.MostTemplatesOn(order.Slots),
                SolveMethod.Cp => Math.Max(1, BasicModel.MostProducts / problem.Count),
                _ => 0,
            },
            AllowedTemplates = order.Templates,
            Strict = ReachOf(order, problem),
            Relaxed = problem.HasUpperLimits ? ReachOf(order, problem.WithoutUpperLimits()) : null,
            DropLimitAfter = Objectives.AssumesLimit(order) ? patience : null,
            GapPercent = order.GapPercent,
            EffortLimit = effortLimit,
            SliceEffort = sliceEffort,
        };
    }

    private static Reach ReachOf(Order order, Problem problem)
    {
        long ceiling = Obstacles.Find(order, problem) is null ? Obstacles.Ceiling(problem) : 0;
        long templates = Math.Min(ceiling / problem.MinRun, problem.Count * (long)problem.Spread[0]);
        return new(
            (int)Math.Min(templates, int.MaxValue - 1), Math.Min(ceiling, Problem.Unlimited / problem.Step) * problem.Step);
    }
}

/// <summary>
/// No plan has more templates than this, nor more sheets. Both are 0 when counting shows that there is no plan.
/// </summary>
internal sealed record Reach(int Templates, long Sheets);
