using System.Text.Json;
using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Planning;
using TemplateDesign.Solving.Results;

namespace TemplateDesign.Solving.Driving;

/// <summary>
/// The steps of a solve that need the order. Each may be taken on another machine, by one made from the same arguments.
/// One is used by one thread at a time.
/// </summary>
/// <param name="order">The order as it was given.</param>
/// <param name="earlier">
/// Templates that any build found for this order, to start from. They may leave groups out. What does not fit is ignored.
/// </param>
internal sealed class DrivenOrder(Order order, IReadOnlyList<Template> earlier)
{
    private readonly SplitOrder split = new(order);

    private UnitRunner Runner => field ??= new(split);

    private List<Part> Parts => split.Parts;

    // The planner numbers these from 1, before any unit.
    private List<EarlierPlan> EarlierPlans => field ??= EarlierPlan.Of(order, Parts, earlier);

    /// <summary>Solves a tiny model, and throws if the native library is missing or broken.</summary>
    public static void ProbeNativeSolver() => NativeSolver.Probe();

    /// <summary>Sorts one group's plans as the planner does, the best first.</summary>
    public static (decimal Score, int Templates, long Sheets) Rank(Order order, string? die, int templates, long sheets)
    {
        var weights = order.Dies?.FirstOrDefault(one => one.Name == die)?.Costs ?? Objectives.Weights(order);
        return (weights.Of(templates, sheets), templates, sheets);
    }

    /// <param name="sliceMilliseconds">The most effort that a unit gets, unless it cannot be resumed.</param>
    /// <exception cref="OrderException">The order is not valid, or its method cannot honour it.</exception>
    public OpaqueState Begin(double sliceMilliseconds)
    {
        var planner = new Planner(PlannerState.For(split, (long)(sliceMilliseconds * Budget.Millisecond)));
        foreach (var (part, draft, relaxed) in EarlierPlans)
        {
            planner.Adopt(part, draft.Templates.Length, draft.Total() * order.RunMultiple, relaxed);
        }

        return new(planner.State, [], 0);
    }

    /// <summary>A batch is described by its first unit, and by the effort of all.</summary>
    public UnitSummary Describe(OpaqueUnit unit)
    {
        var work = unit.Batch[0];
        var (group, die) = (Parts[work.Part].GroupName, Parts[work.Part].Die?.Name);
        double effort = unit.Batch.Sum(one => (double)one.Effort) / Budget.Millisecond;
        return new(Word(work.Kind), work.Templates, work.MinSheets, work.MaxSheets, work.Relaxed, group, die, effort);
    }

    /// <summary>Runs a unit on the outputs of its sources. If cancelled, it hands in what it has.</summary>
    public UnitResult Run(OpaqueUnit unit, IReadOnlyDictionary<int, OpaqueOutput> sources, CancellationToken cancellation)
    {
        var read = Outputs(sources);
        var reports = Array.ConvertAll(unit.Batch, work => Runner.Run(work, read.GetValueOrDefault(work.Source()), cancellation));
        return new(
            new([.. reports.Select(report => report.Outcome)]),
            new(reports.ToDictionary(report => report.Outcome.Unit, report => report.Output)),
            Word(reports[0].Outcome.Kind),
            reports.Sum(report => (double)report.Outcome.EffortSpent) / Budget.Millisecond,
            [.. unit.Batch.Zip(reports, PlanOf)]);
    }

    /// <summary>Builds the result from the outputs of the snapshot's sources. Each of its plans has passed the checker.</summary>
    public SolveResult Result(OpaqueSnapshot snapshot, IReadOnlyDictionary<int, OpaqueOutput> sources, double seconds) =>
        ResultBuilder.Build(split, snapshot.Snapshot, Outputs(sources), seconds);

    private static string Word(Enum kind) => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString());

    private GroupPlan? PlanOf(WorkUnit unit, UnitReport report) =>
        report.Output.Plan is { } draft ? new(PartTemplates.Of(order, Parts[unit.Part], draft), unit.Relaxed) : null;

    private Dictionary<int, UnitOutput> Outputs(IReadOnlyDictionary<int, OpaqueOutput> sources)
    {
        var outputs = sources.Values.SelectMany(source => source.Outputs).ToDictionary();
        for (int k = 0; k < EarlierPlans.Count; k++)
        {
            outputs[k + 1] = new(EarlierPlans[k].Draft, []);
        }

        return outputs;
    }
}
