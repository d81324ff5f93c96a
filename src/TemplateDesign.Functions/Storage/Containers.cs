using Azure.Storage.Blobs;

namespace TemplateDesign.Functions.Storage;

/// <summary>The blob containers: users write to orders and read from plans, and jobs is the service's own.</summary>
internal sealed class Containers(BlobServiceClient account) : IDisposable
{
    public const string OrdersName = "orders";

    private bool created;

    public BlobContainerClient Orders { get; } = account.GetBlobContainerClient(OrdersName);

    public BlobContainerClient Plans { get; } = account.GetBlobContainerClient("plans");

    public RecordStore Jobs { get; } = new(account.GetBlobContainerClient("jobs"));

    /// <summary>Makes those that are missing. Once it has worked, it does nothing.</summary>
    public async Task CreateAsync()
    {
        if (!created)
        {
            await Task.WhenAll(new[] { Orders, Plans, Jobs.Container }.Select(container => container.CreateIfNotExistsAsync()));
            created = true;
        }
    }

    public void Dispose() => Jobs.Dispose();
}
