using System.Text.Json;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.EndToEnd.Support;

/// <summary>
/// Plays the task hub: it holds each unit until told to run it, and passes the state through JSON between histories.
/// </summary>
internal sealed class Hub : IDisposable
{
    private readonly Order order;
    private readonly int unitsPerHistory;
    private readonly Dictionary<UnitRequest, TaskCompletionSource<UnitReceipt>> receipts = [];
    private readonly SemaphoreSlim published = new(0);
    private FanOut fanOut = null!;
    private Task running = null!;

    public Hub(Order order, int width = 4, int unitsPerHistory = int.MaxValue)
        : this(order, StartOf(order, width), unitsPerHistory)
    {
    }

    public Hub(Order order, SolveState state, int unitsPerHistory = int.MaxValue)
    {
        (this.order, this.unitsPerHistory) = (order, unitsPerHistory);
        Begin(state);
    }

    public Dictionary<UnitKey, UnitOutput> Stored { get; } = [];

    public List<UnitRequest> Sent { get; } = [];

    public IEnumerable<UnitRequest> Waiting => Sent.Where(request => !receipts[request].Task.IsCompleted);

    public JobProgress Progress { get; private set; } = null!;

    public FinishRequest Finish => fanOut.Finish!;

    public int Histories { get; private set; }

    public async Task LandAsync(UnitRequest request, Func<UnitReceipt, UnitReceipt>? change = null, Assignment? ran = null)
    {
        ran ??= request.Assignment;
        var stop = new CancellationToken(Progress.Stop.Contains(ran.Unit.Id));
        var (outcome, output) = new UnitRunner(order).Run(ran.Unit, Outputs(ran.Sources), stop);
        var receipt = new UnitReceipt(ran, outcome, new(DateTime.UnixEpoch, TimeSpan.Zero), "worker");
        Stored.Add(ran.Key(), output);
        await AnswerAsync(request, change?.Invoke(receipt) ?? receipt);
    }

    public async Task AnswerAsync(UnitRequest request, UnitReceipt receipt)
    {
        receipts[request].SetResult(receipt);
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

            Begin(JsonSerializer.Deserialize<SolveState>(JsonSerializer.Serialize(fanOut.State))!);
        }
    }

    public SolveResult Result() => Finish.Progress!.ToResult(new("job", default, order, []), Outputs(Finish.Progress.Sources()));

    public void Dispose() => published.Dispose();

    private static SolveState StartOf(Order order, int width)
    {
        var planner = new Planner(PlannerSetup.For(order, 50 * Budget.Millisecond));
        return new("job", width, order.TimeLimitSeconds, planner.State) { Deadline = DateTime.MaxValue };
    }

    private Dictionary<int, UnitOutput> Outputs(IEnumerable<UnitKey> keys) =>
        keys.Distinct().ToDictionary(key => key.Id, key => Stored[key]);

    private void Begin(SolveState state)
    {
        Histories++;
        fanOut = new(state, unitsPerHistory, Send, progress =>
        {
            Progress = progress;
            published.Release();
        });
        running = fanOut.RunAsync();
        published.Wait();
    }

    private Task<UnitReceipt> Send(UnitRequest request)
    {
        Sent.Add(request);
        return (receipts[request] = new()).Task;
    }
}
