using TemplateDesign.Functions.Jobs;
using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>
/// Drives the planner for the length of one orchestration history, or of a head start. A history is replayed, so this has no
/// clock and no I/O.
/// </summary>
/// <param name="state">Where to start.</param>
/// <param name="mostUnits">Once it has started this many units, it only waits for them.</param>
/// <param name="run">Runs a unit somewhere.</param>
/// <param name="publish">Called whenever <see cref="Progress"/> has changed.</param>
internal sealed class FanOut(SolveState state, int mostUnits, Func<UnitRequest, Task<UnitReceipt>> run, Action<FanOut> publish)
{
    private readonly DrivenPlanner planner = new(state.Planner);
    private readonly Dictionary<int, int> generations = new(state.Generations);
    private readonly List<(Assignment Assignment, Task<UnitReceipt> Receipt)> inFlight = [];
    private readonly HashSet<int> pointless = [];
    private readonly List<Period> periods = [];
    private double seconds = state.Seconds;
    private double? improvedAt = state.ImprovedAt;
    private long? improvementsSent;
    private int started;
    private Halt halt;
    private string? error;

    /// <summary>Whether a unit that is sent now should carry a large snapshot to storage. In a replay it need not.</summary>
    public Func<bool> SendsSnapshots { get; init; } = () => false;

    private bool IsOver => halt != Halt.None || planner.IsDone;

    private double SecondsLeft => state.TimeLimitSeconds - seconds;

    private bool IsOutOfTime => SecondsLeft <= 0 || seconds - improvedAt >= state.StallSeconds;

    /// <summary>Null if the solve is not over, and should go on from <see cref="State"/>.</summary>
    public FinishRequest? Finish =>
        !IsOver && started >= mostUnits ? null : new(state.Attempt, FinalState, Snapshot()) { Error = error };

    public SolveState State =>
        state with { Planner = planner.State, Seconds = seconds, ImprovedAt = improvedAt, Generations = generations };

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

            publish(this);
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

    public JobProgress Progress()
    {
        var snapshot = Snapshot();
        return new(
            state.Attempt.Number,
            [.. snapshot.InFlight.Select(unit => unit.Id).Where(id => IsOver || pointless.Contains(id))],
            SecondsLeft,
            snapshot.FitsInStatus() ? snapshot : null);
    }

    private Snapshot Snapshot() =>
        new(planner.Snapshot(), seconds, generations, [.. inFlight.Select(flight => flight.Assignment.Unit)]);

    private void Start(OpaqueUnit unit)
    {
        UnitKey[] sources = [.. unit.Sources.Select(id => UnitKey.Of(id, generations))];
        var assignment = new Assignment(unit, UnitKey.Of(unit.Id, generations).Generation, sources);
        var snapshot = planner.Improvements == improvementsSent || !SendsSnapshots() ? null : Snapshot();
        improvementsSent = planner.Improvements;
        var request = new UnitRequest(state.Attempt, assignment, SecondsLeft)
        {
            // A stall is seen only between outcomes. The first units are spared, as one of them may be the whole solve.
            ReportWithinSeconds = improvedAt is null ? null : state.StallSeconds,
            Snapshot = snapshot?.FitsInStatus() == false ? snapshot : null,
        };
        inFlight.Add((assignment, run(request)));
        started++;
    }

    private void Take(Assignment assignment, UnitReceipt receipt)
    {
        if (receipt.Ran != assignment.Digest())
        {
            // A host that dies after sending out units, but before saving its history, may give their ids to other
            // units when it starts again. Taking one's proof for the other's would be a false proof.
            generations[assignment.Unit.Id] = assignment.Generation + 1;
            Start(assignment.Unit);
            return;
        }

        periods.Add(receipt.Time);
        seconds = state.Seconds + Period.Covered(periods).TotalSeconds;
        if (receipt.Outcome is { } outcome)
        {
            long before = planner.Improvements;
            pointless.UnionWith(planner.Accept(outcome));
            improvedAt = planner.Improvements > before ? seconds : improvedAt ?? seconds;
        }
        else if (pointless.Contains(assignment.Unit.Id))
        {
            // Nothing rests on this unit any more.
            return;
        }

        error ??= receipt.Error;
        if (halt == Halt.None || receipt.Halt == Halt.Failed)
        {
            halt = receipt.Halt == Halt.None && IsOutOfTime ? Halt.TimeUp : receipt.Halt;
        }
    }
}
