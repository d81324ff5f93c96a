using System.Text.Json;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Names one attempt of one job.</summary>
internal sealed record AttemptKey(JobKey Job, int Number);

/// <summary>The orchestrator's input: all that it needs to begin an attempt, or to carry on with a fresh history.</summary>
internal sealed record SolveState(AttemptKey Attempt, int Width, double TimeLimitSeconds, OpaqueState Planner)
{
    public double? StallSeconds { get; init; }

    /// <summary>Solving time so far.</summary>
    public double Seconds { get; init; }

    /// <summary>The solving time at which the plan or its bound last improved; null before the attempt's first outcome.</summary>
    public double? ImprovedAt { get; init; }

    /// <summary>The <see cref="UnitKey.Generation"/> of each unit whose first name was taken.</summary>
    public IReadOnlyDictionary<int, int> Generations { get; init; } = new Dictionary<int, int>();

    public static SolveState Of(DurableJob job, Attempt attempt, ServiceSettings settings) =>
        Of(job, attempt, settings.Width, attempt.Of(job).Begin(settings.SliceMilliseconds));

    public static SolveState Of(DurableJob job, Attempt attempt, int width, OpaqueState planner) =>
        new(new(job.Key, attempt.Number), width, job.Order.TimeLimitSeconds, planner)
        {
            StallSeconds = job.Order.StallSeconds,
            Seconds = attempt.Seconds,
        };
}

/// <summary>A unit and the exact records that it reads, which together fix what its outcome means.</summary>
internal sealed record Assignment(OpaqueUnit Unit, int Generation, IReadOnlyList<UnitKey> Sources)
{
    public UnitKey Key() => new(Unit.Id, Generation);

    public string Digest() => Intake.Digest(JsonSerializer.Serialize(this, ServiceJson.Options));
}

internal sealed record UnitRequest(AttemptKey Attempt, Assignment Assignment, double SecondsLeft)
{
    public DateTime SentAt { get; init; } = DateTime.MaxValue;

    /// <summary>When the unit hands in what it has, though its job has time left.</summary>
    public double? ReportWithinSeconds { get; init; }

    /// <summary>To be stored for readers, when it is too large for the custom status.</summary>
    public Snapshot? Snapshot { get; init; }
}

/// <summary>Why a unit ends its whole job.</summary>
internal enum Halt
{
    None,
    TimeUp,
    Cancelled,
    Failed,
}

/// <summary>What comes back from a unit.</summary>
/// <param name="Ran">The digest of the assignment that was run.</param>
/// <param name="Outcome">Null if the unit failed or was not run, so that nothing was stored.</param>
/// <param name="Time">When it ran.</param>
internal sealed record UnitReceipt(string Ran, OpaqueOutcome? Outcome, Period Time)
{
    public Halt Halt { get; init; }

    public string? Error { get; init; }
}

/// <param name="Attempt">The attempt that ends the job.</param>
/// <param name="State">How it ends.</param>
/// <param name="Snapshot">Null where the planner cannot be asked, so that only the units' plans are left.</param>
internal sealed record FinishRequest(AttemptKey Attempt, JobState State, Snapshot? Snapshot)
{
    public string? Error { get; init; }
}
