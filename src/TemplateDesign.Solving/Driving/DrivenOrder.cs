using System.Text.Json;
using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Planning;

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
    private readonly Lazy<UnitRunner> runner = new(() => new(order));

    /// <summary>Solves a tiny model, and throws if the native library is missing or broken.</summary>
    public static void ProbeNativeSolver() => NativeSolver.Probe();

    /// <param name="sliceMilliseconds">The most effort that a unit gets, unless it cannot be resumed.</param>
    /// <exception cref="OrderException">The order is not valid, or its method cannot honour it.</exception>
    public OpaqueState Begin(double sliceMilliseconds)
    {
        var state = new PlannerState { Setup = PlannerSetup.For(order, (long)(sliceMilliseconds * Budget.Millisecond)) };
        EarlierPlan.AddTo(state, order, earlier);
        return new(state, 0);
    }

    public UnitSummary Describe(OpaqueUnit unit)
    {
        var work = unit.Unit;
        return new(Word(work.Kind), work.Templates, work.MinSheets, work.MaxSheets, work.Relaxed)
        {
            Group = order.Variations[0].Group,
            Milliseconds = (double)work.Effort / Budget.Millisecond,
        };
    }

    /// <param name="unit">What to do.</param>
    /// <param name="sources">The outputs of the unit's <see cref="OpaqueUnit.Sources"/>.</param>
    /// <param name="cancellation">Ends the unit early, with what it has.</param>
    public UnitResult Run(OpaqueUnit unit, IReadOnlyDictionary<int, OpaqueOutput> sources, CancellationToken cancellation)
    {
        var (outcome, output) = runner.Value.Run(unit.Unit, Outputs(sources), cancellation);
        return new(new(outcome), new(output), Word(outcome.Kind), (double)outcome.EffortSpent / Budget.Millisecond)
        {
            Plan = output.Plan is { } draft ? EarlierPlan.ToTemplates(order, draft) : null,
        };
    }

    /// <summary>Every plan in the result has passed the checker.</summary>
    /// <param name="standing">What the planner knows.</param>
    /// <param name="sources">The outputs of the standing's <see cref="OpaqueStanding.Sources"/>.</param>
    /// <param name="seconds">The solving time so far.</param>
    public SolveResult Result(OpaqueStanding standing, IReadOnlyDictionary<int, OpaqueOutput> sources, double seconds) =>
        ResultBuilder.Build(order, standing.Standing, Outputs(sources), seconds);

    private static string Word(Enum kind) => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString());

    private Dictionary<int, UnitOutput> Outputs(IReadOnlyDictionary<int, OpaqueOutput> sources)
    {
        var outputs = sources.ToDictionary(source => source.Key, source => source.Value.Output);
        outputs[EarlierPlan.Unit] = new(EarlierPlan.ToDraft(order, earlier), []);
        return outputs;
    }
}
