using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Solving.Driving;

/// <summary>The planner as a driver sees it. It is pure, so an orchestrator can replay it.</summary>
/// <param name="state">From <see cref="DrivenOrder.Begin"/>, or the <see cref="State"/> of another. It is taken over.</param>
internal sealed class DrivenPlanner(OpaqueState state)
{
    private readonly Planner planner = new(state.Planner);

    /// <summary>Rises whenever the recommended plan or its bound improves.</summary>
    public long Improvements { get; private set; } = state.Improvements;

    /// <summary>True once <see cref="Next"/> has found nothing to start and nothing running.</summary>
    public bool IsDone => planner.IsDone;

    public OpaqueState State => new(planner.State, Improvements);

    public OpaqueStanding Standing => new(planner.Standing);

    /// <summary>Starts units until <paramref name="width"/> are running, or there is nothing more to start.</summary>
    public IEnumerable<OpaqueUnit> Next(int width) => [.. planner.Next(width).Select(unit => new OpaqueUnit(unit))];

    /// <summary>Learns from a unit. Returns the running units that are now pointless; their outcomes will be ignored.</summary>
    public IReadOnlyList<int> Accept(OpaqueOutcome outcome)
    {
        var before = planner.Standing;
        var pointless = planner.Accept(outcome.Outcome);
        var after = planner.Standing;
        if ((before.Plan, before.LowerBound, before.CostLowerBound) != (after.Plan, after.LowerBound, after.CostLowerBound))
        {
            Improvements++;
        }

        return pointless;
    }
}
