using Azure.Storage.Blobs;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Uploads;

/// <summary>
/// Starts a job for each version of each blob in the orders container. Events may repeat, and come in any sequence.
/// </summary>
internal sealed class UploadTrigger(
    Containers containers, JobStore jobs, PlanStore plans, JobStarter starter, ILogger<UploadTrigger> logger)
{
    /// <summary>The Event Grid subscription in infra/ names it too.</summary>
    public const string Name = "OrderUploaded";

    [Function(Name)]
    public async Task RunAsync(
        [BlobTrigger(Containers.OrdersName + "/{path}", Source = BlobTriggerSource.EventGrid)] BlobClient blob,
        [DurableClient] DurableTaskClient durable)
    {
        if (!Upload.MayBeOrder(blob.Name) || await ClaimAsync(blob.Name) is not { } upload)
        {
            return;
        }

        if (await jobs.FindAsync(upload.JobId) is { } earlier)
        {
            await starter.RepeatAsync(earlier, durable);
            return;
        }

        var defaults = await Upload.DownloadAsync(containers.Orders, Upload.DefaultsPath(upload.Path));
        try
        {
            await starter.SubmitAsync(upload.ToJob(defaults), durable);
        }
        catch (OrderException error)
        {
            logger.UploadRefused(upload.JobId);
            await plans.PublishErrorAsync(upload.Path, upload.JobId, ProblemDocument.Of(error));
        }
        catch (Exception error) when (!Outage.Explains(error))
        {
            // Throwing would only bring the same file back, until it landed unseen in the poison queue.
            logger.InternalError(error, upload.JobId);
            await plans.PublishErrorAsync(
                upload.Path, upload.JobId, ProblemDocument.Internal($"The order could not be read: {error.Message}"));
        }
    }

    /// <summary>
    /// Makes the blob's present version the latest, and cancels the job of the one before. The record is read
    /// before the blob and replaced conditionally, so it never goes back to an older version.
    /// </summary>
    private async Task<Upload?> ClaimAsync(string path)
    {
        while (true)
        {
            var (latest, version) = await jobs.FindLatestAsync(path);
            if (await Upload.DownloadAsync(containers.Orders, path) is not { IsFolder: false } upload)
            {
                return null;
            }

            if (upload.JobId == latest)
            {
                return upload;
            }

            if (await jobs.TrySetLatestAsync(path, upload.JobId, version))
            {
                if (latest is not null && await jobs.FindAsync(latest) is { } superseded)
                {
                    await jobs.CancelAsync(superseded);
                }

                return upload;
            }
        }
    }
}
