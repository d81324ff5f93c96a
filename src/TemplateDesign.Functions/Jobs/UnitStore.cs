using System.Text.Json;
using Azure.Storage.Blobs.Models;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Functions.Jobs;

/// <summary>The name of a unit's record within its attempt.</summary>
/// <param name="Id">The planner's id for the unit.</param>
/// <param name="Generation">0, unless a crash has let another unit take that name.</param>
internal readonly record struct UnitKey(int Id, int Generation)
{
    public static UnitKey Of(int id, IReadOnlyDictionary<int, int> generations) => new(id, generations.GetValueOrDefault(id));
}

/// <summary>What a unit did. Only the build that stored it reads more than its plans.</summary>
/// <param name="Answer">What its activity answered, packed.</param>
/// <param name="Output">What other units and the result read, packed.</param>
/// <param name="Plan">The plan that it found.</param>
internal sealed record StoredUnit(string Answer, string Output, IReadOnlyList<Template>? Plan) : Versioned
{
    /// <summary>The plans that the rest of its batch found. Its run shows only the first unit's.</summary>
    public IReadOnlyList<GroupPlan> OtherPlans { get; init; } = [];
}

/// <summary>A unit of any attempt and any build, as a listing shows it.</summary>
internal sealed record ListedUnit(string Name, Run Run, DateTimeOffset StoredAt, bool HasOtherPlans);

/// <summary>What each unit of a job did. The first record to be stored is the one that counts.</summary>
internal sealed class UnitStore(Containers containers)
{
    public const int ListedRuns = 500;

    private const int ReadsAtOnce = 32;
    private const string RunKey = "run", GroupKey = "group", DieKey = "die", OtherPlansKey = "others";

    private readonly RecordStore records = containers.Jobs;

    public Task<StoredUnit?> FindAsync(DurableJob job, Attempt attempt, UnitKey key) =>
        records.FindAsync<StoredUnit>(Name(job, attempt, key));

    /// <summary>Returns the record that was kept. As metadata, the runs of a whole job come back in one listing.</summary>
    public Task<StoredUnit> KeepAsync(DurableJob job, Attempt attempt, UnitKey key, StoredUnit unit, Run run) =>
        records.CreateAsync(Name(job, attempt, key), unit, Metadata(job.Order, run, unit));

    /// <summary>Notes that an overdue unit starts now, and returns when it first did.</summary>
    public async Task<DateTime> FirstLateStartAsync(DurableJob job, Attempt attempt, UnitKey key)
    {
        string name = FormattableString.Invariant($"{job.Instance}/late/{attempt.Number}-{key.Id}-{key.Generation}.json");
        return (await records.CreateAsync(name, new LateStart(DateTime.UtcNow))).At;
    }

    public async Task<Dictionary<int, OpaqueOutput>> OutputsAsync(DurableJob job, Attempt attempt, IEnumerable<UnitKey> keys)
    {
        Dictionary<int, OpaqueOutput> outputs = [];
        foreach (var some in keys.Distinct().Chunk(ReadsAtOnce))
        {
            foreach (var (key, stored) in some.Zip(await Task.WhenAll(some.Select(key => FindAsync(job, attempt, key)))))
            {
                outputs[key.Id] = Packed.To<OpaqueOutput>(
                    stored?.Output ?? throw new IOException($"The output of unit {key.Id} has been deleted."));
            }
        }

        return outputs;
    }

    /// <summary>Newest first.</summary>
    public IAsyncEnumerable<ListedUnit> ListAsync(DurableJob job) =>
        records.ListAsync(Folder(job), ListedRuns).Select(blob => Listed(job.Order, blob));

    /// <summary>All the plans that some listed units found.</summary>
    public async Task<List<GroupPlan>> PlansAsync(DurableJob job, IEnumerable<ListedUnit> units)
    {
        List<GroupPlan> plans = [];
        foreach (var some in units.Chunk(ReadsAtOnce))
        {
            plans.AddRange((await Task.WhenAll(some.Select(unit => PlansAsync(job, unit)))).SelectMany(found => found));
        }

        return plans;
    }

    /// <summary>The latest runs, oldest first, with those that are still in flight.</summary>
    public async Task<Run[]> RunsAsync(DurableJob job, IEnumerable<Run> inFlight)
    {
        // Where a crash gave one id to two units, the one that counts is listed last.
        var runs = inFlight.ToDictionary(run => run.Id);
        var first = (job.HeadStart?.Runs ?? []).Reverse().ToAsyncEnumerable();
        await foreach (var run in ListAsync(job).Select(unit => unit.Run).Concat(first).Take(ListedRuns))
        {
            runs[run.Id] = run;
        }

        return [.. runs.Values.OrderBy(run => run.Id)];
    }

    /// <summary>Metadata holds 8 KB and a name may be of any length, so the group and the die go by their places.</summary>
    private static Dictionary<string, string> Metadata(Order order, Run run, StoredUnit unit)
    {
        Dictionary<string, string> metadata =
            new() { [RunKey] = JsonSerializer.Serialize(run with { Group = null, Die = null }, ServiceJson.Options) };
        AddPlace(GroupKey, run.Group, order.Variations.Select(variation => variation.Group));
        AddPlace(DieKey, run.Die, (order.Dies ?? []).Select(die => die.Name));
        if (unit.OtherPlans.Count > 0)
        {
            metadata[OtherPlansKey] = "yes";
        }

        return metadata;

        void AddPlace(string key, string? name, IEnumerable<string?> names)
        {
            if (name is not null)
            {
                metadata[key] = FormattableString.Invariant($"{names.TakeWhile(other => other != name).Count()}");
            }
        }
    }

    /// <summary>Earlier releases kept the names in the run itself.</summary>
    private static ListedUnit Listed(Order order, BlobItem blob)
    {
        var run = JsonSerializer.Deserialize<Run>(blob.Metadata[RunKey], ServiceJson.Options)!;
        run = run with
        {
            Group = Place(GroupKey) is { } variation ? order.Variations[variation].Group : run.Group,
            Die = Place(DieKey) is { } die ? order.Dies![die].Name : run.Die,
        };
        return new(blob.Name, run, blob.Properties.LastModified!.Value, blob.Metadata.ContainsKey(OtherPlansKey));

        int? Place(string key) => blob.Metadata.TryGetValue(key, out string? place) ? int.Parse(place, provider: null) : null;
    }

    private async Task<IEnumerable<GroupPlan>> PlansAsync(DurableJob job, ListedUnit unit)
    {
        var found = (await records.ReadAsync<FoundBy>(unit.Name))?.Record;
        var others = found?.OtherPlans ?? [];
        return unit.Run.Plan is null
            ? others
            : others.Append(new(found?.Plan ?? await FirstRelease.PlanAsync(records, job.Order, unit.Name), unit.Run.Relaxed));
    }

    private static string Folder(DurableJob job) => $"{job.Instance}/units/";

    // Counting down puts the newest first in a listing.
    private static string Name(DurableJob job, Attempt attempt, UnitKey key) => FormattableString.Invariant(
        $"{Folder(job)}{999_999_999 - attempt.RunsBefore - key.Id:D9}-{attempt.Number}-{Build.Id}-{key.Generation}.json");

    private sealed record LateStart(DateTime At) : Versioned;

    private sealed record FoundBy(IReadOnlyList<Template>? Plan = null, IReadOnlyList<GroupPlan>? OtherPlans = null) : Versioned;
}
