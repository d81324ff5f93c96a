using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;

namespace TemplateDesign.Functions.Storage;

/// <summary>Writes are conditional, because any step of the service may run twice, on two machines.</summary>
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

    /// <summary>Writes the blob if it is still at the expected version or, with none, does not exist.</summary>
    public static async Task<bool> TryWriteAsync(
        this BlobClient blob, Stream content, string mediaType, ETag? expected, IDictionary<string, string>? metadata)
    {
        var options = new BlobUploadOptions
        {
            Conditions = expected is null ? new() { IfNoneMatch = ETag.All } : new() { IfMatch = expected },
            HttpHeaders = new() { ContentType = mediaType },
            Metadata = metadata,
        };
        for (bool first = true; ; first = false)
        {
            try
            {
                content.Position = 0;
                await blob.UploadAsync(content, options);
                return true;
            }
            catch (RequestFailedException error) when (first && error.ErrorCode == BlobErrorCode.ContainerNotFound)
            {
                await blob.GetParentBlobContainerClient().CreateIfNotExistsAsync();
            }
            catch (RequestFailedException error) when (LostRace(error))
            {
                return false;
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
