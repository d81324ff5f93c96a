namespace TemplateDesign.Solving.Driving;

/// <summary>What a driver may show of a unit. The service's API lists the words that Kind may hold.</summary>
/// <param name="Kind">improve, search, survey or bound.</param>
/// <param name="Templates">The most templates that it may use.</param>
/// <param name="MinSheets">The start of its band.</param>
/// <param name="MaxSheets">The end of its band.</param>
/// <param name="Relaxed">Whether it ignores the upper limits.</param>
/// <param name="Group">The name of its group, if the order has groups.</param>
/// <param name="Die">The same for its die.</param>
/// <param name="Milliseconds">The effort that it may spend, in milliseconds of one core.</param>
internal sealed record UnitSummary(
    string Kind, int Templates, long MinSheets, long MaxSheets, bool Relaxed, string? Group, string? Die, double Milliseconds);

/// <summary>A unit that has been run.</summary>
/// <param name="Outcome">For the planner.</param>
/// <param name="Output">For the units and snapshots that name this unit as a source.</param>
/// <param name="Ending">plan, empty, unfinished or stopped.</param>
/// <param name="Milliseconds">The effort that it spent, in milliseconds of one core.</param>
/// <param name="Plans">What each unit of its batch found.</param>
internal sealed record UnitResult(
    OpaqueOutcome Outcome, OpaqueOutput Output, string Ending, double Milliseconds, GroupPlan?[] Plans);

/// <summary>One group's plan in the whole order's terms, so that any build can start from it.</summary>
internal sealed record GroupPlan(IReadOnlyList<Template> Templates, bool Relaxed);
