using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Http;

/// <summary>The service's jobs as the routes see them, for the length of one request.</summary>
internal sealed class DurableJobHost(
    DurableTaskClient durable,
    Containers containers,
    CallbackQueue callbacks,
    JobStore jobs,
    JobStarter starter,
    JobReader reader,
    JobLister lister,
    JobEraser eraser,
    JobScheduler scheduler,
    ILogger<DurableJobHost> logger) : IJobHost
{
    public async Task<Job> SubmitAsync(Job job) => await starter.SubmitAsync(new(job), durable);

    public async Task<Job?> FindAsync(string id) => await jobs.FindAsync(id);

    public Task<JobStatus?> ReadAsync(Job job, TimeSpan wait, CancellationToken cancellation) =>
        reader.ReadAsync((DurableJob)job, durable, wait, cancellation);

    public Task<JobPage> ListAsync(JobFilter filter) => lister.ListAsync(filter, durable);

    public Task StopAsync(Job job) => scheduler.CancelAsync((DurableJob)job, durable);

    public async Task EraseAsync(Job job)
    {
        await eraser.EraseAsync((DurableJob)job);
        await scheduler.ForgetAsync((DurableJob)job, durable);
        await (((DurableJob)job).FansOut ? scheduler.FillRoomAsync(durable) : Task.CompletedTask);
    }

    public IEnumerable<(string Part, Task Check)> CheckHealth() =>
    [
        ("storage", containers.Jobs.Container.ExistsAsync()),
        ("taskHub", Task.WhenAll(callbacks.ProbeAsync(), durable.GetInstanceAsync("health"))),
    ];

    public ProblemDocument? ExplainPassing(Exception error) => error switch
    {
        TooManyJobsException => new(StatusCodes.Status429TooManyRequests, error.Message, []),
        _ when Outage.Explains(error) =>
            new(StatusCodes.Status503ServiceUnavailable, "Storage cannot be reached. Try again shortly.", []),
        _ => null,
    };

    public void LogFailure(Exception error, string what) => logger.RequestFailed(new(error), what);
}
