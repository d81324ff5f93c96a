using System.Diagnostics;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using Azure.Storage.Blobs;
using TemplateDesign.Functions.Uploads;

namespace TemplateDesign.EndToEnd.Support;

/// <summary>One instance of the published app under the test host, and a client for it.</summary>
internal sealed class Service : IDisposable
{
    public const string Key = "test-key";

    public const string NoHeadStart = "TemplateDesign__HeadStartMilliseconds=0";

    /// <summary>How long a dead host's units stay hidden from the next. It is shortened only to save waiting.</summary>
    public const string QuickRedelivery =
        "AzureFunctionsJobHost__extensions__durableTask__storageProvider__workItemQueueVisibilityTimeout=00:00:10";

    private readonly ChildProcess host;

    private Service(ChildProcess host, Uri address)
    {
        this.host = host;
        Http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address, Timeout = Eventually.Patience };
        Http.DefaultRequestHeaders.Add("x-functions-key", Key);
    }

    /// <summary>Sends the function key with every request.</summary>
    public HttpClient Http { get; }

    public string Log => host.Output;

    /// <param name="storage">A connection string.</param>
    /// <param name="settings">App settings, each as <c>name=value</c>.</param>
    public static Task<Service> StartAsync(string storage, params string[] settings) =>
        StartAppAsync(Repository.PathTo("artifacts/test-app"), storage, settings);

    /// <summary>Starts the app that is published in this folder.</summary>
    public static async Task<Service> StartAppAsync(string app, string storage, params string[] settings)
    {
        string assembly = Repository.PathTo("artifacts/test-host/TemplateDesign.TestHost.dll");
        var start = new ProcessStartInfo(
            "dotnet", [assembly, "--app", app, "--storage", storage, "--key", Key, "--attached", "true"]);
        foreach (string[] setting in settings.Select(setting => setting.Split('=', 2)))
        {
            start.Environment[setting[0]] = setting[1];
        }

        var host = new ChildProcess(start);
        try
        {
            return new(host, new Uri(await host.WaitForAsync(@"READY (\S+)")));
        }
        catch
        {
            host.Dispose();
            throw;
        }
    }

    public Task<HttpResponseMessage> PostAsync(
        byte[] order, string query = "", string? mediaType = null, string? idempotencyKey = null)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, $"api/solves?{query}") { Content = new ByteArrayContent(order) };
        request.Content.Headers.ContentType = mediaType is null ? null : MediaTypeHeaderValue.Parse(mediaType);
        if (idempotencyKey is not null)
        {
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        }

        return Http.SendAsync(request);
    }

    /// <summary>Returns the job's id.</summary>
    public async Task<string> SubmitAsync(byte[] order, string query = "", string? idempotencyKey = null) =>
        (await JobView.ReadAsync(await PostAsync(order, query, idempotencyKey: idempotencyKey), HttpStatusCode.Accepted)).Id;

    public async Task<JobView> GetAsync(string id, string query = "") =>
        await JobView.ReadAsync(await Http.GetAsync($"api/solves/{id}?{query}"));

    public async Task<PageView> ListAsync(string query) => new(await (await Http.GetAsync($"api/solves?{query}")).JsonAsync());

    /// <summary>The ids on every page.</summary>
    public async Task<List<string>> ListAllAsync(string query)
    {
        List<string> ids = [];
        for (string? after = ""; after is not null;)
        {
            var page = await ListAsync($"{query}&after={after}");
            ids.AddRange(page.Ids);
            after = (string?)page.Json["next"];
        }

        return ids;
    }

    /// <summary>Plays Event Grid.</summary>
    public async Task NotifyAsync(BlobClient blob)
    {
        string eTag = (await blob.GetPropertiesAsync()).Value.ETag.ToString();
        var data = new { url = blob.Uri.AbsoluteUri, eTag, blobType = "BlockBlob" };
        using var request = new HttpRequestMessage(
            HttpMethod.Post, $"runtime/webhooks/blobs?functionName=Host.Functions.{UploadTrigger.Name}")
        {
            Headers = { { "aeg-event-type", "Notification" } },
            Content = JsonContent.Create(new[] { new { eventType = "Microsoft.Storage.BlobCreated", data } }),
        };
        (await Http.SendAsync(request)).EnsureSuccessStatusCode();
    }

    public async Task<JobView> WaitForAsync(string id, Func<JobView, bool> condition)
    {
        var seen = await Eventually.Async(() => GetAsync(id), job => condition(job) || job.HasEnded, () => Log);
        Assert.True(condition(seen), $"It ended first: {seen}");
        return seen;
    }

    public Task<JobView> WaitForEndAsync(string id) =>
        Eventually.Async(() => GetAsync(id, "wait=20"), job => job.HasEnded, () => Log);

    public async Task<JobView> SolveAsync(byte[] order, string query = "") =>
        await WaitForEndAsync(await SubmitAsync(order, query));

    public async Task<JobView> CancelAsync(string id)
    {
        (await Http.DeleteAsync($"api/solves/{id}")).EnsureSuccessStatusCode();
        return await WaitForEndAsync(id);
    }

    /// <summary>The log's lines so far that say this of the job.</summary>
    public int CountLogged(string id, string what) => Log.AsSpan().Count($"Job {id} {what}");

    public Task WaitForLogAsync(string id, string what, int times = 1) =>
        Eventually.Async(() => Task.FromResult(CountLogged(id, what)), count => count >= times, () => Log);

    /// <summary>Kills the host and its worker without warning.</summary>
    public void Dispose()
    {
        host.Dispose();
        Http.Dispose();
    }
}
