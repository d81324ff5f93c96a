using System.Diagnostics;
using System.Net.Http.Json;
using Azure.Storage.Blobs;
using TemplateDesign.Functions.Uploads;

namespace TemplateDesign.EndToEnd.Support;

/// <summary>One instance of the published app under the test host.</summary>
internal sealed class Service : Server
{
    public const string NoHeadStart = "TemplateDesign__HeadStartMilliseconds=0";

    /// <summary>How long a dead host's units stay hidden from the next. It is shortened only to save waiting.</summary>
    public const string QuickRedelivery =
        "AzureFunctionsJobHost__extensions__durableTask__storageProvider__workItemQueueVisibilityTimeout=00:00:10";

    private Service(ChildProcess host, Uri address)
        : base(host, address)
    {
    }

    /// <param name="storage">A connection string.</param>
    /// <param name="settings">App settings, each as <c>name=value</c>.</param>
    public static Task<Service> StartAsync(string storage, params string[] settings) =>
        StartAppAsync(Repository.PathTo("artifacts/test-app"), storage, settings);

    /// <summary>The Durable extension would name it after this machine, and both hosts would claim the same leases.</summary>
    public static Task<Service> StartAsSecondAsync(string storage, string[] settings) =>
        StartAsync(storage, [.. settings, "WEBSITE_CURRENT_STAMPNAME=test", "RoleInstanceId=second"]);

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

    /// <summary>The log's lines so far that say this of the job.</summary>
    public int CountLogged(string id, string what) => Log.AsSpan().Count($"Job {id} {what}");

    public Task WaitForLogAsync(string id, string what, int times = 1) =>
        Eventually.Async(() => Task.FromResult(CountLogged(id, what)), count => count >= times, () => Log);
}
