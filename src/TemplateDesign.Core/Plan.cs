namespace TemplateDesign;

/// <summary>The templates to make, how long to run each, and what that yields.</summary>
public sealed record Plan
{
    /// <summary>The sum of the runs.</summary>
    public required long Sheets { get; init; }

    /// <summary>The templates. The solver lists the longest run first, and identical layouts side by side.</summary>
    public required IReadOnlyList<Template> Templates { get; init; }

    /// <summary>Ordered against made, in the order's sequence. A plan given to the checker may leave it empty.</summary>
    public IReadOnlyList<PlannedVariation> Variations { get; init; } = [];

    /// <summary>Templates, make-ready and sheets together; null when the order has no costs.</summary>
    public decimal? Cost { get; init; }

    /// <summary>Printed slots that are not needed: overs and blanks.</summary>
    public long Waste { get; init; }

    /// <summary>The waste as a share of all printed slots.</summary>
    public double WastePercent { get; init; }

    /// <summary>Items over and items under, added together without sign.</summary>
    public long TotalDeviation { get; init; }

    /// <summary>Total made against total needed; negative when the plan under-produces.</summary>
    public double OverallDeviationPercent { get; init; }

    /// <summary>The deviation, with its sign, of the variation that is furthest from what is needed.</summary>
    public double LargestDeviationPercent { get; init; }
}

/// <summary>One plate and its run.</summary>
/// <param name="Run">Sheets to print from it.</param>
/// <param name="Slots">Its layout: how many slots each variation has, in the order's sequence.</param>
public sealed record Template(long Run, IReadOnlyList<int> Slots)
{
    /// <summary>The name of its die; null when the order has no dies.</summary>
    public string? Die { get; init; }

    /// <summary>The group of its variations; null when they have none.</summary>
    public string? Group { get; init; }
}

/// <summary>What a plan yields of one variation.</summary>
/// <param name="Name">The variation's name.</param>
/// <param name="Ordered">Items ordered.</param>
/// <param name="Made">Items made.</param>
public sealed record PlannedVariation(string Name, long Ordered, long Made)
{
    /// <summary>The variation's id, if it has one.</summary>
    public string? Id { get; init; }

    /// <summary>Items needed for whole packs and spoilage; null when the order has neither.</summary>
    public long? Needed { get; init; }

    /// <summary>This variation's share of the plan's cost. The shares add up to that cost exactly.</summary>
    public decimal? Cost { get; init; }
}
