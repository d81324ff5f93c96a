using DurableTask.Core.Exceptions;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Starts jobs as there is room for them, and stops them. Every step is safe to take twice.</summary>
internal sealed class JobScheduler(
    JobStore jobs,
    JobIndex index,
    JobQueue queue,
    PlanRecovery recovery,
    Results results,
    JobFinisher finisher,
    JobEraser eraser,
    ServiceSettings settings,
    ILogger<JobScheduler> logger)
{
    /// <summary>Ends a stored job that its head start solved. Any other joins the queue, and starts if there is room.</summary>
    public async Task StartAsync(DurableJob job, DurableTaskClient durable)
    {
        if (!job.FansOut)
        {
            await finisher.FinishAsync(job, job.HeadStart!);
            return;
        }

        await EnqueueAsync(job);
        if (await queue.MayRunAsync(job.Key))
        {
            await ScheduleAsync(job, job.FirstAttempt, durable);
        }
    }

    /// <summary>
    /// For a job whose orchestration is missing, or gave way to another build. Each read of a waiting job comes here, so one
    /// that is in the queue already costs no write.
    /// </summary>
    public async Task ResumeAsync(DurableJob job, DurableTaskClient durable)
    {
        if (!await queue.ContainsAsync(job.Key))
        {
            await EnqueueAsync(job);
        }

        if (await queue.MayRunAsync(job.Key))
        {
            await StartAttemptAsync(job, await recovery.NextAttemptAsync(job), durable);
        }
        else if (await jobs.IsCancelledAsync(job))
        {
            await FinishCancelledAsync(job);
        }
    }

    public async Task StartAttemptAsync(DurableJob job, Attempt attempt, DurableTaskClient durable)
    {
        var kept = await jobs.CreateAttemptAsync(job, attempt);
        logger.JobTakenUp(job.Id, kept.Number, kept.Earlier.Count, kept.Seconds);
        await ScheduleAsync(job, kept, durable);
        await eraser.TidyIfErasedAsync(job);
    }

    /// <summary>A job that is running ends with its units. One that is waiting has none, so it is ended here.</summary>
    public async Task CancelAsync(DurableJob job, DurableTaskClient durable)
    {
        await jobs.CancelAsync(job);
        await eraser.TidyIfErasedAsync(job);
        try
        {
            if (job.FansOut && !await queue.MayRunAsync(job.Key) && await jobs.FindEndAsync(job) is null
                && await durable.GetInstanceAsync(job.Instance) is null or { IsCompleted: true })
            {
                await FinishCancelledAsync(job);
            }
        }
        catch (Exception error) when (Outage.Explains(error))
        {
            logger.LeftToSweep(new(error), job.Id);
        }
    }

    /// <summary>Takes an erased job out of the task hub. What it cannot do in a few seconds, the sweep does.</summary>
    public async Task ForgetAsync(DurableJob job, DurableTaskClient durable)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        try
        {
            if (await durable.GetInstanceAsync(job.Instance, patience.Token) is not { } orchestration)
            {
                return;
            }

            if (!orchestration.IsCompleted)
            {
                await durable.TerminateInstanceAsync(job.Instance, patience.Token);
            }

            while (orchestration is { IsCompleted: false })
            {
                await Task.Delay(100, patience.Token);
                orchestration = await durable.GetInstanceAsync(job.Instance, patience.Token);
            }

            await durable.PurgeInstanceAsync(job.Instance, patience.Token);
        }
        catch (Exception error) when (Outage.Explains(error))
        {
            logger.LeftToSweep(new(error), job.Id);
        }
    }

    /// <summary>Starts the waiting jobs that there is room for. What an outage keeps it from, the next sweep does.</summary>
    public async Task FillRoomAsync(DurableTaskClient durable)
    {
        HashSet<JobKey> seen = [];
        try
        {
            while ((await queue.RunningAsync()).Where(seen.Add).ToArray() is [_, ..] fresh)
            {
                await Task.WhenAll(fresh.Select(key => StartOrRemoveAsync(key, durable)));
            }
        }
        catch (Exception error) when (Outage.Explains(error))
        {
            logger.SweepFailed(new(error), "the queue");
        }
    }

    /// <summary>A job that has gone, has ended or cannot be read must not keep its place.</summary>
    private async Task StartOrRemoveAsync(JobKey key, DurableTaskClient durable)
    {
        try
        {
            // An orchestration stores its job's end before it completes, so it is looked at first.
            var orchestration = await durable.GetInstanceAsync(key.Instance(), getInputsAndOutputs: true);
            if (await jobs.FindAsync(key.Id) is { } job && job.Key == key && await jobs.FindEndAsync(job) is null)
            {
                if (orchestration is null)
                {
                    await ScheduleAsync(job, await jobs.LastAttemptAsync(job), durable);
                }
                else if (orchestration.IsCompleted && !orchestration.HasFailed())
                {
                    await ResumeAsync(job, durable);
                }

                return;
            }
        }
        catch (Exception error) when (!Outage.Explains(error))
        {
            logger.InternalError(new(error), key.Id);
        }

        await queue.RemoveAsync(key);
    }

    /// <summary>The queue comes last, so that a job which is in it is also listed.</summary>
    private async Task EnqueueAsync(DurableJob job)
    {
        await index.AddAsync(job);
        await queue.AddAsync(job.Key);
        await eraser.TidyIfErasedAsync(job);
    }

    private async Task FinishCancelledAsync(DurableJob job) =>
        await finisher.FinishAsync(job, (await results.RecoveredAsync(job)).Ending(JobState.Cancelled, null));

    /// <summary>Each attempt has the job's one instance id, so it replaces an attempt that has stopped, and no other.</summary>
    private async Task ScheduleAsync(DurableJob job, Attempt attempt, DurableTaskClient durable)
    {
        try
        {
            var start = Message.Of(SolveState.Of(job, attempt, settings));
            await durable.ScheduleNewOrchestrationInstanceAsync(
                SolveOrchestrator.Name, start, new StartOrchestrationOptions(job.Instance));
        }
        catch (OrchestrationAlreadyExistsException)
        {
            // Someone else got there first.
        }
        catch (OrderException refused)
        {
            // The build that accepted the order had other limits.
            await finisher.FinishAsync(job, new(JobState.Failed, null, []) { Error = refused.Message });
        }
    }
}
