using Microsoft.DurableTask.Client;
using TemplateDesign.Functions.Jobs;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Sees that a job has an orchestration of this build until it ends. Every step is safe to take twice.</summary>
internal sealed class JobReconciler(
    JobStore jobs, JobScheduler scheduler, PlanRecovery recovery, Results results, JobFinisher finisher, ServiceSettings settings)
{
    private const int MostFailures = 5;

    /// <summary>Past this age, a job with no orchestration is not about to get one.</summary>
    private static readonly TimeSpan StartsWithin = TimeSpan.FromSeconds(30);

    /// <summary>Mends what keeps a job from ending. Returns the orchestration, if that is this build's and under way.</summary>
    public async Task<OrchestrationMetadata?> ReconcileAsync(DurableJob job, DurableTaskClient durable)
    {
        var orchestration = await durable.GetInstanceAsync(job.Instance, getInputsAndOutputs: true);
        if (orchestration is { IsCompleted: false })
        {
            if (!orchestration.IsAnotherBuilds() && !IsStuck(job, orchestration))
            {
                return orchestration;
            }

            // Another build's would stop by itself, but only at its next outcome, which a dead host may be holding.
            await durable.TerminateInstanceAsync(job.Instance, Orchestrations.MakeWay);
            return null;
        }

        bool starting = orchestration is null && job.Key.Age() < StartsWithin;
        if (!starting && await jobs.FindEndAsync(job) is null && await jobs.ExistsAsync(job))
        {
            await (!job.FansOut ? scheduler.StartAsync(job, durable)
                : orchestration?.HasFailed() == true ? RetryOrFailAsync(job, orchestration.RuntimeStatus, durable)
                : scheduler.ResumeAsync(job, durable));
        }

        return null;
    }

    /// <summary>A unit that kills its hosts must pass both its deadlines first, or it would be started for ever.</summary>
    private bool IsStuck(DurableJob job, OrchestrationMetadata orchestration) =>
        (DateTimeOffset.UtcNow - orchestration.LastUpdatedAt).TotalSeconds
        > 3 * (job.Order.TimeLimitSeconds + settings.DeadlineSeconds);

    private async Task RetryOrFailAsync(DurableJob job, OrchestrationRuntimeStatus failure, DurableTaskClient durable)
    {
        var attempt = await recovery.NextAttemptAsync(job);
        if (failure != OrchestrationRuntimeStatus.Terminated && attempt.Failures < MostFailures)
        {
            await scheduler.StartAttemptAsync(job, attempt with { Failures = attempt.Failures + 1 }, durable);
            return;
        }

        string fate = failure.ToString().ToLowerInvariant();
        string error = $"The job's orchestration stopped without ending it (its status: {fate}). {job.AdviceToRepeat}";
        await finisher.FinishAsync(job, (await results.RecoveredAsync(job)).Ending(JobState.Failed, error));
    }
}
