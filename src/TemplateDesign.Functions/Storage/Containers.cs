using Azure.Storage.Blobs;
using Microsoft.Extensions.Configuration;

namespace TemplateDesign.Functions.Storage;

/// <summary>The blob containers: users write to orders and read from plans, and jobs is the service's own.</summary>
internal sealed class Containers(BlobServiceClient account) : IDisposable
{
    public const string OrdersName = "orders";

    public BlobContainerClient Orders { get; } = account.GetBlobContainerClient(OrdersName);

    public BlobContainerClient Plans { get; } = account.GetBlobContainerClient("plans");

    public RecordStore Jobs { get; } = new(account.GetBlobContainerClient("jobs"));

    public static Containers Connect(IConfiguration configuration)
    {
        // A few seconds of retries. Longer outages are ridden out by activity retries, and by callers on a 503.
        var options = new BlobClientOptions { Retry = { MaxRetries = 4, Delay = TimeSpan.FromMilliseconds(250) } };
        if (AppIdentity.From(configuration) is not { } identity)
        {
            return new(new BlobServiceClient(configuration["AzureWebJobsStorage"], options));
        }

        string address = configuration["AzureWebJobsStorage:blobServiceUri"] ?? throw new InvalidOperationException(
            "Storage is not set. Set AzureWebJobsStorage or, for a managed identity, AzureWebJobsStorage__blobServiceUri.");
        return new(new BlobServiceClient(new Uri(address), identity, options));
    }

    public void Dispose() => Jobs.Dispose();
}
