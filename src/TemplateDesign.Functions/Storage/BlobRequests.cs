using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;

namespace TemplateDesign.Functions.Storage;

/// <summary>Most writes are conditional, because any step of the service may run twice, on two machines.</summary>
internal static class BlobRequests
{
    /// <summary>Null if there is no such blob.</summary>
    public static async Task<T?> UnlessMissing<T>(this Task<Response<T>> request)
        where T : class
    {
        try
        {
            return await request;
        }
        catch (RequestFailedException error) when (error.Status == 404)
        {
            return null;
        }
    }

    /// <summary>The blobs whose names begin so, by name, with their metadata. A missing container has none.</summary>
    public static async IAsyncEnumerable<BlobItem> ListAsync(
        this BlobContainerClient container, string prefix, int? pageSize = null)
    {
        var listing = container.GetBlobsAsync(new GetBlobsOptions { Prefix = prefix, Traits = BlobTraits.Metadata });
        await using var pages = listing.AsPages(pageSizeHint: pageSize).GetAsyncEnumerator();
        while (await HasNextAsync())
        {
            foreach (var blob in pages.Current.Values)
            {
                yield return blob;
            }
        }

        async Task<bool> HasNextAsync()
        {
            try
            {
                return await pages.MoveNextAsync();
            }
            catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.ContainerNotFound)
            {
                return false;
            }
        }
    }

    /// <summary>That a blob is still at the expected version or, with none, does not exist.</summary>
    public static BlobRequestConditions IfAt(ETag? expected) =>
        expected is null ? new() { IfNoneMatch = ETag.All } : new() { IfMatch = expected };

    /// <summary>Returns the new version; null if the condition does not hold.</summary>
    public static async Task<ETag?> TryWriteAsync(
        this BlobClient blob,
        Stream content,
        string mediaType,
        BlobRequestConditions? condition,
        IDictionary<string, string>? metadata)
    {
        var options = new BlobUploadOptions
        {
            Conditions = condition,
            HttpHeaders = new() { ContentType = mediaType },
            Metadata = metadata,
        };
        for (bool first = true; ; first = false)
        {
            try
            {
                content.Position = 0;
                return (await blob.UploadAsync(content, options)).Value.ETag;
            }
            catch (RequestFailedException error) when (first && error.ErrorCode == BlobErrorCode.ContainerNotFound)
            {
                await blob.GetParentBlobContainerClient().CreateIfNotExistsAsync();
            }
            catch (RequestFailedException error) when (LostRace(error))
            {
                return null;
            }
        }
    }

    public static async Task<bool> TryDeleteAsync(this BlobClient blob, ETag expected)
    {
        try
        {
            await blob.DeleteIfExistsAsync(conditions: new() { IfMatch = expected });
            return true;
        }
        catch (RequestFailedException error) when (LostRace(error))
        {
            return false;
        }
    }

    private static bool LostRace(RequestFailedException error) =>
        error.ErrorCode == BlobErrorCode.BlobAlreadyExists || error.ErrorCode == BlobErrorCode.ConditionNotMet;
}
