using TemplateDesign.Solving.Model;
using static System.FormattableString;

namespace TemplateDesign.Solving.Claims;

/// <summary>The few numbers that the planner and the ledger know about an order.</summary>
internal sealed record Setup
{
    public required SolveMethod Method { get; init; }

    /// <summary>The order's own costs; null with dies.</summary>
    public required Costs? Costs { get; init; }

    public required bool HasDies { get; init; }

    public required int Variations { get; init; }

    /// <summary>The order's own cap on templates.</summary>
    public required int? AllowedTemplates { get; init; }

    /// <summary>Whether the upper limit is only assumed, and so may be dropped.</summary>
    public required bool AssumesLimit { get; init; }

    public required decimal GapPercent { get; init; }

    /// <summary>The fewest templates that counting leaves each group, on whichever die.</summary>
    public required long[] FewestByGroup { get; init; }

    /// <summary>The sum of those.</summary>
    public required long FewestTemplates { get; init; }

    /// <summary>In the sequence of <see cref="Part.Of"/>.</summary>
    public required PartSetup[] Parts { get; init; }

    public bool Proves() => Methods.Method.Of(Method).Proves;

    public int Groups() => FewestByGroup.Length;

    /// <summary>Whether groups compete for the templates that the order allows.</summary>
    public bool SharesCap() => AllowedTemplates is not null && Groups() > 1;

    public bool AsksFewestSheets() => !HasDies && Costs is null && AllowedTemplates is not null;

    public bool AsksFewestTemplates() => !HasDies && Parts[0].Weights.Sheet == 0;

    /// <summary>The most that the cap on templates can leave for a group, as every other takes at least its fewest.</summary>
    public int TemplatesLeftFor(int group) =>
        AllowedTemplates is { } allowed ? (int)Math.Max(0, allowed - FewestTemplates + FewestByGroup[group]) : int.MaxValue;

    /// <exception cref="OrderException">The order is not valid, or its plan could not be written out.</exception>
    public static Setup For(SplitOrder split)
    {
        var order = split.Order;
        OrderValidator.Validate(order);
        var method = Methods.Method.Of(order.Method);
        method.Validate(order);
        long[] fewest = CountingBounds.FewestByGroup(split.Parts);
        RefuseUnwritable(order, Whole.Sum(fewest));
        return new Setup
        {
            Method = order.Method,
            Costs = order.Costs,
            HasDies = order.Dies is not null,
            Variations = order.Variations.Count,
            AllowedTemplates = order.Templates,
            AssumesLimit = Objectives.AssumesLimit(order),
            GapPercent = order.GapPercent,
            FewestByGroup = fewest,
            FewestTemplates = Whole.Sum(fewest),
            Parts = [.. split.Parts.ConvertAll(part => PartSetup.For(part, method))],
        };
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
