using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Builds the result and the runs of a job that has not ended.</summary>
internal sealed class Results(
    Containers containers, UnitStore units, PlanRecovery recovery, ServiceSettings settings, ILogger<Results> logger)
{
    public async Task<JobStatus> OfAsync(DurableJob job, Attempt attempt, Snapshot snapshot)
    {
        var order = attempt.Of(job);
        var runs = units.RunsAsync(
            job, snapshot.InFlight.Select(unit => Run.InFlight(attempt.RunsBefore + unit.Id, order.Describe(unit))));
        var outputs = await units.OutputsAsync(job, attempt, snapshot.Sources());
        return Build(job, await runs, () => order.Result(snapshot.Best, outputs, snapshot.Seconds));
    }

    /// <summary>The best plan that any unit found, with no proof.</summary>
    public async Task<JobStatus> RecoveredAsync(DurableJob job)
    {
        var attempt = await recovery.NextAttemptAsync(job);
        var order = attempt.Of(job);
        return Build(job, await units.RunsAsync(job, []), () =>
        {
            var planner = new DrivenPlanner(order.Begin(settings.SliceMilliseconds));
            return order.Result(planner.Snapshot(), new Dictionary<int, OpaqueOutput>(), attempt.Seconds);
        });
    }

    /// <summary>The latest snapshot that a unit has stored; null if none has.</summary>
    public async Task<Snapshot?> FindSnapshotAsync(DurableJob job, Attempt attempt) =>
        await containers.Jobs.ReadAsync<StoredSnapshot>(SnapshotName(job, attempt)) is var (stored, _, _)
            ? Packed.To<Snapshot>(stored.Snapshot)
            : null;

    /// <summary>Units start in any sequence, so an older snapshot may come later. It is then dropped.</summary>
    public async Task KeepSnapshotAsync(DurableJob job, Attempt attempt, Snapshot snapshot)
    {
        var kept = await containers.Jobs.ReadAsync<StoredSnapshot>(SnapshotName(job, attempt));
        if (!(kept?.Record.Seconds >= snapshot.Seconds))
        {
            var stored = new StoredSnapshot(snapshot.Seconds, Packed.From(snapshot));
            await containers.Jobs.TryReplaceAsync(SnapshotName(job, attempt), stored, kept?.Version);
        }
    }

    private static string SnapshotName(DurableJob job, Attempt attempt) =>
        FormattableString.Invariant($"{job.Instance}/snapshots/{attempt.Number}-{Jobs.Build.Id}.json");

    private JobStatus Build(DurableJob job, Run[] runs, Func<SolveResult> build)
    {
        try
        {
            return new(JobState.Running, job.WithWarnings(build()), runs);
        }
        catch (Exception error)
        {
            // Trying again would end the same way.
            logger.InternalError(new(error), job.Id);
            return new(JobState.Running, null, runs) { Error = $"The result could not be built: {error.Message}" };
        }
    }

    private sealed record StoredSnapshot(double Seconds, string Snapshot) : Versioned;
}
