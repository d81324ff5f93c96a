namespace TemplateDesign.Solving.Planning;

// The service stores these between rounds of an orchestration: a change to one needs a new orchestration version.

/// <summary>Everything that the planner remembers.</summary>
internal sealed class PlannerState
{
    public required PlannerSetup Setup { get; init; }

    public Findings Strict { get; init; } = new();

    /// <summary>What is known without the upper limits. It never prunes the search under them.</summary>
    public Findings Relaxed { get; init; } = new();

    /// <summary>Whether an assumed upper limit has been given up.</summary>
    public bool LimitDropped { get; set; }

    public List<WorkUnit> Running { get; init; } = [];

    public int LastId { get; set; }

    /// <summary>Effort by <see cref="UnitKind"/>: spent by units that have ended, and granted to those still running.</summary>
    public long[] Effort { get; init; } = new long[3];
}

/// <summary>The plans and proofs so far, with or without the upper limits.</summary>
internal sealed class Findings
{
    /// <summary>Plans that no other beats in both templates and sheets.</summary>
    public List<PlanRef> Plans { get; init; } = [];

    public List<Row> Rows { get; init; } = [];

    /// <summary>Whether a first plan has been asked for.</summary>
    public bool Started { get; set; }
}

/// <summary>
/// The search with at most so many templates. Every total below Covered is proved empty, or is in an open band.
/// </summary>
internal sealed class Row
{
    public required int Templates { get; init; }

    public required long Covered { get; set; }

    public List<OpenBand> Open { get; init; } = [];

    /// <summary>
    /// The unit of the plan that was recommended when this row was last surveyed (0 for none); null if it never was.
    /// </summary>
    public int? SurveyedFor { get; set; }
}

/// <summary>Totals that are still to be searched, wholly or in the part that an earlier unit left.</summary>
internal sealed class OpenBand
{
    public required long Min { get; init; }

    public required long Max { get; set; }

    public required long Effort { get; init; }

    public PartRef? Part { get; init; }

    /// <summary>The unit that is searching it now.</summary>
    public int? Unit { get; set; }
}
