using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Web.Jobs;

internal sealed record FoundPlan(int Templates, long Sheets)
{
    public static FoundPlan Of(IReadOnlyCollection<Template> plan) => new(plan.Count, plan.Sum(template => template.Run));
}

/// <summary>A unit of work as a job's <c>runs</c> shows it. Its id counts on through the job's attempts.</summary>
internal sealed record Run(int Id, string Kind, int Templates, long MinSheets, long MaxSheets, bool Relaxed, string Outcome)
{
    /// <summary>Tells this process from others, without giving away a machine's name.</summary>
    private static readonly string ThisWorker = Guid.NewGuid().ToString("N")[..8];

    public string? Group { get; init; }

    public string? Die { get; init; }

    public FoundPlan? Plan { get; init; }

    public double? Seconds { get; init; }

    public string? Worker { get; init; }

    public static Run InFlight(int id, UnitSummary unit) =>
        new(id, unit.Kind, unit.Templates, unit.MinSheets, unit.MaxSheets, unit.Relaxed, "running")
        {
            Group = unit.Group,
            Die = unit.Die,
        };

    public Run EndedHere(UnitResult result, TimeSpan duration) => this with
    {
        Outcome = result.Ending,
        Plan = result.Plans[0] is { } plan ? FoundPlan.Of(plan.Templates) : null,
        Seconds = Math.Round(duration.TotalSeconds, 3),
        Worker = ThisWorker,
    };
}
