using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>Turns an order into a stored job that is under way.</summary>
internal sealed class JobStarter(JobStore jobs, JobKeeper keeper, ServiceSettings settings, ILogger<JobStarter> logger)
{
    /// <summary>Returns the job that holds the id, which is an earlier one if the submission is a repeat.</summary>
    /// <exception cref="OrderException">The order's method cannot honour it. Nothing has been stored.</exception>
    public async Task<Job> SubmitAsync(Job job, DurableTaskClient durable)
    {
        using var span = Telemetry.Span("submit", job.Id);
        job.FirstLeg.Of(job).Begin(settings.SliceMilliseconds);
        var kept = await jobs.CreateAsync(job);
        if (kept.Instance != job.Instance)
        {
            await RepeatAsync(kept, durable);
            return kept;
        }

        logger.JobAccepted(job.Id, job.Order.Variations.Count, job.Order.Slots, job.Order.Method);
        await keeper.StartAsync(job, durable);
        return job;
    }

    /// <summary>A repeat changes nothing, unless the first attempt died between storing the job and starting it.</summary>
    public async Task RepeatAsync(Job job, DurableTaskClient durable)
    {
        logger.JobRepeated(job.Id);
        if (await jobs.FindEndAsync(job) is null && await durable.GetInstanceAsync(job.Instance) is null)
        {
            await keeper.StartAsync(job, durable);
        }
    }
}
