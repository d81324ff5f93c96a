using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Functions.Orchestration;

// These records live in the histories of orchestrations in flight: a change to one needs a new orchestration version.

/// <summary>The orchestrator's input: all that it needs to begin a solve, or to carry on with a fresh history.</summary>
internal sealed record SolveState(string JobId, int Width, double TimeLimitSeconds, PlannerState Planner) : Versioned
{
    /// <summary>Solving time so far.</summary>
    public double Seconds { get; init; }

    /// <summary>When the job gives up, however little solving time it has had.</summary>
    public DateTime? Deadline { get; init; }

    /// <summary>The <see cref="UnitKey.Issue"/> of each unit whose first name was taken.</summary>
    public IReadOnlyDictionary<int, int> Reissues { get; init; } = new Dictionary<int, int>();
}

/// <summary>The name of a unit's stored report.</summary>
/// <param name="Id">The planner's id for the unit.</param>
/// <param name="Issue">0, unless a crash has let another unit take that name.</param>
internal readonly record struct UnitKey(int Id, int Issue)
{
    public static UnitKey Of(int id, IReadOnlyDictionary<int, int>? reissues) => new(id, reissues?.GetValueOrDefault(id) ?? 0);
}

/// <summary>A unit and the exact reports that it reads, which together fix what its outcome means.</summary>
internal sealed record Assignment(WorkUnit Unit, int Issue, IReadOnlyList<UnitKey> Sources)
{
    public UnitKey Key() => new(Unit.Id, Issue);

    public bool Matches(Assignment other) => Unit == other.Unit && Issue == other.Issue && Sources.SequenceEqual(other.Sources);
}

internal sealed record UnitRequest(string JobId, Assignment Assignment, double SecondsLeft, DateTime Deadline) : Versioned;

/// <summary>Why a unit ends its whole job.</summary>
internal enum Halt
{
    None,
    TimeUp,
    Cancelled,
    Failed,
}

/// <summary>What comes back from a unit.</summary>
internal sealed record UnitReceipt(Assignment Assignment, UnitOutcome Outcome, Period Time, string Worker) : Versioned
{
    public Halt Halt { get; init; }

    /// <summary>Set with <see cref="Halt.Failed"/>, when the outcome means nothing and no output was stored.</summary>
    public string? Error { get; init; }
}

internal sealed record FinishRequest(string JobId, JobState State, JobProgress? Progress) : Versioned
{
    public string? Error { get; init; }
}
