using Azure;
using Azure.Storage.Blobs.Models;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Jobs;

/// <summary>The newest version seen of an uploaded order.</summary>
/// <param name="JobId">The id of that version, which alone may write the order's plans; null once its job is erased.</param>
internal sealed record Latest(string? JobId) : Versioned
{
    /// <summary>The digest of the id of a version that needs no job: it was refused, or its job was erased.</summary>
    public string? Settled { get; init; }

    public bool HasSettled(string jobId) => Settled == Intake.Digest(jobId);
}

/// <summary>The records that make up a job's life. Each is written once, so a job starts once and ends once.</summary>
internal sealed class JobStore(Containers containers)
{
    private readonly RecordStore records = containers.Jobs;

    /// <summary>Asks storage, as another machine may have erased the job, and given its id to a new one.</summary>
    public Task<Job?> FindAsync(string id) => records.FindAfreshAsync<Job>(JobName(id));

    /// <summary>May answer from memory for a job that has just been erased.</summary>
    public async Task<Job?> FindAsync(JobKey key) =>
        await records.FindAsync<Job>(JobName(key.Id)) is { } known && known.Key == key ? known
        : await FindAsync(key.Id) is { } stored && stored.Key == key ? stored
        : null;

    public async Task<bool> ExistsAsync(Job job) => (await FindAsync(job.Id))?.Key == job.Key;

    public IAsyncEnumerable<string> ListIdsAsync() =>
        records.Container.GetBlobsByHierarchyAsync(new GetBlobsByHierarchyOptions { Delimiter = "/" })
            .Where(item => item.IsBlob).Select(item => Path.GetFileNameWithoutExtension(item.Blob.Name)).Where(JobKey.IsId);

    public Task<Job> CreateAsync(Job job) => records.CreateAsync(JobName(job.Id), job);

    public Task DeleteAsync(Job job) => records.DeleteAsync(JobName(job.Id));

    /// <summary>Deletes its legs, units, cancellation and end.</summary>
    public Task DeleteWorkAsync(JobKey job) => Parallel.ForEachAsync(
        records.ListAsync($"{job.Instance()}/"),
        new ParallelOptions { MaxDegreeOfParallelism = 16 },
        async (blob, _) => await records.DeleteAsync(blob.Name));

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

    /// <summary>This record changes, so it comes with its version.</summary>
    public async Task<(Latest Latest, ETag? Version)> FindLatestAsync(string path) =>
        await records.ReadAsync<Latest>(LatestName(path)) is var (latest, version, _)
            ? (latest, version)
            : (new Latest(JobId: null), null);

    public Task<bool> TrySetLatestAsync(string path, string jobId, ETag? expected) =>
        records.TryReplaceAsync(LatestName(path), new Latest(jobId), expected);

    /// <summary>Notes that a version needs no job, unless a newer one has come.</summary>
    public async Task SettleAsync(string path, string jobId, bool keepsPlans)
    {
        if (await FindLatestAsync(path) is var (latest, version) && latest.JobId == jobId)
        {
            var settled = new Latest(keepsPlans ? jobId : null) { Settled = Intake.Digest(jobId) };
            await records.TryReplaceAsync(LatestName(path), settled, version);
        }
    }

    private static string JobName(string id) => $"{id}.json";

    private static string LegFolder(Job job) => $"{job.Instance}/legs/";

    private static string LegName(Job job, int number) => FormattableString.Invariant($"{LegFolder(job)}{number}.json");

    private static string EndName(Job job) => $"{job.Instance}/end.json";

    private static string CancellationName(Job job) => $"{job.Instance}/cancellation.json";

    private static string LatestName(string path) => $"uploads/{Intake.Digest(path)}.json";

    private sealed record Cancellation(DateTimeOffset RequestedAt) : Versioned;
}
