namespace TemplateDesign.Solving.Model;

/// <summary>What makes one plan better than another.</summary>
internal enum Objective
{
    /// <summary>The fewest templates, then the fewest sheets.</summary>
    FewestTemplates,

    /// <summary>The fewest sheets, then the fewest templates.</summary>
    FewestSheets,

    /// <summary>The lowest cost, then the fewest templates.</summary>
    Cheapest,
}

/// <summary>How an order is read: which plan it asks for, and under which upper limits.</summary>
internal static class Objectives
{
    public const decimal AssumedOverPercent = 10;

    public static Objective Of(Order order) => order switch
    {
        // When sheets are free, only templates cost.
        { Costs.Sheet: 0 } => Objective.FewestTemplates,
        { Costs: not null } => Objective.Cheapest,
        { Templates: not null } => Objective.FewestSheets,
        _ => Objective.FewestTemplates,
    };

    /// <summary>
    /// With no upper limit, the fewest templates would always be the most wasteful plan, so a limit is assumed.
    /// </summary>
    public static bool AssumesLimit(Order order) =>
        order is { Costs: null, Templates: null, OverPercent: null, MaxOvers: null }
        && order.Variations.All(variation => variation.MaxQuantity is null || variation.Quantity == 0);

    public static Order WithAssumedLimit(Order order) =>
        AssumesLimit(order) ? order with { OverPercent = AssumedOverPercent } : order;
}
