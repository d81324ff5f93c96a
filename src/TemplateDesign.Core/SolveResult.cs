using System.Text.Json.Serialization;

namespace TemplateDesign;

/// <summary>The recommended plan, what is proved about it, and the trade-off around it.</summary>
public sealed record SolveResult
{
    /// <summary>What is known.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>The recommended plan; null when the status is infeasible or unknown.</summary>
    public Plan? Plan { get; init; }

    /// <summary>
    /// Where balancing changed the runs: the plan as it was before, which the status and the bounds describe. Else null.
    /// </summary>
    public Plan? Unbalanced { get; init; }

    /// <summary>The order's reference.</summary>
    public string? Reference { get; init; }

    /// <summary>
    /// No plan with the recommended template count has fewer sheets. With dies, that is with each group on its die and with
    /// its count. With <see cref="Order.Templates"/> and no costs, it holds for every count up to that. Null when the order is
    /// infeasible.
    /// </summary>
    public long? LowerBound { get; init; }

    /// <summary>No plan with any template count costs less. Null without costs, and when the order is infeasible.</summary>
    public decimal? CostLowerBound { get; init; }

    /// <summary>No plan that keeps the order has fewer templates. Null when the order is infeasible.</summary>
    public int? TemplatesLowerBound { get; init; }

    /// <summary>
    /// From the plan down to its bound, as a share of the plan: in cost where there are costs, else in sheets. Null with no plan.
    /// </summary>
    public decimal? GapPercent => (Status, Unbalanced ?? Plan) switch
    {
        (_, null) => null,
        (SolveStatus.Optimal, _) => 0,
        (_, { Cost: { } cost }) => Gaps.Percent(cost, CostLowerBound ?? 0),
        (_, var plan) => Gaps.Percent(plan.Sheets, LowerBound ?? 0),
    };

    /// <summary>When there is no plan: why, and what to loosen.</summary>
    public string? Reason { get; init; }

    /// <summary>The upper tolerance that was applied because the order set none; null if none was.</summary>
    public decimal? AssumedOverPercent { get; init; }

    /// <summary>The trade-off: one row for each template count tried, fewest first.</summary>
    public IReadOnlyList<TradeOffRow> Options { get; init; } = [];

    /// <summary>With dies: what each group would cost on each of them.</summary>
    public IReadOnlyList<DieOption> Dies { get; init; } = [];

    /// <summary>Things to know that did not stop the solve.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Solving time.</summary>
    public double Seconds { get; init; }

    /// <summary>The changes that <see cref="Reason"/> recommends with a value; null for none.</summary>
    [JsonInclude]
    internal IReadOnlyList<Advice>? Advice { get; init; }
}

/// <summary>The best that is known with at most a given number of templates.</summary>
public sealed record TradeOffRow
{
    /// <summary>The most templates that this row's plans use.</summary>
    public required int Templates { get; init; }

    /// <summary>What is known about the fewest sheets with this many templates, on any dies.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>No plan with this many templates has fewer sheets. Null when the row is infeasible.</summary>
    public long? LowerBound { get; init; }

    /// <summary>Where a group has a choice of dies: the status with each group on the die that is recommended for it.</summary>
    public SolveStatus? StatusOnChosenDies { get; init; }

    /// <summary>The bound that goes with <see cref="StatusOnChosenDies"/>.</summary>
    public long? LowerBoundOnChosenDies { get; init; }

    /// <summary>The plan with the fewest sheets found.</summary>
    public Plan? Plan { get; init; }

    /// <summary>Where the upper limits make the row infeasible: the best plan found without them.</summary>
    public Plan? RelaxedPlan { get; init; }

    /// <summary>Where under-production is allowed: the same layouts, with the runs that come closest to the order.</summary>
    public Plan? BalancedPlan { get; init; }
}

/// <summary>What is known about printing one group on one die.</summary>
public sealed record DieOption
{
    /// <summary>The die's name.</summary>
    public required string Die { get; init; }

    /// <summary>The group; null for the variations that have none.</summary>
    public string? Group { get; init; }

    /// <summary>Whether the recommended plan prints the group on this die.</summary>
    public bool Chosen { get; init; }

    /// <summary>What is known about the lowest cost. A die is searched only while it could be the cheapest.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>The templates of the cheapest plan found; null if none was.</summary>
    public int? Templates { get; init; }

    /// <summary>That plan's sheets.</summary>
    public long? Sheets { get; init; }

    /// <summary>That plan's cost.</summary>
    public decimal? Cost { get; init; }

    /// <summary>The group cannot be printed on this die for less. Null when no plan for the order has it there.</summary>
    public decimal? CostLowerBound { get; init; }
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
