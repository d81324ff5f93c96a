using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Functions.Uploads;

namespace TemplateDesign.EndToEnd.Support;

/// <summary>The storage account as another system sees it.</summary>
internal sealed class Blobs(string connectionString)
{
    private DateTimeOffset lastUpload;

    public BlobContainerClient Orders { get; } = new(connectionString, "orders");

    public BlobContainerClient Plans { get; } = new(connectionString, "plans");

    public BlobContainerClient Jobs { get; } = new(connectionString, "jobs");

    public static async Task<string[]> NamesAsync(BlobContainerClient container, string prefix) =>
        await container.GetBlobsAsync(new GetBlobsOptions { Prefix = prefix }).Select(blob => blob.Name).ToArrayAsync();

    /// <summary>One at a time: polling overlooks a blob that is stamped with the same second as one that it has seen.</summary>
    public async Task UploadAsync(string path, byte[] content, params (string Name, string Value)[] metadata)
    {
        await Eventually.Async(() => Task.FromResult(DateTimeOffset.UtcNow), now => now >= lastUpload.AddSeconds(1));
        var options = new BlobUploadOptions { Metadata = metadata.ToDictionary() };
        lastUpload = (await Orders.GetBlobClient(path).UploadAsync(new BinaryData(content), options)).Value.LastModified;
    }

    /// <summary>Every blob and table row of the account that names this job.</summary>
    public async Task<List<string>> MentionsAsync(string id)
    {
        List<string> found = [];
        var account = new BlobServiceClient(connectionString);
        await foreach (var listed in account.GetBlobContainersAsync())
        {
            var container = account.GetBlobContainerClient(listed.Name);
            await foreach (var blob in container.ListAsync(""))
            {
                // Of the blobs that are not named after a job, only these hold an id.
                var content = blob.Name.StartsWith("uploads/", StringComparison.Ordinal)
                    ? (await container.GetBlobClient(blob.Name).DownloadContentAsync()).Value.Content
                    : null;
                found.AddRange($"{blob.Name} {string.Concat(blob.Metadata.Values)} {content}".Contains(id) ? [blob.Name] : []);
            }
        }

        foreach (string table in new[] { "TemplateDesignInstances", "TemplateDesignHistory" })
        {
            var rows = new TableClient(connectionString, table)
                .QueryAsync<TableEntity>($"PartitionKey gt '{id}' and PartitionKey lt '{id}~'");
            found.AddRange(await rows.Select(_ => table).ToArrayAsync());
        }

        return found;
    }

    /// <summary>Waits for a blob in the plans container.</summary>
    public async Task<BlobDownloadResult> WaitForAsync(string name)
    {
        var blob = Plans.GetBlobClient(name);
        await Eventually.Async(
            async () => (await blob.ExistsAsync()).Value, exists => exists, () => $"plans/{name} never appeared.");
        return await blob.DownloadContentAsync();
    }

    /// <summary>Fails as soon as the order's present version has an error instead.</summary>
    public async Task<SolveResult> WaitForResultAsync(string path)
    {
        var (plan, error) = (Plans.GetBlobClient($"{path}.plan.json"), Plans.GetBlobClient($"{path}.error.json"));
        await Eventually.Async(
            async () =>
            {
                if (await error.DownloadContentAsync().UnlessMissing() is { } problem
                    && problem.Details.Metadata["jobId"] == (await Upload.DownloadAsync(Orders, path))?.JobId)
                {
                    Assert.Fail($"{path} got an error: {problem.Content}");
                }

                return (await plan.ExistsAsync()).Value;
            },
            exists => exists,
            () => $"{path} never got a plan.");
        return ResultReader.Read((await plan.DownloadContentAsync()).Value.Content);
    }
}
