using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Solving.Driving;

/// <summary>
/// The planner as a driver sees it. It is pure, so an orchestrator can replay it. A trip through a queue takes far longer
/// than a small group's unit, so with many groups the units travel in batches.
/// </summary>
/// <param name="state">From <see cref="DrivenOrder.Begin"/>, or the <see cref="State"/> of another. It is taken over.</param>
internal sealed class DrivenPlanner(OpaqueState state)
{
    private readonly Planner planner = new(state.Planner);
    private readonly Dictionary<int, int> batches = state.Batches;
    private int lastBatch = state.LastBatch;

    /// <summary>Rises whenever the recommended plan or its bound improves.</summary>
    public long Improvements => planner.State.Gains;

    /// <summary>True once <see cref="Next"/> has found nothing to start and nothing running.</summary>
    public bool IsDone => planner.IsDone;

    /// <summary>To be taken while no unit is running.</summary>
    public OpaqueState State =>
        new(planner.State, batches.IntersectBy(planner.State.Sources(), pair => pair.Key).ToDictionary(), lastBatch);

    public OpaqueSnapshot Snapshot()
    {
        var snapshot = planner.Snapshot;
        return new(snapshot, BatchesOf(snapshot.Sources()));
    }

    /// <summary>Starts units until <paramref name="width"/> are running, or there is nothing more to start.</summary>
    public IEnumerable<OpaqueUnit> Next(int width)
    {
        int free = width - RunningBatches().Length;
        int size = Math.Clamp(planner.State.Setup.Groups() / (2 * width), 1, PlannerTuning.Default.MostInBatch);
        var units = free > 0 ? planner.Next(planner.Running.Count + (free * size)) : [];
        List<OpaqueUnit> started = [];
        for (int k = 0, count = Math.Min(free, units.Count); k < count; k++)
        {
            WorkUnit[] batch = [.. units.Where((_, place) => place % count == k)];
            started.Add(new(++lastBatch, batch, BatchesOf(batch.Select(unit => unit.Source()))));
            Array.ForEach(batch, unit => batches[unit.Id] = lastBatch);
        }

        return started;
    }

    /// <summary>Learns from a unit. Returns the running units that are now pointless; their outcomes will be ignored.</summary>
    public IReadOnlyList<int> Accept(OpaqueOutcome outcome)
    {
        int[] pointless = [.. outcome.Outcomes.SelectMany(planner.Accept)];
        int[] landed = BatchesOf(outcome.Outcomes.Select(one => one.Unit));
        return [.. BatchesOf(pointless).Except(RunningBatches()).Except(landed)];
    }

    private int[] RunningBatches() => BatchesOf(planner.Running.Select(unit => unit.Id));

    // An earlier solve's plan came from no batch.
    private int[] BatchesOf(IEnumerable<int> units) => [.. units.Where(batches.ContainsKey).Select(id => batches[id]).Distinct()];
}
