using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using TemplateDesign.Functions.Jobs;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Fans one attempt's units out as activities, and ends the job. If it stops short, another takes over.</summary>
internal static class SolveOrchestrator
{
    public const string Name = "Solve";

    /// <summary>About five minutes in all. Activities throw only for what may pass, such as storage being away.</summary>
    private static readonly TaskOptions Retries = TaskOptions.FromRetryPolicy(
        new RetryPolicy(10, TimeSpan.FromSeconds(1), backoffCoefficient: 2, maxRetryInterval: TimeSpan.FromMinutes(1)));

    /// <summary>
    /// A history ends by waiting for its last units, which idles cores, so it grows with the width. It is kept short all the
    /// same, as a worker that does not hold it in memory must replay it.
    /// </summary>
    public static int UnitsPerHistory(int width) => Math.Max(64, 32 * width);

    [Function(Name)]
    public static async Task RunAsync([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        if (context.GetInput<Message>()?.Open<SolveState>() is not { } state)
        {
            // Another build's history cannot be replayed.
            return;
        }

        var logger = context.CreateReplaySafeLogger(typeof(SolveOrchestrator));
        logger.HistoryBegan(state.Attempt.Job.Id, state.Attempt.Number, state.Seconds);

        FinishRequest finish;
        try
        {
            var fanOut = new FanOut(
                state,
                UnitsPerHistory(state.Width),
                request => RunUnitAsync(context, request with { SentAt = context.CurrentUtcDateTime }),
                changed => context.SetCustomStatus(new LateMessage(changed)))
            {
                SendsSnapshots = () => !context.IsReplaying,
            };
            await fanOut.RunAsync();
            if (fanOut.Finish is not { } over)
            {
                context.ContinueAsNew(Message.Of(fanOut.State));
                return;
            }

            finish = over;
        }
        catch (OtherBuildException)
        {
            return;
        }
        catch (Exception error) when (error is not TaskFailedException)
        {
            logger.InternalError(new(error), state.Attempt.Job.Id);
            context.SetCustomStatus(null);
            finish = new(state.Attempt, JobState.Failed, null) { Error = $"The planner failed: {error.Message}" };
        }

        await context.CallActivityAsync(FinishActivity.Name, Message.Of(finish), Retries);
    }

    private static async Task<UnitReceipt> RunUnitAsync(TaskOrchestrationContext context, UnitRequest request) =>
        (await context.CallActivityAsync<Message>(UnitActivity.Name, Message.Of(request), Retries)).Open<UnitReceipt>()
        ?? throw new OtherBuildException();

    /// <summary>Reads as a <see cref="Message"/>. A replay sets many, and only the one that is saved gets packed.</summary>
    private sealed class LateMessage(FanOut fanOut)
    {
        public string From { get; } = Build.Id;

        public string? Body => Message.Of(fanOut.Progress()).Body;
    }

    private sealed class OtherBuildException() : Exception("Another build was given one of this attempt's units.");
}
