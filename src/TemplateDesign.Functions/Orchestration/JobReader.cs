using Microsoft.DurableTask.Client;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Finds out where a job stands. Callers who ask about one job at the same time share the calls to storage.</summary>
internal sealed class JobReader(JobStore jobs, Results results, JobKeeper keeper)
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(25), LongestPause = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan TendEvery = TimeSpan.FromSeconds(3);

    private readonly SharedWork<JobStatus?> watches = new();
    private readonly SharedWork<JobStatus> readings = new();

    /// <summary>Waits up to <paramref name="wait"/> for the job to end.</summary>
    public async Task<JobStatus> ReadAsync(Job job, DurableTaskClient durable, TimeSpan wait, CancellationToken cancellation)
    {
        var timeUp = Task.Delay(wait, cancellation);
        while (!timeUp.IsCompleted)
        {
            var watch = watches.JoinAsync(job.Instance, () => WatchAsync(job, durable));
            if (await Task.WhenAny(watch, timeUp) == watch && await watch is { } end)
            {
                return end;
            }
        }

        await timeUp;
        return await readings.JoinAsync(job.Instance, () => ReadNowAsync(job, durable));
    }

    /// <summary>Looks for the job's end for a few seconds, so that a watch soon stops once its callers have gone.</summary>
    private async Task<JobStatus?> WatchAsync(Job job, DurableTaskClient durable)
    {
        for (var began = DateTimeOffset.UtcNow; DateTimeOffset.UtcNow - began < TendEvery;)
        {
            if (await jobs.FindEndAsync(job) is { } end)
            {
                return end;
            }

            // Polling adds no more than about a twentieth to a job's time.
            long pause = (DateTimeOffset.UtcNow - job.CreatedAt).Ticks / 20;
            await Task.Delay(TimeSpan.FromTicks(Math.Clamp(pause, ShortestPause.Ticks, LongestPause.Ticks)));
        }

        await keeper.TendAsync(job, durable);
        return null;
    }

    private async Task<JobStatus> ReadNowAsync(Job job, DurableTaskClient durable)
    {
        if (await jobs.FindEndAsync(job) is { } end)
        {
            return end;
        }

        if (JobProgress.Of(await keeper.TendAsync(job, durable)) is not { } progress)
        {
            return await jobs.FindEndAsync(job) ?? new(JobState.Queued, null, []);
        }

        var leg = await jobs.GetLegAsync(job, progress.Leg);
        return (progress.Snapshot ?? await results.FindSnapshotAsync(job, leg)) is { } snapshot
            ? await results.OfAsync(job, leg, snapshot)
            : new(JobState.Queued, null, []);
    }
}
