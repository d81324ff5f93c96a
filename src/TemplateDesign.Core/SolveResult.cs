namespace TemplateDesign;

/// <summary>The recommended plan, what is proved about it, and the trade-off around it.</summary>
public sealed record SolveResult
{
    /// <summary>What is known.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>The recommended plan; null when the status is infeasible or unknown.</summary>
    public Plan? Plan { get; init; }

    /// <summary>No plan with the recommended template count has fewer sheets. Null when the order is infeasible.</summary>
    public long? LowerBound { get; init; }

    /// <summary>No plan with any template count costs less. Null without costs, and when the order is infeasible.</summary>
    public decimal? CostLowerBound { get; init; }

    /// <summary>When there is no plan: why, and what to loosen.</summary>
    public string? Reason { get; init; }

    /// <summary>The upper tolerance that was applied because the order set none; null if none was.</summary>
    public decimal? AssumedOverPercent { get; init; }

    /// <summary>The trade-off: one row for each template count tried, fewest first.</summary>
    public IReadOnlyList<TradeOffRow> Options { get; init; } = [];

    /// <summary>Things to know that did not stop the solve.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Solving time.</summary>
    public double Seconds { get; init; }
}

/// <summary>The best that is known with at most a given number of templates.</summary>
public sealed record TradeOffRow
{
    /// <summary>The most templates that this row's plans use.</summary>
    public required int Templates { get; init; }

    /// <summary>What is known about the fewest sheets with this many templates.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>No plan with this many templates has fewer sheets. Null when the row is infeasible.</summary>
    public long? LowerBound { get; init; }

    /// <summary>The plan with the fewest sheets found.</summary>
    public Plan? Plan { get; init; }

    /// <summary>Where the upper limits make the row infeasible: the best plan found without them.</summary>
    public Plan? RelaxedPlan { get; init; }

    /// <summary>Where under-production is allowed: the same layouts, with the runs that come closest to the order.</summary>
    public Plan? BalancedPlan { get; init; }
}

/// <summary>What a solve has established.</summary>
public enum SolveStatus
{
    /// <summary>No plan was found in time, though one may exist.</summary>
    Unknown,

    /// <summary>The plan is valid, but not proved best.</summary>
    Feasible,

    /// <summary>It is proved that no plan is better.</summary>
    Optimal,

    /// <summary>It is proved that no plan exists.</summary>
    Infeasible,
}
