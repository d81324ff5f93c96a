using System.Diagnostics;
using Azure;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Runs one unit of work. Safe to run twice: both runs answer with the receipt that was stored first.</summary>
internal sealed class UnitActivity(
    JobStore jobs, UnitStore units, Results results, JobEraser eraser, ServiceSettings settings, ILogger<UnitActivity> logger)
{
    public const string Name = "RunUnit";

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);

    /// <summary>Another build's unit is answered with an empty message, which ends its attempt.</summary>
    [Function(Name)]
    public async Task<Message> AnswerAsync(
        [ActivityTrigger] Message message, [DurableClient] DurableTaskClient durable, CancellationToken shutdown) =>
        message.Open<UnitRequest>() is { } request ? Message.Of(await RunAsync(request, durable, shutdown)) : new(null, null);

    public async Task<UnitReceipt> RunAsync(UnitRequest request, DurableTaskClient durable, CancellationToken shutdown)
    {
        try
        {
            return await RunAndKeepAsync(request, durable, shutdown);
        }
        catch (RequestFailedException error) when (Outage.IsLasting(error))
        {
            logger.InternalError(new(error), request.Attempt.Job.Id);
            return Failed(request.Assignment, $"Storage refuses the job's records ({error.ErrorCode}).");
        }
    }

    private async Task<UnitReceipt> RunAndKeepAsync(UnitRequest request, DurableTaskClient durable, CancellationToken shutdown)
    {
        var assignment = request.Assignment;
        using var span = Telemetry.Span("unit", request.Attempt.Job.Id)?.SetTag("unit.id", assignment.Unit.Id);
        if (await jobs.FindAsync(request.Attempt.Job) is not { } job)
        {
            return Failed(assignment, "The job has been erased.");
        }

        var attempt = await jobs.GetAttemptAsync(job, request.Attempt.Number);
        var (cancelled, sources) = (jobs.IsCancelledAsync(job), units.OutputsAsync(job, attempt, assignment.Sources));
        if (await units.FindAsync(job, attempt, assignment.Key()) is { } earlier)
        {
            return Packed.To<UnitReceipt>(earlier.Answer);
        }

        if (await KeepsKillingHostsAsync(job, attempt, request))
        {
            return Failed(assignment, $"Part of the search was started again and again, and never ended. {job.AdviceToRepeat}");
        }

        if (request.Snapshot is { } snapshot)
        {
            await results.KeepSnapshotAsync(job, attempt, snapshot);
        }

        var order = attempt.Of(job);
        var (receipt, result) = await WorkAsync(job, order, request, await sources, await cancelled, durable, shutdown);
        if (result is null)
        {
            return receipt;
        }

        var run = Run.InFlight(attempt.RunsBefore + assignment.Unit.Id, order.Describe(assignment.Unit))
            .EndedHere(result, receipt.Time.Duration);
        var record = new StoredUnit(Packed.From(receipt), Packed.From(result.Output), result.Plans[0]?.Templates)
        {
            OtherPlans = [.. result.Plans.Skip(1).OfType<GroupPlan>()],
        };
        var kept = await units.KeepAsync(job, attempt, assignment.Key(), record, run);
        await eraser.TidyIfErasedAsync(job);
        span?.SetTag("unit.templates", run.Templates);
        logger.UnitRan(job.Id, run.Id, run.Templates, run.MinSheets, run.MaxSheets, run.Outcome);
        return Packed.To<UnitReceipt>(kept.Answer);
    }

    private static UnitReceipt Failed(Assignment assignment, string error) =>
        new(assignment.Digest(), null, new(DateTime.UtcNow, TimeSpan.Zero)) { Halt = Halt.Failed, Error = error };

    /// <summary>
    /// No retry policy ends a unit that takes its host down each time. One that is merely late has waited for a machine, so
    /// its deadline counts from when it first started late.
    /// </summary>
    private async Task<bool> KeepsKillingHostsAsync(DurableJob job, Attempt attempt, UnitRequest request)
    {
        return IsOverdue(request.SentAt) && IsOverdue(await units.FirstLateStartAsync(job, attempt, request.Assignment.Key()));

        bool IsOverdue(DateTime since) => (DateTime.UtcNow - since).TotalSeconds > request.SecondsLeft + settings.DeadlineSeconds;
    }

    private async Task<(UnitReceipt Receipt, UnitResult? Result)> WorkAsync(
        DurableJob job,
        DrivenOrder order,
        UnitRequest request,
        Dictionary<int, OpaqueOutput> sources,
        bool alreadyCancelled,
        DurableTaskClient durable,
        CancellationToken shutdown)
    {
        var unit = request.Assignment.Unit;
        using var timeUp = new CancellationTokenSource(TimeSpan.FromSeconds(Math.Max(0, request.SecondsLeft)));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(timeUp.Token, shutdown);
        if (alreadyCancelled)
        {
            await stop.CancelAsync();
        }
        else if (request.ReportWithinSeconds is { } seconds)
        {
            stop.CancelAfter(TimeSpan.FromSeconds(seconds));
        }

        var cancelled = alreadyCancelled ? Task.FromResult(true) : WatchAsync(job, request, durable, stop, timeUp);
        var (start, clock) = (DateTime.UtcNow, Stopwatch.StartNew());
        UnitResult result;
        try
        {
            result = await OwnThread.RunAsync(() => order.Run(unit, sources, stop.Token));
        }
        catch (Exception error)
        {
            // The solver is deterministic, so a retry would only delay the news.
            logger.InternalError(new(error), job.Id);
            return (Failed(request.Assignment, $"The solver failed: {error.Message}"), null);
        }
        finally
        {
            clock.Stop();
            await stop.CancelAsync();
        }

        // A host that is going away leaves the whole unit to another.
        shutdown.ThrowIfCancellationRequested();
        var halt = await cancelled ? Halt.Cancelled : timeUp.IsCancellationRequested ? Halt.TimeUp : Halt.None;
        return (new(request.Assignment.Digest(), result.Outcome, new(start, clock.Elapsed)) { Halt = halt }, result);
    }

    /// <summary>Stops the unit once nobody wants it, and returns whether that is because its job was cancelled.</summary>
    private async Task<bool> WatchAsync(
        DurableJob job,
        UnitRequest request,
        DurableTaskClient durable,
        CancellationTokenSource stop,
        CancellationTokenSource timeUp)
    {
        var stopped = stop.Token;
        for (bool isFirst = true; !stopped.IsCancellationRequested; isFirst = false)
        {
            try
            {
                // The first look is at once, as much may have happened while the unit waited for a core.
                await Task.Delay(isFirst ? TimeSpan.Zero : LookEvery, stopped);
                bool cancelled = !isFirst && await jobs.IsCancelledAsync(job).WaitAsync(stopped);
                var orchestration = cancelled ? null : await durable.GetInstanceAsync(job.Instance, true, stopped);
                var progress = JobProgress.Of(orchestration);
                if (orchestration is null or { IsCompleted: true } || IsUnwanted(request, progress))
                {
                    await stop.CancelAsync();
                    return cancelled;
                }

                if (isFirst && progress?.SecondsLeft < request.SecondsLeft)
                {
                    timeUp.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, progress.SecondsLeft)));
                }
            }
            catch (Exception error)
            {
                if (!stopped.IsCancellationRequested)
                {
                    logger.WatchFailed(new(error), job.Id);
                }
            }
        }

        return false;
    }

    private static bool IsUnwanted(UnitRequest request, JobProgress? progress) =>
        progress is not null && (progress.Attempt > request.Attempt.Number || progress.Stop.Contains(request.Assignment.Unit.Id));
}
