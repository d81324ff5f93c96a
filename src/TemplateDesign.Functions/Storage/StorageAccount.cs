using Azure.Core;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Microsoft.Extensions.Configuration;

namespace TemplateDesign.Functions.Storage;

/// <summary>The account that the Functions host's own settings name.</summary>
internal sealed class StorageAccount(IConfiguration configuration)
{
    private const string Setting = "AzureWebJobsStorage";

    /// <summary>Null where storage is reached by a connection string, as it is on a developer's machine.</summary>
    public TokenCredential? Identity { get; } =
        !string.IsNullOrEmpty(configuration[Setting]) ? null : new ManagedIdentityCredential(
            configuration[$"{Setting}:clientId"] is { } clientId
                ? ManagedIdentityId.FromUserAssignedClientId(clientId)
                : ManagedIdentityId.SystemAssigned);

    public BlobServiceClient Blobs()
    {
        var options = WithFewRetries(new BlobClientOptions());
        return Identity is null ? new(configuration[Setting], options) : new(Address("blobServiceUri"), Identity, options);
    }

    /// <summary>Its messages are in base 64, as a queue trigger expects.</summary>
    public QueueServiceClient Queues()
    {
        var options = WithFewRetries(new QueueClientOptions { MessageEncoding = QueueMessageEncoding.Base64 });
        return Identity is null ? new(configuration[Setting], options) : new(Address("queueServiceUri"), Identity, options);
    }

    /// <summary>A few seconds of them. Activities, the sweep and callers ride out longer outages.</summary>
    private static T WithFewRetries<T>(T options)
        where T : ClientOptions
    {
        (options.Retry.MaxRetries, options.Retry.Delay) = (4, TimeSpan.FromMilliseconds(250));
        return options;
    }

    private Uri Address(string name) => new(configuration[$"{Setting}:{name}"] ?? throw new InvalidOperationException(
        $"Storage is not set. Set {Setting} or, for a managed identity, {Setting}__{name}."));
}
