using System.Diagnostics;
using System.Security.Cryptography;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Runs one unit of work. Safe to run twice: both runs answer with the report that was stored first.</summary>
internal sealed class UnitActivity(JobStore jobs, UnitStore units, ILogger<UnitActivity> logger)
{
    public const string Name = "RunUnit";

    /// <summary>Tells this process from others, without giving away a machine's name.</summary>
    private static readonly string Worker = RandomNumberGenerator.GetHexString(8, lowercase: true);

    private static readonly TimeSpan FirstLook = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);

    [Function(Name)]
    public async Task<UnitReceipt> RunAsync(
        [ActivityTrigger] UnitRequest request, [DurableClient] DurableTaskClient durable, CancellationToken shutdown)
    {
        var assignment = request.Assignment;
        var unit = assignment.Unit;
        using var span =
            Telemetry.Span("unit", request.JobId)?.SetTag("unit.id", unit.Id).SetTag("unit.templates", unit.Templates);
        if (DateTime.UtcNow > request.Deadline)
        {
            // This also ends a unit that kills its host each time, which no retry policy would.
            return Failed(assignment, "The job ran an hour past its time limit, waiting for machines. Submit the order again.");
        }

        var job = await jobs.GetAsync(request.JobId);
        var (cancelled, reading) = (jobs.IsCancelledAsync(job), units.OutputsAsync(job, assignment.Sources));
        if (await units.FindAsync(job, assignment.Key()) is { } earlier)
        {
            return earlier;
        }

        var sources = await reading;
        using var timeUp = new CancellationTokenSource(TimeSpan.FromSeconds(Math.Max(0, request.SecondsLeft)));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(timeUp.Token, shutdown);
        if (!await cancelled)
        {
            cancelled = WatchAsync(job, unit.Id, durable, stop);
        }
        else
        {
            await stop.CancelAsync();
        }

        var (start, clock) = (DateTime.UtcNow, Stopwatch.StartNew());
        UnitReport report;
        try
        {
            // On a thread of its own, to leave the pool to requests and to the watch.
            report = await Task.Factory.StartNew(
                () => new UnitRunner(job.Order).Run(unit, sources, stop.Token),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }
        catch (Exception error)
        {
            // The solver is deterministic, so a retry would only delay the news.
            logger.InternalError(error, job.Id);
            return Failed(assignment, $"The solver failed: {error.Message}");
        }
        finally
        {
            clock.Stop();
            await stop.CancelAsync();
        }

        // A host that is going away leaves the whole unit to another.
        shutdown.ThrowIfCancellationRequested();
        var receipt = new UnitReceipt(assignment, report.Outcome, new(start, clock.Elapsed), Worker)
        {
            Halt = await cancelled ? Halt.Cancelled : timeUp.IsCancellationRequested ? Halt.TimeUp : Halt.None,
        };
        receipt = await units.KeepAsync(job, receipt, report.Output);
        var run = Run.Of(receipt);
        logger.UnitRan(job.Id, run.Id, run.Templates, run.MinSheets, run.MaxSheets, run.Outcome);
        return receipt;
    }

    private static UnitReceipt Failed(Assignment assignment, string error)
    {
        var nothing = new UnitOutcome { Unit = assignment.Unit.Id, Kind = OutcomeKind.Stopped, EffortSpent = 0, Bound = 0 };
        return new(assignment, nothing, new(DateTime.UtcNow, TimeSpan.Zero), Worker) { Halt = Halt.Failed, Error = error };
    }

    /// <summary>Stops the unit once nobody wants it, and returns whether that is because its job was cancelled.</summary>
    private async Task<bool> WatchAsync(Job job, int unit, DurableTaskClient durable, CancellationTokenSource stop)
    {
        var stopped = stop.Token;
        for (var pause = FirstLook; !stopped.IsCancellationRequested; pause = LookEvery)
        {
            try
            {
                await Task.Delay(pause, stopped);
                bool cancelled = await jobs.IsCancelledAsync(job).WaitAsync(stopped);
                if (cancelled
                    || IsUnwanted(unit, await durable.GetInstanceAsync(job.Instance, getInputsAndOutputs: true, stopped)))
                {
                    await stop.CancelAsync();
                    return cancelled;
                }
            }
            catch (Exception error)
            {
                if (!stopped.IsCancellationRequested)
                {
                    logger.WatchFailed(error, job.Id);
                }
            }
        }

        return false;
    }

    private static bool IsUnwanted(int unit, OrchestrationMetadata? orchestration) =>
        orchestration is { IsCompleted: true } || JobProgress.Of(orchestration)?.Stop.Contains(unit) == true;
}
