using System.Diagnostics;
using Microsoft.DurableTask.Client;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Jobs;

/// <summary>Finds out where a job stands.</summary>
internal sealed class JobReader(JobStore jobs, UnitStore units, JobFinisher finisher)
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(25);

    /// <summary>Past this age, a job with no orchestration is not about to get one.</summary>
    private static readonly TimeSpan StartsWithin = TimeSpan.FromMinutes(10);

    /// <summary>Waits up to <paramref name="wait"/> for the job to end.</summary>
    public async Task<JobStatus> ReadAsync(Job job, DurableTaskClient durable, TimeSpan wait, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            if (await jobs.FindEndAsync(job) is { } end)
            {
                return end;
            }

            var left = wait - waited.Elapsed;
            if (left <= TimeSpan.Zero)
            {
                return await ReadUnendedAsync(job, durable, cancellation);
            }

            // Polling adds no more than about a twentieth to any wait.
            var pause = ShortestPause + (waited.Elapsed / 20);
            await Task.Delay(pause < left ? pause : left, cancellation);
        }
    }

    private async Task<JobStatus> ReadUnendedAsync(Job job, DurableTaskClient durable, CancellationToken cancellation)
    {
        var orchestration = await durable.GetInstanceAsync(job.Instance, getInputsAndOutputs: true, cancellation);
        var progress = JobProgress.Of(orchestration);
        if (orchestration?.IsCompleted ?? DateTimeOffset.UtcNow - job.CreatedAt > StartsWithin)
        {
            // Usually the job has just ended, and this returns that end. Otherwise nothing else will ever end it.
            string fate = orchestration?.RuntimeStatus.ToString().ToLowerInvariant() ?? "missing";
            return await finisher.FinishAsync(new(job.Id, JobState.Failed, progress)
            {
                Error = $"The job's orchestration stopped without ending it (its status: {fate}). Submit the order again.",
            });
        }

        if (progress is null)
        {
            return new(JobState.Queued, null, []);
        }

        var runs = units.RunsAsync(job, progress);
        var outputs = await units.OutputsAsync(job, progress.Sources());
        return new(JobState.Running, progress.ToResult(job, outputs), await runs);
    }
}
