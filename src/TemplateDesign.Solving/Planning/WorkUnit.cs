using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

// The records in this file are stored by the service: a change to one needs a new orchestration version.

internal enum UnitKind
{
    /// <summary>Build a first plan, or improve the best one. With a heuristic method, the whole solve.</summary>
    Improve,

    /// <summary>Find the best plan in a band of total sheets, or prove that it holds none.</summary>
    Search,

    /// <summary>Fill in a row of the trade-off with a small, fixed effort.</summary>
    Survey,
}

/// <summary>A bounded piece of a solve. It holds numbers only; plans and boxes are named by the unit that made them.</summary>
internal sealed record WorkUnit
{
    public required int Id { get; init; }

    public required UnitKind Kind { get; init; }

    /// <summary>The most templates to use.</summary>
    public required int Templates { get; init; }

    public required long MinSheets { get; init; }

    public required long MaxSheets { get; init; }

    public required long Effort { get; init; }

    /// <summary>Whether to ignore the upper limits.</summary>
    public bool Relaxed { get; init; }

    /// <summary>A plan to start from, or to take as a hint.</summary>
    public PlanRef? From { get; init; }

    /// <summary>The part of the band to search, when an earlier unit left it unfinished.</summary>
    public PartRef? Resume { get; init; }

    /// <summary>Into how many parts to deal what it leaves unfinished.</summary>
    public int Parts { get; init; } = 1;

    /// <summary>The units whose outputs this one reads.</summary>
    public IEnumerable<int> Sources()
    {
        if (From is not null)
        {
            yield return From.Unit;
        }

        if (Resume is not null)
        {
            yield return Resume.Unit;
        }
    }
}

/// <summary>Names a unit's <see cref="UnitOutput.Plan"/>, with the figures that the planner needs.</summary>
internal sealed record PlanRef(int Unit, int Templates, long Sheets);

/// <summary>Names one of a unit's <see cref="UnitOutput.Parts"/>.</summary>
internal sealed record PartRef(int Unit, int Index);

internal enum OutcomeKind
{
    /// <summary>It found a plan.</summary>
    Plan,

    /// <summary>It proved that its band, or its part of the band, holds no plan.</summary>
    Empty,

    /// <summary>Its effort ran out with neither.</summary>
    Unfinished,

    /// <summary>It was told to stop.</summary>
    Stopped,
}

/// <summary>What the planner learns from a unit.</summary>
internal sealed record UnitOutcome
{
    public required int Unit { get; init; }

    public required OutcomeKind Kind { get; init; }

    public required long EffortSpent { get; init; }

    /// <summary>What the unit was given to search holds no plan with fewer sheets.</summary>
    public required long Bound { get; init; }

    public PlanRef? Plan { get; init; }

    /// <summary>How many parts hold what is left to search.</summary>
    public int Parts { get; init; }
}

/// <summary>The bulky side of a unit's work, which the driver keeps under the unit's id.</summary>
internal sealed record UnitOutput(Draft? Plan, IReadOnlyList<Box[]> Parts);

internal sealed record UnitReport(UnitOutcome Outcome, UnitOutput Output);
