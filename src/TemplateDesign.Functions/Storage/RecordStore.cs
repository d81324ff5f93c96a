using System.Text.Json;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Microsoft.Extensions.Caching.Memory;

namespace TemplateDesign.Functions.Storage;

/// <summary>JSON records in a container. Most are written once and never changed, so they can be kept in memory.</summary>
internal sealed class RecordStore(BlobContainerClient container) : IDisposable
{
    private const long CachedBytes = 64 * 1024 * 1024;
    private static readonly TimeSpan CachedFor = TimeSpan.FromMinutes(2);

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = CachedBytes });

    public BlobContainerClient Container => container;

    /// <summary>Reads a record that <see cref="CreateAsync"/> wrote; null if there is none yet.</summary>
    public async Task<T?> FindAsync<T>(string name)
        where T : Versioned =>
        cache.Get<Kept>(name)?.Record as T ?? await DownloadAsync<T>(name);

    /// <summary>As <see cref="FindAsync"/>, but it sees that a record in memory has been deleted, or written anew.</summary>
    public async Task<T?> FindAfreshAsync<T>(string name)
        where T : Versioned
    {
        if (cache.Get<Kept>(name) is not { } kept)
        {
            return await DownloadAsync<T>(name);
        }

        var stored = await container.GetBlobClient(name).GetPropertiesAsync().UnlessMissing();
        return stored?.ETag == kept.Version ? (T)kept.Record : await DownloadAsync<T>(name);
    }

    /// <summary>Writes the record unless its name is taken, and returns the one that storage holds.</summary>
    public async Task<T> CreateAsync<T>(string name, T record, IDictionary<string, string>? metadata = null)
        where T : Versioned
    {
        using var content = Serialise(record);
        return await WriteAsync(name, content, BlobRequests.IfAt(null), metadata) is { } version
            ? Remember(name, record, version, content.Length)
            : await DownloadAsync<T>(name) ?? throw new IOException($"{name} was deleted as it was being written.");
    }

    /// <summary>Reads the present version of a record that may change.</summary>
    public async Task<(T Record, ETag Version, long Bytes)?> ReadAsync<T>(string name)
        where T : Versioned =>
        await container.GetBlobClient(name).DownloadContentAsync().UnlessMissing() is { } blob
            ? (blob.Content.ToObjectFromJson<T>(ServiceJson.Options)!, blob.Details.ETag, blob.Details.ContentLength)
            : null;

    public async Task<bool> TryReplaceAsync<T>(string name, T record, ETag? expected)
        where T : Versioned
    {
        using var content = Serialise(record);
        return await WriteAsync(name, content, BlobRequests.IfAt(expected), null) is not null;
    }

    public async Task OverwriteAsync<T>(string name, T record, IDictionary<string, string> metadata)
        where T : Versioned
    {
        using var content = Serialise(record);
        await WriteAsync(name, content, null, metadata);
    }

    public async Task DeleteAsync(string name)
    {
        await container.GetBlobClient(name).DeleteIfExistsAsync();
        cache.Remove(name);
    }

    /// <summary>The blobs whose names begin so, by name, with their metadata.</summary>
    public IAsyncEnumerable<BlobItem> ListAsync(string prefix, int? pageSize = null) => container.ListAsync(prefix, pageSize);

    public void Dispose() => cache.Dispose();

    private static MemoryStream Serialise<T>(T record) => new(JsonSerializer.SerializeToUtf8Bytes(record, ServiceJson.Options));

    private Task<ETag?> WriteAsync(
        string name, Stream content, BlobRequestConditions? condition, IDictionary<string, string>? metadata) =>
        container.GetBlobClient(name).TryWriteAsync(content, "application/json", condition, metadata);

    private async Task<T?> DownloadAsync<T>(string name)
        where T : Versioned
    {
        if (await ReadAsync<T>(name) is var (record, version, bytes))
        {
            return Remember(name, record, version, bytes);
        }

        cache.Remove(name);
        return null;
    }

    private T Remember<T>(string name, T record, ETag version, long bytes)
        where T : Versioned
    {
        var options = new MemoryCacheEntryOptions { Size = bytes, AbsoluteExpirationRelativeToNow = CachedFor };
        cache.Set(name, new Kept(record, version), options);
        return record;
    }

    private sealed record Kept(Versioned Record, ETag Version);
}
