using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Turns an order into a stored job that is under way.</summary>
internal sealed class JobStarter(
    JobStore jobs,
    OpenJobs open,
    HeadStart headStart,
    JobScheduler scheduler,
    ServiceSettings settings,
    ILogger<JobStarter> logger)
{
    /// <summary>Returns the job that holds the id, which is an earlier one if the submission is a repeat.</summary>
    /// <exception cref="OrderException">The order's method cannot honour it. Nothing has been stored.</exception>
    /// <exception cref="TooManyJobsException">There is no room for it.</exception>
    public async Task<DurableJob> SubmitAsync(DurableJob job, DurableTaskClient durable)
    {
        using var span = Telemetry.Span("submit", job.Id);
        _ = job.FirstAttempt.Of(job).Begin(settings.SliceMilliseconds);
        if (await jobs.FindAsync(job.Id) is { } earlier)
        {
            await RepeatAsync(earlier, durable);
            return earlier;
        }

        if (!await open.TryOpenAsync(job.Key))
        {
            throw new TooManyJobsException();
        }

        var kept = await jobs.CreateAsync(await headStart.GiveAsync(job));
        if (kept.Key != job.Key)
        {
            // A repeat got there first, and is starting the job.
            logger.JobRepeated(job.Id);
            await open.CloseAsync(job.Key);
            return kept;
        }

        logger.JobAccepted(job.Id, job.Order.Variations.Count, job.Order.Slots, job.Order.Method);
        await UnlessAwayAsync(kept, () => scheduler.StartAsync(kept, durable));
        return kept;
    }

    /// <summary>A repeat changes nothing, unless the first attempt died between storing the job and starting it.</summary>
    public Task RepeatAsync(DurableJob job, DurableTaskClient durable) => UnlessAwayAsync(job, async () =>
    {
        logger.JobRepeated(job.Id);
        if (await jobs.FindEndAsync(job) is null && await durable.GetInstanceAsync(job.Instance) is null)
        {
            await scheduler.StartAsync(job, durable);
        }
    });

    /// <summary>A stored job is accepted, come what may. An error now would only have it sent again.</summary>
    private async Task UnlessAwayAsync(DurableJob job, Func<Task> start)
    {
        try
        {
            await start();
        }
        catch (Exception error) when (Outage.Explains(error))
        {
            logger.LeftToSweep(new(error), job.Id);
        }
    }
}
