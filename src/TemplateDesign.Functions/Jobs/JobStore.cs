using Azure;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Jobs;

/// <summary>The records that make up a job's life. Each is written once, so a job starts once and ends once.</summary>
internal sealed class JobStore(Containers containers)
{
    private readonly RecordStore records = containers.Jobs;

    /// <summary>Asks storage, as another machine may have erased the job, and given its id to a new one.</summary>
    public Task<Job?> FindAsync(string id) => records.FindAfreshAsync<Job>(JobName(id));

    /// <summary>May answer from memory for a job that has just been erased.</summary>
    public async Task<Job?> FindInstanceAsync(string id, string instance) =>
        await records.FindAsync<Job>(JobName(id)) is { } known && known.Instance == instance ? known
        : await FindAsync(id) is { } stored && stored.Instance == instance ? stored
        : null;

    public async Task<bool> ExistsAsync(Job job) => (await FindAsync(job.Id))?.Instance == job.Instance;

    public Task<Job> CreateAsync(Job job) => records.CreateAsync(JobName(job.Id), job);

    public Task<Leg> CreateLegAsync(Job job, Leg leg) => records.CreateAsync(LegName(job, leg.Number), leg);

    public async Task<Leg> GetLegAsync(Job job, int number) => number == 0 ? job.FirstLeg
        : await records.FindAsync<Leg>(LegName(job, number)) ?? throw new IOException($"Leg {number} has been deleted.");

    public async Task<Leg> LastLegAsync(Job job) => await GetLegAsync(job, await records.ListAsync(LegFolder(job)).CountAsync());

    public async Task<JobStatus?> FindEndAsync(Job job)
    {
        var end = await records.FindAsync<JobStatus>(EndName(job));
        return job.Order.Balance && end is { Build: null, Result: { } result }
            ? end with { Result = FirstRelease.WithUnbalanced(result) }
            : end;
    }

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

    private static string LegFolder(Job job) => $"{job.Instance}/legs/";

    private static string LegName(Job job, int number) => FormattableString.Invariant($"{LegFolder(job)}{number}.json");

    private static string EndName(Job job) => $"{job.Instance}/end.json";

    private static string CancellationName(Job job) => $"{job.Instance}/cancellation.json";

    private static string LatestName(string path) => $"uploads/{Intake.Digest(path)}.json";

    private sealed record Cancellation(DateTimeOffset RequestedAt) : Versioned;

    private sealed record Latest(string JobId) : Versioned;
}
