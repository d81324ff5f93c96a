using Microsoft.Extensions.Logging;

namespace TemplateDesign.Functions.Jobs;

/// <summary>Publishes a job's result, and only then stores the job's end. Safe to run twice.</summary>
internal sealed class JobFinisher(JobStore jobs, PlanStore plans, ILogger<JobFinisher> logger)
{
    /// <summary>Returns the end that was kept.</summary>
    public async Task<JobStatus> FinishAsync(Job job, JobStatus end)
    {
        using var span = Telemetry.Span("finish", job.Id);
        if (end.Error is not null && job.Upload is not null)
        {
            await plans.PublishErrorAsync(job.Upload, job.Id, ProblemDocument.Internal(end.Error));
        }
        else if (end.Result is not null)
        {
            await plans.PublishAsync(job, end.Result);
        }

        end = end with { EndedAt = DateTimeOffset.UtcNow, Build = Build.Id };
        var kept = await jobs.EndAsync(job, end);
        if (kept.EndedAt == end.EndedAt)
        {
            logger.JobEnded(job.Id, end.State, end.Result?.Status, end.Result?.Plan?.Sheets);
        }

        return kept;
    }
}
