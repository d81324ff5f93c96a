using System.Text.Json;
using Azure;
using Azure.Storage.Blobs;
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
        cache.Get<T>(name) ?? (await ReadAsync<T>(name) is var (record, _, bytes) ? Remember(name, record, bytes) : null);

    /// <summary>Writes the record unless its name is taken, and returns the one that storage holds.</summary>
    public async Task<T> CreateAsync<T>(string name, T record, IDictionary<string, string>? metadata = null)
        where T : Versioned
    {
        using var content = Serialise(record);
        return await WriteAsync(name, content, null, metadata)
            ? Remember(name, record, content.Length)
            : await FindAsync<T>(name) ?? throw new IOException($"{name} was deleted as it was being written.");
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
        return await WriteAsync(name, content, expected, null);
    }

    public void Dispose() => cache.Dispose();

    private static MemoryStream Serialise<T>(T record) => new(JsonSerializer.SerializeToUtf8Bytes(record, ServiceJson.Options));

    private Task<bool> WriteAsync(string name, Stream content, ETag? expected, IDictionary<string, string>? metadata) =>
        container.GetBlobClient(name).TryWriteAsync(content, "application/json", expected, metadata);

    private T Remember<T>(string name, T record, long bytes) =>
        cache.Set(name, record, new MemoryCacheEntryOptions { Size = bytes, AbsoluteExpirationRelativeToNow = CachedFor });
}
