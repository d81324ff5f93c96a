using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Jobs;

/// <summary>Builds a job's result, publishes it, and only then stores the job's end. Safe to run twice.</summary>
internal sealed class JobFinisher(JobStore jobs, UnitStore units, PlanStore plans, ILogger<JobFinisher> logger)
{
    public async Task<JobStatus> FinishAsync(FinishRequest request)
    {
        using var span = Telemetry.Span("finish", request.JobId);
        var job = await jobs.GetAsync(request.JobId);
        var runs = units.RunsAsync(job, request.Progress is null ? null : request.Progress with { Running = [] });
        if (await jobs.FindEndAsync(job) is { } earlier)
        {
            return earlier;
        }

        var end = new JobStatus(request.State, null, await runs) { Error = request.Error };
        if (request.Progress is { } progress)
        {
            var outputs = await units.OutputsAsync(job, progress.Sources());
            try
            {
                end = end with { Result = progress.ToResult(job, outputs) };
            }
            catch (Exception error)
            {
                // Trying again would end the same way.
                logger.InternalError(error, job.Id);
                end =
                    end with { State = JobState.Failed, Error = end.Error ?? $"The result could not be built: {error.Message}" };
            }
        }

        if (end.Error is not null && job.Upload is not null)
        {
            await plans.PublishErrorAsync(job.Upload, job.Id, ProblemDocument.Internal(end.Error));
        }
        else if (end.Result is not null)
        {
            await plans.PublishAsync(job, end.Result);
        }

        end = end with { EndedAt = DateTimeOffset.UtcNow };
        var kept = await jobs.EndAsync(job, end);
        if (kept.EndedAt == end.EndedAt)
        {
            logger.JobEnded(job.Id, end.State, end.Result?.Status, end.Result?.Plan?.Sheets);
        }

        return kept;
    }
}
