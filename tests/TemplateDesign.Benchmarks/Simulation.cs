using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Benchmarks;

/// <summary>How a simulated solve went. Times are in simulated milliseconds.</summary>
internal sealed record Simulated(SolveStatus Status, int Units, double Work, double Time);

/// <summary>
/// A simulation of the service's fan-out. The planner and the units are the real ones, run one after another. The clock is
/// not: a unit takes the effort that it counts, plus a fixed delay for its trip through the queues.
/// </summary>
/// <param name="Slice">The most effort that a unit gets, as in the service's setting.</param>
/// <param name="Slowdown">The simulated milliseconds that a core takes for a millisecond of effort.</param>
/// <param name="Hop">The simulated milliseconds of a trip.</param>
internal sealed record Simulation(double Slice, double Slowdown, double Hop)
{
    private const double MostWork = 300_000;

    // A running unit looks every 250 ms whether it is still wanted.
    private const double UntilStopped = 125;

    public Simulated Run(Order order, int width)
    {
        var driven = new DrivenOrder(order, []);
        var planner = new DrivenPlanner(driven.Begin(Slice));
        Dictionary<int, OpaqueOutput> outputs = [];
        PriorityQueue<OpaqueOutcome, double> inFlight = new();
        double now = 0, work = 0;
        for (int sent = 0; work < MostWork;)
        {
            // An orchestration's history holds only so many units. The next starts, a trip later, once they have all landed.
            bool isFull = sent >= Math.Max(64, 32 * width);
            if (isFull && inFlight.Count == 0)
            {
                (isFull, sent, now) = (false, 0, now + Hop);
            }

            foreach (var unit in isFull ? [] : planner.Next(width))
            {
                var result = driven.Run(unit, Read(unit.Sources), CancellationToken.None);
                outputs[unit.Id] = result.Output;
                work += Slowdown * result.Milliseconds;
                sent++;
                inFlight.Enqueue(result.Outcome, now + (Slowdown * result.Milliseconds) + Hop);
            }

            if (planner.IsDone || !inFlight.TryDequeue(out var outcome, out now))
            {
                break;
            }

            planner.Accept(outcome);
        }

        // The solve ends once the units that have become pointless have stopped.
        now += inFlight.Count > 0 ? UntilStopped + Hop : 0;
        var snapshot = planner.Snapshot();
        return new(driven.Result(snapshot, Read(snapshot.Sources), 0).Status, outputs.Count, work, now);

        Dictionary<int, OpaqueOutput> Read(int[] units) => units.ToDictionary(id => id, id => outputs[id]);
    }
}
