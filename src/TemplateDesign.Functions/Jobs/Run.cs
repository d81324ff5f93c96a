using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Functions.Jobs;

internal enum RunOutcome
{
    Running,
    Plan,
    Empty,
    Unfinished,
    Stopped,
}

internal sealed record FoundPlan(int Templates, long Sheets);

/// <summary>A unit of work as a job's <c>runs</c> shows it.</summary>
internal sealed record Run(int Id, UnitKind Kind, int Templates, long MinSheets, long MaxSheets, bool Relaxed, RunOutcome Outcome)
{
    public FoundPlan? Plan { get; init; }

    public double? Seconds { get; init; }

    public string? Worker { get; init; }

    public static Run Of(WorkUnit unit) =>
        new(unit.Id, unit.Kind, unit.Templates, unit.MinSheets, unit.MaxSheets, unit.Relaxed, RunOutcome.Running);

    public static Run Of(UnitReceipt receipt) => Of(receipt.Assignment.Unit) with
    {
        Outcome = receipt.Outcome.Kind switch
        {
            OutcomeKind.Plan => RunOutcome.Plan,
            OutcomeKind.Empty => RunOutcome.Empty,
            OutcomeKind.Unfinished => RunOutcome.Unfinished,
            _ => RunOutcome.Stopped,
        },
        Plan = receipt.Outcome.Plan is { } plan ? new(plan.Templates, plan.Sheets) : null,
        Seconds = Math.Round(receipt.Time.Duration.TotalSeconds, 3),
        Worker = receipt.Worker,
    };
}
