using System.Text.Json;
using Azure;
using Azure.Storage.Blobs.Models;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Functions.Storage;

/// <summary>What each unit of a job did. The first report to be stored is the one that counts.</summary>
internal sealed class UnitStore(Containers containers)
{
    public const int ListedRuns = 500;

    private const string RunKey = "run";

    private readonly RecordStore records = containers.Jobs;

    public async Task<UnitReceipt?> FindAsync(Job job, UnitKey key) =>
        (await records.FindAsync<StoredUnit>(Name(job, key)))?.Receipt;

    /// <summary>Returns the receipt that belongs to the output that was kept.</summary>
    public async Task<UnitReceipt> KeepAsync(Job job, UnitReceipt receipt, UnitOutput output)
    {
        // As metadata, the runs of a whole job come back in one listing.
        Dictionary<string, string> metadata = new() { [RunKey] = JsonSerializer.Serialize(Run.Of(receipt), ServiceJson.Options) };
        var kept = await records.CreateAsync(Name(job, receipt.Assignment.Key()), new StoredUnit(receipt, output), metadata);
        return kept.Receipt;
    }

    public async Task<Dictionary<int, UnitOutput>> OutputsAsync(Job job, IEnumerable<UnitKey> keys) =>
        (await Task.WhenAll(keys.Distinct().Select(async key =>
        {
            var stored = await records.FindAsync<StoredUnit>(Name(job, key));
            return (key.Id, stored?.Output ?? throw new IOException($"The output of unit {key.Id} has been deleted."));
        }))).ToDictionary();

    /// <summary>The latest runs, oldest first, with those that are still in flight.</summary>
    public async Task<Run[]> RunsAsync(Job job, JobProgress? progress)
    {
        var runs = (progress?.Running ?? []).ToDictionary(run => run.Id);
        var listing = records.Container.GetBlobsAsync(new GetBlobsOptions { Prefix = Folder(job), Traits = BlobTraits.Metadata });
        await foreach (var blob in listing.AsPages(pageSizeHint: ListedRuns).SelectMany(Items).Take(ListedRuns))
        {
            var run = JsonSerializer.Deserialize<Run>(blob.Metadata[RunKey], ServiceJson.Options)!;
            if (blob.Name == Name(job, UnitKey.Of(run.Id, progress?.Reissues)))
            {
                runs[run.Id] = run;
            }
        }

        return [.. runs.Values.OrderBy(run => run.Id)];

        static IEnumerable<BlobItem> Items(Page<BlobItem> page) => page.Values;
    }

    private static string Folder(Job job) => $"{job.Instance}/units/";

    // Counting down puts the newest first in a listing.
    private static string Name(Job job, UnitKey key) =>
        FormattableString.Invariant($"{Folder(job)}{999_999_999 - key.Id:D9}-{key.Issue}.json");

    private sealed record StoredUnit(UnitReceipt Receipt, UnitOutput Output) : Versioned;
}
