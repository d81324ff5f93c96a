using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Model;
using static System.FormattableString;

namespace TemplateDesign.Solving.Claims;

/// <summary>The few numbers that the planner and the ledger know about an order.</summary>
internal sealed record Setup
{
    public required Objective Objective { get; init; }

    public required SolveMethod Method { get; init; }

    /// <summary>The order's own costs; null with dies.</summary>
    public required Costs? Costs { get; init; }

    public required bool HasDies { get; init; }

    public required int Variations { get; init; }

    /// <summary>The order's own cap on templates.</summary>
    public required int? AllowedTemplates { get; init; }

    /// <summary>When the upper limit is only assumed: the effort after which, with no plan under it, it is dropped.</summary>
    public required long? DropLimitAfter { get; init; }

    public required decimal GapPercent { get; init; }

    public required long? EffortLimit { get; init; }

    /// <summary>The most effort that a unit gets, unless it cannot be resumed.</summary>
    public required long SliceEffort { get; init; }

    /// <summary>In the sequence of <see cref="Part.Of"/>.</summary>
    public required PartSetup[] Parts { get; init; }

    public int Groups() => Parts[^1].Group + 1;

    /// <summary>Whether groups compete for the templates that the order allows.</summary>
    public bool SharesCap() => AllowedTemplates is not null && Groups() > 1;

    /// <exception cref="OrderException">The order is not valid, or its plan could not be written out.</exception>
    public static Setup For(Order order, long sliceEffort)
    {
        OrderValidator.Validate(order);
        var method = IMethod.Of(order.Method);
        method.Validate(order);
        var objective = Objectives.Of(order);
        PartSetup[] parts = [.. Part.Of(Objectives.WithAssumedLimit(order)).ConvertAll(
            part => PartSetup.For(part, objective, method))];
        long[] fewest = FewestByGroup(parts);
        long total = Whole.Sum(fewest);
        RefuseUnwritable(order, total);
        if (order.Templates is { } allowed)
        {
            // Every other group takes at least its fewest.
            parts = Array.ConvertAll(parts, part =>
                part with { AllowedTemplates = (int)Math.Max(0, allowed - total + fewest[part.Group]) });
        }

        long? effortLimit = order.EffortLimit * Budget.Millisecond;
        long patience = (effortLimit ?? (long)(Math.Min(order.TimeLimitSeconds, 10) * 1000 * Budget.Millisecond)) / 4;
        return new Setup
        {
            Objective = objective,
            Method = order.Method,
            Costs = order.Costs,
            HasDies = order.Dies is not null,
            Variations = order.Variations.Count,
            AllowedTemplates = order.Templates,
            DropLimitAfter = Objectives.AssumesLimit(order) ? patience : null,
            GapPercent = order.GapPercent,
            EffortLimit = effortLimit,
            SliceEffort = sliceEffort,
            Parts = parts,
        };
    }

    /// <summary>The fewest templates that counting leaves each group, on whichever die.</summary>
    public static long[] FewestByGroup(PartSetup[] parts)
    {
        var fewest = new long[parts[^1].Group + 1];
        Array.Fill(fewest, long.MaxValue);
        foreach (var part in parts)
        {
            fewest[part.Group] = Math.Min(fewest[part.Group], part.FewestTemplates);
        }

        return fewest;
    }

    private static void RefuseUnwritable(Order order, long fewest)
    {
        long writable = Math.Min(Limits.Templates, Limits.PlanCells / order.Variations.Count);
        bool allowsSomeRun = Whole.CeilingDivide(order.MinRun, order.RunMultiple) <= order.MaxRun / order.RunMultiple;
        if (fewest > writable && fewest <= (order.Templates ?? long.MaxValue) && allowsSomeRun)
        {
            throw new OrderException(
                "maxRun",
                Invariant($"Runs this short need at least {fewest:N0} templates, ")
                    + Invariant($"and a plan for this order can list {writable:N0}. Raise maxRun, or split the order."));
        }
    }
}
