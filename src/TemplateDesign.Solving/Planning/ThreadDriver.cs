using System.Diagnostics;
using System.Runtime.ExceptionServices;
using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

/// <summary>Drives the planner on threads. Each thread takes a unit, runs it, and hands in the outcome under one lock.</summary>
internal sealed class ThreadDriver : IDisposable
{
    private static readonly PlannerTuning Tuning = PlannerTuning.Default;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly object gate = new();
    private readonly SplitOrder split;
    private readonly Planner planner;
    private readonly Action<double, Headline>? progress;
    private readonly CancellationTokenSource stop;
    private readonly int threads, width;
    private readonly double reserve;
    private readonly List<RunningUnit> units = [];
    private readonly Queue<RunningUnit> untaken = [];
    private Dictionary<int, UnitOutput> outputs = [];
    private int gains, keptOutputs;

    // A stall is timed from the first outcome, as the first unit may be the whole solve.
    private double lastGain = double.MaxValue;
    private ExceptionDispatchInfo? failure;

    public ThreadDriver(SplitOrder split, int threads, Action<double, Headline>? progress, CancellationToken cancellation)
    {
        (this.split, this.progress, planner) = (split, progress, new(PlannerState.For(split, Tuning.ThreadSlice)));
        width = IsRepeatable ? Tuning.RepeatableWidth : threads;
        this.threads = Math.Min(threads, width);

        // The result of a huge order takes about as long to build as its set-up took, and must fit in the limit too.
        reserve = Math.Max(0, Seconds - Tuning.UsualSetupSeconds);
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

        // Even a solve that is cancelled at once runs its first units, which build a plan.
        StartUnits();
    }

    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    /// <summary>Under an effort limit the planner sees the same outcomes in the same sequence on any machine.</summary>
    private bool IsRepeatable => split.Order.EffortLimit is not null;

    private double SecondsLeft => Math.Min(
        split.Order.TimeLimitSeconds - reserve - Seconds,
        split.Order.StallSeconds - Math.Max(0, Seconds - Volatile.Read(ref lastGain)) ?? double.MaxValue);

    /// <summary>Blocks until the planner is done, or the order's time is up.</summary>
    public void Run()
    {
        var workers = Array.ConvertAll(new Thread[threads], _ => new Thread(Work) { IsBackground = true });
        Array.ForEach(workers, worker => worker.Start());

        // This thread keeps the time: a timer would need the thread pool, which the caller may have filled.
        while (workers[0].IsAlive && SecondsLeft is > 0 and var left)
        {
            workers[0].Join(TimeSpan.FromSeconds(left));
        }

        stop.Cancel();
        Array.ForEach(workers, worker => worker.Join());
        failure?.Throw();
    }

    /// <summary>Where the solve stands, and the outputs that hold its plans. Any thread may ask, at any time.</summary>
    public (SolveSnapshot Snapshot, Dictionary<int, UnitOutput> Outputs) Read()
    {
        lock (gate)
        {
            return (planner.Snapshot, new(outputs));
        }
    }

    public void Dispose() => stop.Dispose();

    private void Work()
    {
        try
        {
            var runner = new UnitRunner(split);
            while (Take() is { } unit)
            {
                HandIn(unit, runner.Run(unit.Work, unit.Source, unit.Stop.Token));
            }
        }
        catch (Exception exception)
        {
            stop.Cancel();
            lock (gate)
            {
                failure ??= ExceptionDispatchInfo.Capture(exception);
                Monitor.PulseAll(gate);
            }
        }
    }

    /// <summary>Waits for a unit that no thread has. Null once the solve is over.</summary>
    private RunningUnit? Take()
    {
        lock (gate)
        {
            while (failure is null && units.Count > 0 && untaken.Count == 0)
            {
                Monitor.Wait(gate);
            }

            return failure is null && untaken.TryDequeue(out var unit) ? unit : null;
        }
    }

    private void HandIn(RunningUnit ended, UnitReport ending)
    {
        lock (gate)
        {
            ended.Report = ending;
            for (var done = IsRepeatable ? units[0] : ended; done?.Report is { } report; done = units.FirstOrDefault())
            {
                units.Remove(done);
                done.Stop.Dispose();
                outputs[done.Work.Id] = report.Output;
                planner.Accept(report.Outcome).ForEach(id => units.Find(unit => unit.Work.Id == id)?.Stop.Cancel());
                ForgetOutputs();
                ReportGain();
                if (!stop.IsCancellationRequested)
                {
                    StartUnits();
                }
            }

            Monitor.PulseAll(gate);
        }
    }

    private void StartUnits() => planner.Next(width).ForEach(unit =>
    {
        var ownStop = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        units.Add(new(unit, outputs.GetValueOrDefault(unit.Source()), ownStop));
        untaken.Enqueue(units[^1]);
    });

    // Listing what is needed reads every part, so it waits until the outputs have doubled.
    private void ForgetOutputs()
    {
        if (outputs.Count >= (2 * keptOutputs) + planner.State.Parts.Length)
        {
            var needed = planner.State.Sources();
            outputs = outputs.Keys.Where(needed.Contains).ToDictionary(id => id, id => outputs[id]);
            keptOutputs = outputs.Count;
        }
    }

    private void ReportGain()
    {
        if (planner.State.Gains > gains)
        {
            gains = planner.State.Gains;
            Volatile.Write(ref lastGain, Seconds);
            progress?.Invoke(Seconds, planner.State.Headline!);
        }
    }

    private sealed record RunningUnit(WorkUnit Work, UnitOutput? Source, CancellationTokenSource Stop)
    {
        public UnitReport? Report { get; set; }
    }
}
