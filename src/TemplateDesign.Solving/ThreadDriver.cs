using System.Diagnostics;
using System.Runtime.ExceptionServices;
using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Solving;

/// <summary>Drives the planner on threads. Each thread takes a unit, runs it, and hands in the outcome under one lock.</summary>
internal sealed class ThreadDriver : IDisposable
{
    private const long SliceEffort = 48 * Budget.Millisecond;

    // Under an effort limit the planner sees the same outcomes in the same sequence on any machine.
    private const int RepeatableWidth = 4;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly object gate = new();
    private readonly Order order;
    private readonly Planner planner;
    private readonly IProgress<SolveProgress>? progress;
    private readonly CancellationTokenSource stop;
    private readonly int threads, width;
    private readonly bool repeatable;
    private readonly List<Job> jobs = [];
    private readonly Dictionary<int, UnitOutput> outputs = [];
    private SolveProgress? reported;
    private ExceptionDispatchInfo? failure;

    public ThreadDriver(Order order, int threads, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        planner = new Planner(PlannerSetup.For(order, SliceEffort));
        (this.order, this.progress, repeatable) = (order, progress, order.EffortLimit is not null);
        width = repeatable ? RepeatableWidth : threads;
        this.threads = Math.Min(threads, width);
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    }

    private double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    public SolveResult Run()
    {
        // Even a solve that is cancelled at once runs its first unit, which builds a plan.
        Start(planner.Next(width));
        var workers = new Thread[threads];
        for (int k = 0; k < threads; k++)
        {
            (workers[k] = new Thread(Work) { IsBackground = true }).Start();
        }

        // This thread keeps the time: a timer would need the thread pool, which the caller may have filled.
        foreach (var worker in workers)
        {
            if (!worker.Join(TimeSpan.FromSeconds(Math.Max(0, order.TimeLimitSeconds - Seconds))))
            {
                stop.Cancel();
                worker.Join();
            }
        }

        failure?.Throw();
        return ResultBuilder.Build(order, planner.Standing, outputs, Seconds) with { Seconds = Math.Round(Seconds, 3) };
    }

    public void Dispose() => stop.Dispose();

    private void Work()
    {
        try
        {
            var runner = new UnitRunner(order);
            while (Take() is { } job)
            {
                var report = runner.Run(job.Unit, job.Sources, job.Stop.Token);
                lock (gate)
                {
                    job.Report = report;
                    HandIn();
                    Monitor.PulseAll(gate);
                }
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

    private Job? Take()
    {
        lock (gate)
        {
            while (failure is null && jobs.Count > 0)
            {
                if (jobs.Find(waiting => !waiting.Taken) is { } job)
                {
                    job.Taken = true;
                    return job;
                }

                Monitor.Wait(gate);
            }

            return null;
        }
    }

    private void HandIn()
    {
        while (jobs.Find(job => job.Report is not null && (!repeatable || job == jobs[0])) is { Report: { } report } done)
        {
            jobs.Remove(done);
            done.Stop.Dispose();
            outputs[done.Unit.Id] = report.Output;
            foreach (int id in planner.Accept(report.Outcome))
            {
                jobs.Find(job => job.Unit.Id == id)?.Stop.Cancel();
            }

            var needed = planner.Sources();
            foreach (int id in outputs.Keys.Where(id => !needed.Contains(id)))
            {
                outputs.Remove(id);
            }

            Report();
            Start(stop.IsCancellationRequested ? [] : planner.Next(width));
        }
    }

    private void Start(IReadOnlyList<WorkUnit> units)
    {
        foreach (var unit in units)
        {
            var sources = unit.Sources().ToDictionary(id => id, id => outputs[id]);
            jobs.Add(new Job(unit, sources, CancellationTokenSource.CreateLinkedTokenSource(stop.Token)));
        }
    }

    private void Report()
    {
        if (progress is null || planner.Standing is not { LowerBound: { } bound } standing)
        {
            return;
        }

        var plan = standing.Plan;
        decimal? cost = plan is null ? null : order.Costs?.Of(plan.Templates, plan.Sheets);
        var now = new SolveProgress(0, plan?.Templates, plan?.Sheets, bound, cost, standing.CostLowerBound);
        if (now != reported)
        {
            reported = now;
            progress.Report(now with { Seconds = Seconds });
        }
    }

    private sealed class Job(WorkUnit unit, Dictionary<int, UnitOutput> sources, CancellationTokenSource stop)
    {
        public WorkUnit Unit => unit;

        public Dictionary<int, UnitOutput> Sources => sources;

        public CancellationTokenSource Stop => stop;

        public bool Taken { get; set; }

        public UnitReport? Report { get; set; }
    }
}
