using Microsoft.DurableTask.Client;
using TemplateDesign.Functions.Jobs;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>What the task hub's record of an orchestration says, when it has been fetched with its input and output.</summary>
internal static class Orchestrations
{
    /// <summary>The reason given for terminating an attempt. The request may arrive late, and hit the attempt after it.</summary>
    public const string MakeWay = "To make way for the next attempt.";

    /// <summary>
    /// A large input is not shown, but a custom status is always small. An orchestration that shows neither has not taken its
    /// first step, at which another build's stops by itself.
    /// </summary>
    public static bool IsAnotherBuilds(this OrchestrationMetadata orchestration) =>
        (Message.BuildOf(orchestration.SerializedInput) ?? Message.BuildOf(orchestration.SerializedCustomStatus) ?? Build.Id)
        != Build.Id;

    /// <summary>While two builds run side by side, each stops the other's attempts, and that is no fault of the job's.</summary>
    public static bool HasFailed(this OrchestrationMetadata stopped) => !stopped.IsAnotherBuilds() && stopped.RuntimeStatus switch
    {
        OrchestrationRuntimeStatus.Terminated => !Says(stopped, MakeWay),
        OrchestrationRuntimeStatus.Failed => !Says(stopped, "Non-Deterministic"),
        _ => false,
    };

    private static bool Says(OrchestrationMetadata stopped, string words) =>
        $"{stopped.SerializedOutput} {stopped.FailureDetails?.ErrorMessage}".Contains(words, StringComparison.Ordinal);
}
