using System.Collections.Concurrent;
using System.Net;

namespace TemplateDesign.ServiceBenchmark;

/// <summary>
/// Sends numbered jobs while the service is killed three times and storage goes away once. Job n needs exactly n sheets.
/// </summary>
internal sealed class Kills(int count)
{
    private const int Senders = 8;
    private static readonly TimeSpan Outage = TimeSpan.FromSeconds(20);

    private readonly ConcurrentDictionary<int, string> ids = new();
    private int sent, attempts;

    public async Task RunAsync()
    {
        using var rig = await Rig.StartAsync(["TemplateDesign__PollOrders=true", Service.QuickRedelivery]);
        var clock = Stopwatch.StartNew();
        var sending = Parallel.ForEachAsync(
            Enumerable.Range(1, count), new ParallelOptions { MaxDegreeOfParallelism = Senders }, (n, _) => SendAsync(rig, n));
        for (int fifth = 1; fifth <= 4; fifth++)
        {
            await Eventually.Async(() => Task.FromResult(sent), done => done >= count * fifth / 5 || sending.IsFaulted);
            await (fifth == 3 ? CutAsync(rig.Link) : rig.RestartAsync());
        }

        await sending;

        // Only the plans are watched, so that no request helps a job along.
        for (int n = 1; n <= count; n++)
        {
            var plan = await rig.Blobs.WaitForAsync(IsUpload(n) ? $"{PathOf(n)}.plan.json" : $"jobs/{ids[n]}/plan.json");
            ResultReader.Read(plan.Content).AssertOptimal(Orders.Needing(n), 1, n);
            ids[n] = plan.Details.Metadata["jobId"];
        }

        double seconds = clock.Elapsed.TotalSeconds;
        foreach (var (n, id) in ids)
        {
            (await rig.Service.WaitForEndAsync(id)).AssertOptimal(Orders.Needing(n), 1, n);
        }

        string[] stored = [.. (await Blobs.NamesAsync(rig.Blobs.Jobs, "")).Where(name => !name.Contains('/'))];
        Assert.Equal(ids.Values.Select(id => $"{id}.json").Order(), stored.Order());
        Assert.Equal(ids.Values.Order(), (await rig.Service.ListAllAsync("limit=1000")).Order());
        await Eventually.Async(() => Blobs.NamesAsync(rig.Blobs.Jobs, "open/"), open => open is []);
        Markdown.Table(
            "Kills and an outage",
            $"Three kills and {Outage.TotalSeconds} s without storage. A tenth of the jobs fan out, a tenth are uploads, and a "
            + "third are posted twice. Each ended once, with its own optimal plan, and no other job was stored.",
            "Jobs", "Attempts to post", "Time");
        Markdown.Row($"{count:N0}", $"{attempts:N0}", Markdown.Time(seconds));
    }

    private static bool IsUpload(int n) => n % 10 == 5;

    private static string PathOf(int n) => $"kills/{n}.json";

    private static async Task CutAsync(StorageLink link)
    {
        link.Cut();
        await Task.Delay(Outage);
        link.Restore();
    }

    private async ValueTask SendAsync(Rig rig, int n)
    {
        byte[] order = (Orders.Needing(n) with { Method = n % 10 == 0 ? SolveMethod.Cp : SolveMethod.Auto }).ToJson();
        if (IsUpload(n))
        {
            await rig.Blobs.Orders.UploadBlobAsync(PathOf(n), new BinaryData(order));
        }
        else
        {
            string[] answers = await Task.WhenAll(Enumerable.Range(0, n % 3 == 0 ? 2 : 1).Select(_ => PostAsync(rig, order, n)));
            ids[n] = Assert.Single(answers.Distinct());
        }

        Interlocked.Increment(ref sent);
    }

    /// <summary>As a careful caller does: again, with the same key, until it has an answer.</summary>
    private async Task<string> PostAsync(Rig rig, byte[] order, int n) => (await Eventually.Async(
        async () =>
        {
            try
            {
                Interlocked.Increment(ref attempts);
                var response = await rig.Service.PostAsync(order, "brief=true", idempotencyKey: $"job {n}");
                return (int)response.StatusCode >= 500 ? null : (await JobView.ReadAsync(response, HttpStatusCode.Accepted)).Id;
            }
            catch (Exception error) when (error is HttpRequestException or ObjectDisposedException or OperationCanceledException)
            {
                return null;
            }
        },
        id => id is not null))!;
}
