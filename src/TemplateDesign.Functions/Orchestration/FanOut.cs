using TemplateDesign.Functions.Jobs;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>
/// Drives the planner for the length of one orchestration history. It is replayed, so it has no clock and no I/O.
/// </summary>
/// <param name="state">Where to start; its deadline is set.</param>
/// <param name="mostUnits">Once it has started this many units, it only waits for them.</param>
/// <param name="run">Runs a unit somewhere.</param>
/// <param name="publish">Called whenever the progress has changed.</param>
internal sealed class FanOut(
    SolveState state, int mostUnits, Func<UnitRequest, Task<UnitReceipt>> run, Action<JobProgress> publish)
{
    private readonly Planner planner = new(state.Planner);
    private readonly Dictionary<int, int> reissues = new(state.Reissues);
    private readonly List<(Assignment Assignment, Task<UnitReceipt> Receipt)> inFlight = [];
    private readonly HashSet<int> pointless = [];
    private readonly List<Period> periods = [];
    private double seconds = state.Seconds;
    private int started;
    private Halt halt;
    private string? error;

    private bool IsOver => halt != Halt.None || planner.IsDone;

    /// <summary>Null if the solve is not over, and should go on from <see cref="State"/>.</summary>
    public FinishRequest? Finish =>
        !IsOver && started >= mostUnits ? null : new(state.JobId, FinalState, Progress()) { Error = error };

    public SolveState State => state with { Planner = planner.State, Seconds = seconds, Reissues = reissues };

    private JobState FinalState => halt switch
    {
        Halt.Failed => JobState.Failed,
        Halt.Cancelled => JobState.Cancelled,
        _ => JobState.Completed,
    };

    /// <summary>Returns with nothing in flight, as a new history would never hear from those units.</summary>
    public async Task RunAsync()
    {
        while (true)
        {
            if (!IsOver && started < mostUnits)
            {
                foreach (var unit in planner.Next(state.Width))
                {
                    Start(unit);
                }
            }

            publish(Progress());
            if (inFlight.Count == 0)
            {
                return;
            }

            var landed = await Task.WhenAny(inFlight.Select(flight => flight.Receipt));
            int index = inFlight.FindIndex(flight => flight.Receipt == landed);
            var assignment = inFlight[index].Assignment;
            inFlight.RemoveAt(index);
            Take(assignment, await landed);
        }
    }

    private void Start(WorkUnit unit)
    {
        var assignment =
            new Assignment(unit, UnitKey.Of(unit.Id, reissues).Issue, [.. unit.Sources().Select(id => UnitKey.Of(id, reissues))]);
        inFlight.Add((assignment, run(new(state.JobId, assignment, state.TimeLimitSeconds - seconds, state.Deadline!.Value))));
        started++;
    }

    private void Take(Assignment assignment, UnitReceipt receipt)
    {
        if (!receipt.Assignment.Matches(assignment))
        {
            // A host that dies after sending out units, but before saving its history, may give their ids to other
            // units when it starts again. Taking one's proof for the other's would be a false proof.
            reissues[assignment.Unit.Id] = assignment.Issue + 1;
            Start(assignment.Unit);
            return;
        }

        periods.Add(receipt.Time);
        seconds = state.Seconds + Period.Covered(periods).TotalSeconds;
        if (receipt.Halt != Halt.Failed)
        {
            pointless.UnionWith(planner.Accept(receipt.Outcome));
        }
        else if (pointless.Contains(assignment.Unit.Id))
        {
            // Nothing rests on this unit any more.
            return;
        }

        error ??= receipt.Error;
        if (halt == Halt.None || receipt.Halt == Halt.Failed)
        {
            halt = receipt.Halt == Halt.None && seconds >= state.TimeLimitSeconds ? Halt.TimeUp : receipt.Halt;
        }
    }

    private JobProgress Progress()
    {
        Run[] running = [.. inFlight.Select(flight => Run.Of(flight.Assignment.Unit))];
        return new(
            planner.Standing,
            seconds,
            reissues,
            running,
            [.. running.Select(unit => unit.Id).Where(id => IsOver || pointless.Contains(id))]);
    }
}
