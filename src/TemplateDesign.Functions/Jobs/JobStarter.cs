using DurableTask.Core.Exceptions;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Functions.Jobs;

/// <summary>Turns an order into a stored job with a running orchestration.</summary>
internal sealed class JobStarter(JobStore jobs, ServiceSettings settings, ILogger<JobStarter> logger)
{
    /// <summary>Returns the job that holds the id, which is an earlier one if the submission is a repeat.</summary>
    /// <exception cref="OrderException">The order's method cannot honour it. Nothing has been stored.</exception>
    public async Task<Job> SubmitAsync(Job job, DurableTaskClient durable)
    {
        using var span = Telemetry.Span("submit", job.Id);
        var start = StartOf(job);
        var kept = await jobs.CreateAsync(job);
        if (kept.Instance != job.Instance)
        {
            await RepeatAsync(kept, durable);
            return kept;
        }

        logger.JobAccepted(job.Id, job.Order.Variations.Count, job.Order.Slots, job.Order.Method);
        await ScheduleAsync(job, start, durable);
        return job;
    }

    /// <summary>A repeat changes nothing, unless the first attempt died between storing the job and starting it.</summary>
    public async Task RepeatAsync(Job job, DurableTaskClient durable)
    {
        logger.JobRepeated(job.Id);
        if (await jobs.FindEndAsync(job) is null && await durable.GetInstanceAsync(job.Instance) is null)
        {
            await ScheduleAsync(job, StartOf(job), durable);
        }
    }

    private static async Task ScheduleAsync(Job job, SolveState start, DurableTaskClient durable)
    {
        try
        {
            await durable.ScheduleNewOrchestrationInstanceAsync(
                SolveOrchestrator.Name, start, new StartOrchestrationOptions(job.Instance));
        }
        catch (OrchestrationAlreadyExistsException)
        {
            // A repeat of this submission got there first.
        }
    }

    private SolveState StartOf(Job job) =>
        new(
            job.Id,
            settings.Width,
            job.Order.TimeLimitSeconds,
            new Planner(PlannerSetup.For(job.Order, settings.SliceEffort)).State);
}
