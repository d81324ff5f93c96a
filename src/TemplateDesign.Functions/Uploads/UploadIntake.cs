using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Uploads;

/// <summary>
/// Gives each version of each blob in the orders container a job or an error. Calls may repeat, and come in any sequence.
/// </summary>
internal sealed class UploadIntake(
    Containers containers,
    JobStore jobs,
    PlanStore plans,
    JobStarter starter,
    JobScheduler scheduler,
    JobEraser eraser,
    ILogger<UploadIntake> logger)
{
    /// <summary>Whether that version of the blob has had its job or its error.</summary>
    public async Task<bool> IsTakenInAsync(string path, string version)
    {
        string jobId = Upload.JobIdOf(path, version);
        return (await jobs.FindLatestAsync(path)).Latest.HasSettled(jobId) || await jobs.FindAsync(jobId) is not null;
    }

    /// <exception cref="TooManyJobsException">It has to wait its turn.</exception>
    public async Task TakeInAsync(string path, DurableTaskClient durable)
    {
        if (!Upload.MayBeOrder(path) || await ClaimAsync(path, durable) is not { } upload)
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
            await WithdrawIfUnwantedAsync(await starter.SubmitAsync(upload.ToJob(defaults), durable), durable);
        }
        catch (OrderException error)
        {
            logger.UploadRefused(upload.JobId);
            await RefuseAsync(upload, ProblemDocument.Of(error));
        }
        catch (Exception error) when (error is not TooManyJobsException && !Outage.Explains(error))
        {
            // The same file would only fail again.
            logger.InternalError(new(error), upload.JobId);
            await RefuseAsync(upload, ProblemDocument.Internal($"The order could not be read: {error.Message}"));
        }
    }

    /// <summary>A job is stored only after its head start, so whoever overwrote or erased it meanwhile missed it.</summary>
    private async Task WithdrawIfUnwantedAsync(DurableJob job, DurableTaskClient durable)
    {
        var (latest, _) = await jobs.FindLatestAsync(job.Upload!);
        if (latest.JobId != job.Id)
        {
            await (latest.HasSettled(job.Id) ? eraser.EraseAsync(job) : scheduler.CancelAsync(job, durable));
        }
    }

    private async Task RefuseAsync(Upload upload, ProblemDocument problem)
    {
        await plans.PublishErrorAsync(upload.Path, upload.JobId, problem);
        await jobs.SettleAsync(upload.Path, upload.JobId, keepsPlans: true);
    }

    /// <summary>
    /// Makes the blob's present version the latest, and cancels the job of the one before. The record is read
    /// before the blob and replaced conditionally, so it never goes back to an older version. Null if nothing is to be done.
    /// </summary>
    private async Task<Upload?> ClaimAsync(string path, DurableTaskClient durable)
    {
        while (true)
        {
            var (latest, version) = await jobs.FindLatestAsync(path);
            if (await Upload.DownloadAsync(containers.Orders, path) is not { } upload
                || Upload.IsFolder(upload.Metadata) || latest.HasSettled(upload.JobId))
            {
                return null;
            }

            if (upload.JobId == latest.JobId)
            {
                return upload;
            }

            if (await jobs.TrySetLatestAsync(path, upload.JobId, version))
            {
                if (latest.JobId is not null && await jobs.FindAsync(latest.JobId) is { } superseded)
                {
                    await scheduler.CancelAsync(superseded, durable);
                }

                return upload;
            }
        }
    }
}
