namespace TemplateDesign.Solving.Planning;

/// <summary>A result in numbers, with each plan named by the unit that found it.</summary>
internal sealed record Standing
{
    public required SolveStatus Status { get; init; }

    public required PlanRef? Plan { get; init; }

    public required long? LowerBound { get; init; }

    public required decimal? CostLowerBound { get; init; }

    /// <summary>Whether the plans ignore an upper limit that was only assumed.</summary>
    public required bool LimitDropped { get; init; }

    /// <summary>Whether it is proved that the dropped limit cannot be met.</summary>
    public required bool LimitImpossible { get; init; }

    /// <summary>When no plan keeps the cap on templates: a count with which one exists.</summary>
    public required int? EnoughTemplates { get; init; }

    public required IReadOnlyList<StandingRow> Rows { get; init; }

    /// <summary>The units whose outputs hold the plans.</summary>
    public IEnumerable<int> Sources() =>
        Rows.SelectMany(row => new[] { row.Plan, row.RelaxedPlan }).Append(Plan).OfType<PlanRef>().Select(plan =>
            plan.Unit).Distinct();
}

internal sealed record StandingRow(int Templates, SolveStatus Status, long? LowerBound, PlanRef? Plan, PlanRef? RelaxedPlan);
