using System.Diagnostics;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>
/// Gives a job its first moments where it is accepted. Most orders end there, so they never queue behind long ones.
/// </summary>
internal sealed class HeadStart(ServiceSettings settings, ILogger<HeadStart> logger) : IDisposable
{
    /// <summary>Effort ends a head start. The clock does so only on a machine that is new or very busy.</summary>
    private const double LongestSeconds = 5;

    private static readonly TimeSpan LongestQueue = TimeSpan.FromSeconds(20);

    // First come, first served: in a burst, jobs that shared the cores would all end at its end.
    private readonly SemaphoreSlim cores = new(Environment.ProcessorCount);

    /// <summary>Returns the job with what its head start achieved, or unchanged if it had none.</summary>
    public async Task<DurableJob> GiveAsync(DurableJob job)
    {
        if (job.Order.Method != SolveMethod.Auto || settings.HeadStartMilliseconds == 0 || !await cores.WaitAsync(LongestQueue))
        {
            return job;
        }

        try
        {
            return await await OwnThread.RunAsync(() => SolveAsync(job));
        }
        catch (Exception error)
        {
            // Its orchestration will meet the same fault, and end the job with it.
            logger.InternalError(new(error), job.Id);
            return job;
        }
        finally
        {
            cores.Release();
        }
    }

    public void Dispose() => cores.Dispose();

    /// <summary>It never yields, as each unit is run before its task is handed back.</summary>
    private async Task<DurableJob> SolveAsync(DurableJob job)
    {
        var clock = Stopwatch.StartNew();
        using var timeUp =
            new CancellationTokenSource(TimeSpan.FromSeconds(Math.Min(job.Order.TimeLimitSeconds, LongestSeconds)));
        var order = job.FirstAttempt.Of(job);
        var here = new UnitsRunHere(order, settings.HeadStartMilliseconds, timeUp.Token);
        var start = SolveState.Of(job, job.FirstAttempt, width: 1, order.Begin(settings.HeadStartMilliseconds / 2));
        var fanOut = new FanOut(start, int.MaxValue, request => Task.FromResult(here.Answer(request.Assignment)), _ => { });
        await fanOut.RunAsync();

        double seconds = clock.Elapsed.TotalSeconds;
        Run[] runs = [.. here.Runs.TakeLast(UnitStore.ListedRuns)];
        if (!here.HasDeclined)
        {
            var best = fanOut.Finish!.Snapshot!.Best;
            var result = order.Result(best, here.Outputs(best.Sources), seconds);
            return job with { HeadStart = new(JobState.Completed, job.WithWarnings(result), runs) };
        }

        var plans = PlanRecovery.BestOfEachGroup(job.Order, here.Plans);
        return job with
        {
            HeadStart = new(JobState.Running, null, runs),
            FirstAttempt = new(0, plans, seconds, runs.LastOrDefault()?.Id ?? 0),
        };
    }

    /// <summary>Runs units on the calling thread, and declines the first that the effort or the time does not allow.</summary>
    private sealed class UnitsRunHere(DrivenOrder order, double milliseconds, CancellationToken timeUp)
    {
        private readonly Dictionary<int, UnitResult> results = [];
        private double spent;

        public bool HasDeclined { get; private set; }

        public List<Run> Runs { get; } = [];

        public IEnumerable<GroupPlan> Plans => results.Values.SelectMany(result => result.Plans).OfType<GroupPlan>();

        public Dictionary<int, OpaqueOutput> Outputs(int[] units) => units.ToDictionary(id => id, id => results[id].Output);

        public UnitReceipt Answer(Assignment assignment)
        {
            var (unit, start, clock) = (assignment.Unit, DateTime.UtcNow, Stopwatch.StartNew());
            var summary = order.Describe(unit);
            bool isLate = timeUp.IsCancellationRequested && Runs.Count > 0;
            HasDeclined = isLate || spent >= milliseconds || summary.Milliseconds > milliseconds;
            if (HasDeclined)
            {
                return new(assignment.Digest(), null, new(start, TimeSpan.Zero)) { Halt = Halt.TimeUp };
            }

            var result = results[unit.Id] = order.Run(unit, Outputs(unit.Sources), timeUp);
            spent += result.Milliseconds;
            Runs.Add(Run.InFlight(unit.Id, summary).EndedHere(result, clock.Elapsed));
            return new(assignment.Digest(), result.Outcome, new(start, clock.Elapsed));
        }
    }
}
