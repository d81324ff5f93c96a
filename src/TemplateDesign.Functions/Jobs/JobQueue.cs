using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Jobs;

/// <summary>
/// The jobs that outlast their head start, oldest first. The first few may run, and the rest wait. If all ran at once their
/// units would take turns, and none would end before the last.
/// </summary>
internal sealed class JobQueue(Containers containers, ServiceSettings settings)
{
    private const string Folder = "queue/";

    private readonly RecordStore records = containers.Jobs;

    public Task AddAsync(JobKey job) => records.TryReplaceAsync(Name(job), new Entry(), null);

    public async Task<bool> ContainsAsync(JobKey job) => await records.ReadAsync<Entry>(Name(job)) is not null;

    public Task RemoveAsync(JobKey job) => records.DeleteAsync(Name(job));

    public ValueTask<JobKey[]> RunningAsync() => List(settings.MaxRunningJobs).Take(settings.MaxRunningJobs).ToArrayAsync();

    public IAsyncEnumerable<JobKey> Waiting() => List(pageSize: null).Skip(settings.MaxRunningJobs);

    /// <summary>Whether there is room for the job beside those that came before it. It need not be listed itself.</summary>
    public async Task<bool> MayRunAsync(JobKey job) =>
        (await RunningAsync()).Count(other => string.CompareOrdinal(Name(other), Name(job)) < 0) < settings.MaxRunningJobs;

    private static string Name(JobKey job) => Folder + job.Entry(oldestFirst: true);

    private IAsyncEnumerable<JobKey> List(int? pageSize) =>
        records.ListAsync(Folder, pageSize).Select(blob => JobKey.OfEntry(blob.Name, oldestFirst: true));

    private sealed record Entry : Versioned;
}
