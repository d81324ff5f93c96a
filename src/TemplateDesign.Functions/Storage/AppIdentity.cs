using Azure.Core;
using Azure.Identity;
using Microsoft.Extensions.Configuration;

namespace TemplateDesign.Functions.Storage;

/// <summary>The app's managed identity, as the Functions host's own storage settings name it.</summary>
internal static class AppIdentity
{
    /// <summary>Null where storage is reached by a connection string, as it is on a developer's machine.</summary>
    public static TokenCredential? From(IConfiguration configuration) =>
        !string.IsNullOrEmpty(configuration["AzureWebJobsStorage"]) ? null : new ManagedIdentityCredential(
            configuration["AzureWebJobsStorage:clientId"] is { } clientId
                ? ManagedIdentityId.FromUserAssignedClientId(clientId)
                : ManagedIdentityId.SystemAssigned);
}
