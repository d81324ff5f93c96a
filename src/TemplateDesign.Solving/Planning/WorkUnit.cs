using TemplateDesign.Solving.Bounding;
using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

internal enum UnitKind
{
    /// <summary>Build a first plan, or improve the best one. With a heuristic method, the whole solve.</summary>
    Improve,

    /// <summary>Find the best plan in a band of total sheets, or prove that it holds none.</summary>
    Search,

    /// <summary>Raise the bound on plans of many templates.</summary>
    Bound,

    /// <summary>Fill in a row of the trade-off with a small effort.</summary>
    Survey,
}

/// <summary>A bounded piece of a solve. It holds numbers only; plans and boxes are named by the unit that made them.</summary>
internal sealed record WorkUnit
{
    public required int Id { get; init; }

    /// <summary>Its part's place in <see cref="Model.Part.Of"/>.</summary>
    public required int Part { get; init; }

    public required UnitKind Kind { get; init; }

    /// <summary>The most templates to use.</summary>
    public required int Templates { get; init; }

    /// <summary>For an improving unit: no plan has fewer templates.</summary>
    public long FewestTemplates { get; init; }

    public required long MinSheets { get; init; }

    public required long MaxSheets { get; init; }

    public required long Effort { get; init; }

    /// <summary>Whether to ignore the upper limits.</summary>
    public bool Relaxed { get; init; }

    /// <summary>Whether to look for the fewest sheets, whatever the order's objective.</summary>
    public bool SheetsOnly { get; init; }

    /// <summary>A plan to start from, or to take as a hint.</summary>
    public PlanRef? From { get; init; }

    /// <summary>What a bounding unit is to prove.</summary>
    public BoundTask? Task { get; init; }

    /// <summary>What is left of the band or the task, when an earlier unit did not finish it.</summary>
    public RemainderRef? Resume { get; init; }

    /// <summary>Into how many remainders to deal what it leaves unfinished.</summary>
    public int Remainders { get; init; } = 1;

    /// <summary>The unit whose output this one reads; 0 for none.</summary>
    public int Source() => From?.Unit ?? Resume?.Unit ?? 0;
}

/// <summary>The bulky side of a unit's work, which the driver keeps under the unit's id.</summary>
internal sealed record UnitOutput(Draft? Plan, IReadOnlyList<Box[]> Remainders)
{
    /// <summary>A bounding unit's remainders.</summary>
    public IReadOnlyList<Node[]> NodeBatches { get; init; } = [];
}

internal sealed record UnitReport(UnitOutcome Outcome, UnitOutput Output);
