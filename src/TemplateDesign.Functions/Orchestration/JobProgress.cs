using Microsoft.DurableTask.Client;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>An attempt at one moment: enough to build its result and list its runs.</summary>
/// <param name="Best">The best plans and bounds.</param>
/// <param name="Seconds">Solving time so far.</param>
/// <param name="Generations">As in <see cref="SolveState.Generations"/>.</param>
/// <param name="InFlight">The units that have been sent out and have not come back.</param>
internal sealed record Snapshot(
    OpaqueSnapshot Best, double Seconds, IReadOnlyDictionary<int, int> Generations, IReadOnlyList<OpaqueUnit> InFlight)
{
    /// <summary>A custom status holds 8,192 characters.</summary>
    private const int Room = 7_000;

    public bool FitsInStatus() => Packed.From(this).Length <= Room;

    public IEnumerable<UnitKey> Sources() => Best.Sources.Select(id => UnitKey.Of(id, Generations));
}

/// <summary>
/// What the orchestrator tells readers and running units. It travels as the custom status, because an activity
/// that wrote it to a blob would queue behind the very searches that it is meant to stop.
/// </summary>
/// <param name="Attempt">The number of the attempt.</param>
/// <param name="Stop">The units in flight that are no longer wanted.</param>
/// <param name="SecondsLeft">Of the time limit. A unit that has waited for a core was sent out with more.</param>
/// <param name="Snapshot">Null when it is too large. The next unit after each improvement then carries one to storage.</param>
internal sealed record JobProgress(int Attempt, IReadOnlyList<int> Stop, double SecondsLeft, Snapshot? Snapshot)
{
    /// <summary>Null if there is none yet, or if it is another build's.</summary>
    public static JobProgress? Of(OrchestrationMetadata? orchestration) =>
        orchestration?.ReadCustomStatusAs<Message>()?.Open<JobProgress>();
}
