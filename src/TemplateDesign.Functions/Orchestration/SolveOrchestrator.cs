using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using TemplateDesign.Functions.Jobs;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Fans a job's units out as activities, and sees that the job ends.</summary>
internal static class SolveOrchestrator
{
    public const string Name = "Solve";

    /// <summary>Each outcome replays the history, so it is kept short.</summary>
    public const int UnitsPerHistory = 64;

    /// <summary>How long a job may lose to queues, restarts and retries, on top of its time limit.</summary>
    private static readonly TimeSpan LongestDelay = TimeSpan.FromHours(1);

    /// <summary>About five minutes in all. Activities throw only for what may pass, such as storage being away.</summary>
    private static readonly TaskOptions Retries = TaskOptions.FromRetryPolicy(
        new RetryPolicy(10, TimeSpan.FromSeconds(1), backoffCoefficient: 2, maxRetryInterval: TimeSpan.FromMinutes(1)));

    [Function(Name)]
    public static async Task RunAsync([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        var state = context.GetInput<SolveState>()!;
        var logger = context.CreateReplaySafeLogger(typeof(SolveOrchestrator));
        logger.OrchestrationBegan(state.JobId, context.Version, state.Seconds);
        var deadline = state.Deadline ?? context.CurrentUtcDateTime.AddSeconds(state.TimeLimitSeconds) + LongestDelay;

        JobProgress? progress = null;
        FinishRequest finish;
        try
        {
            var fanOut = new FanOut(
                state with { Deadline = deadline },
                UnitsPerHistory,
                request => context.CallActivityAsync<UnitReceipt>(UnitActivity.Name, request, Retries),
                latest => context.SetCustomStatus(progress = latest));
            await fanOut.RunAsync();
            if (fanOut.Finish is null)
            {
                context.ContinueAsNew(fanOut.State);
                return;
            }

            finish = fanOut.Finish;
        }
        catch (Exception error)
        {
            logger.InternalError(error, state.JobId);
            finish = Failure(state, progress, error);
        }

        try
        {
            await context.CallActivityAsync(FinishActivity.Name, finish, Retries);
        }
        catch (TaskFailedException error)
        {
            await context.CallActivityAsync(FinishActivity.Name, Failure(state, null, error), Retries);
        }
    }

    private static FinishRequest Failure(SolveState state, JobProgress? progress, Exception error) =>
        new(state.JobId, JobState.Failed, progress)
        {
            Error = error is TaskFailedException failed
                ? $"{failed.TaskName} kept failing: {failed.FailureDetails.ErrorMessage.Split('\n')[0]}"
                : $"The planner failed: {error.Message}",
        };
}
