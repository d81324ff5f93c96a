using Azure;
using TemplateDesign.Functions.Jobs;

namespace TemplateDesign.Functions.Storage;

/// <summary>The records that make up a job's life. Each is written once, so a job starts once and ends once.</summary>
internal sealed class JobStore(Containers containers)
{
    private readonly RecordStore records = containers.Jobs;

    public Task<Job?> FindAsync(string id) => records.FindAsync<Job>(JobName(id));

    public async Task<Job> GetAsync(string id) =>
        await FindAsync(id) ?? throw new IOException($"The record of job {id} has been deleted.");

    public Task<Job> CreateAsync(Job job) => records.CreateAsync(JobName(job.Id), job);

    public Task<JobStatus?> FindEndAsync(Job job) => records.FindAsync<JobStatus>(EndName(job));

    public Task<JobStatus> EndAsync(Job job, JobStatus end) => records.CreateAsync(EndName(job), end);

    public Task CancelAsync(Job job) => records.CreateAsync(CancellationName(job), new Cancellation(DateTimeOffset.UtcNow));

    public async Task<bool> IsCancelledAsync(Job job) => await records.FindAsync<Cancellation>(CancellationName(job)) is not null;

    /// <summary>The job of the newest version seen of an uploaded order. This is the one record that changes.</summary>
    public async Task<(string? JobId, ETag? Version)> FindLatestAsync(string path) =>
        await records.ReadAsync<Latest>(LatestName(path)) is var (latest, version, _)
            ? (latest.JobId, version)
            : default((string?, ETag?));

    public Task<bool> TrySetLatestAsync(string path, string jobId, ETag? expected) =>
        records.TryReplaceAsync(LatestName(path), new Latest(jobId), expected);

    private static string JobName(string id) => $"{id}.json";

    private static string EndName(Job job) => $"{job.Instance}/end.json";

    private static string CancellationName(Job job) => $"{job.Instance}/cancellation.json";

    private static string LatestName(string path) => $"uploads/{Intake.Digest(path)}.json";

    private sealed record Cancellation(DateTimeOffset RequestedAt) : Versioned;

    private sealed record Latest(string JobId) : Versioned;
}
