using TemplateDesign.Functions;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Solving.Driving;

namespace TemplateDesign.EndToEnd.Support;

/// <summary>Plays the task hub: it holds each unit until told to run it, and passes everything through a message.</summary>
internal sealed class Hub : IDisposable
{
    private readonly DrivenOrder order;
    private readonly int unitsPerHistory;
    private readonly Dictionary<UnitRequest, TaskCompletionSource<UnitReceipt>> receipts = [];
    private readonly Dictionary<UnitKey, OpaqueOutput> stored = [];
    private readonly SemaphoreSlim published = new(0);
    private FanOut fanOut = null!;
    private Task running = null!;

    public Hub(Order order, int width = 4, int unitsPerHistory = int.MaxValue, IReadOnlyList<Template>? earlier = null)
    {
        var job = new DurableJob("job", default, order, []) { FirstAttempt = new(0, earlier ?? [], 0, 0) };
        (this.order, this.unitsPerHistory) = (job.FirstAttempt.Of(job), unitsPerHistory);
        var settings = new ServiceSettings { Width = width, SliceMilliseconds = 50 };
        Begin(SolveState.Of(job, job.FirstAttempt, settings));
    }

    public List<UnitRequest> Sent { get; } = [];

    public IEnumerable<UnitRequest> Waiting => Sent.Where(request => !receipts[request].Task.IsCompleted);

    public JobProgress Progress => Passed(fanOut.Progress());

    public FinishRequest Finish => Passed(fanOut.Finish!);

    public int Histories { get; private set; }

    public UnitSummary Describe(UnitRequest request) => order.Describe(request.Assignment.Unit);

    public async Task LandAsync(UnitRequest request, Func<UnitReceipt, UnitReceipt>? change = null)
    {
        var assignment = Passed(request).Assignment;
        var stop = new CancellationToken(Progress.Stop.Contains(assignment.Unit.Id));
        var result = order.Run(assignment.Unit, Outputs(assignment.Sources), stop);
        var receipt = new UnitReceipt(assignment.Digest(), result.Outcome, new(DateTime.UnixEpoch, TimeSpan.Zero));
        stored.Add(assignment.Key(), Passed(result.Output));
        receipts[request].SetResult(Passed(change?.Invoke(receipt) ?? receipt));
        Assert.True(await published.WaitAsync(Eventually.Patience), $"{running.Exception}");
    }

    public async Task LandAllAsync()
    {
        while (true)
        {
            while (Waiting.FirstOrDefault() is { } request)
            {
                await LandAsync(request);
            }

            await running;
            if (fanOut.Finish is not null)
            {
                return;
            }

            Begin(fanOut.State);
        }
    }

    public SolveResult Result()
    {
        var snapshot = Progress.Snapshot ?? Finish.Snapshot!;
        return order.Result(snapshot.Best, Outputs(snapshot.Sources()), snapshot.Seconds);
    }

    public void Dispose() => published.Dispose();

    private static T Passed<T>(T value)
        where T : class => Message.Of(value).Open<T>()!;

    private Dictionary<int, OpaqueOutput> Outputs(IEnumerable<UnitKey> keys) =>
        keys.Distinct().ToDictionary(key => key.Id, key => stored[key]);

    private void Begin(SolveState state)
    {
        Histories++;
        fanOut = new(Passed(state), unitsPerHistory, Send, _ => published.Release());
        running = fanOut.RunAsync();
        published.Wait();
    }

    private Task<UnitReceipt> Send(UnitRequest request)
    {
        Sent.Add(request);
        return (receipts[request] = new()).Task;
    }
}
