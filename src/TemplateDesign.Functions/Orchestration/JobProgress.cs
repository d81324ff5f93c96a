using Microsoft.DurableTask.Client;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>
/// What the orchestrator tells readers and running units. It travels as the custom status, because an activity
/// that wrote it to a blob would queue behind the very searches that it is meant to stop.
/// </summary>
/// <param name="Standing">The best plans and bounds.</param>
/// <param name="Seconds">Solving time so far.</param>
/// <param name="Reissues">As in <see cref="SolveState.Reissues"/>.</param>
/// <param name="Running">The units in flight.</param>
/// <param name="Stop">Those of them that are no longer wanted.</param>
internal sealed record JobProgress(
    Standing Standing,
    double Seconds,
    IReadOnlyDictionary<int, int> Reissues,
    IReadOnlyList<Run> Running,
    IReadOnlyList<int> Stop) : Versioned
{
    public static JobProgress? Of(OrchestrationMetadata? orchestration) => orchestration?.ReadCustomStatusAs<JobProgress>();

    public IEnumerable<UnitKey> Sources() => Standing.Sources().Select(id => UnitKey.Of(id, Reissues));

    public SolveResult ToResult(Job job, IReadOnlyDictionary<int, UnitOutput> outputs)
    {
        var result = ResultBuilder.Build(job.Order, Standing, outputs, Seconds);
        return result with { Warnings = [.. job.Warnings, .. result.Warnings] };
    }
}
