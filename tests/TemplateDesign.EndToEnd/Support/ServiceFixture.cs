using TemplateDesign.Functions.Storage;

namespace TemplateDesign.EndToEnd.Support;

/// <summary>An Azurite and a service on it, set as in local.settings.sample.json.</summary>
public class ServiceFixture : IAsyncLifetime
{
    internal Azurite Azurite { get; private set; } = null!;

    internal Service Service { get; private set; } = null!;

    internal Blobs Blobs { get; private set; } = null!;

    /// <summary>For running the service's own classes in the test's process, on the same storage.</summary>
    internal Containers Containers { get; private set; } = null!;

    protected virtual string[] Settings => ["TemplateDesign__PollOrders=true"];

    public async Task InitializeAsync()
    {
        Azurite = await Azurite.StartAsync();
        Blobs = new(Azurite.ConnectionString);
        Containers = new(new(Azurite.ConnectionString));
        Service = await Service.StartAsync(Azurite.ConnectionString, Settings);
    }

    public Task DisposeAsync()
    {
        Service?.Dispose();
        Containers?.Dispose();
        Azurite?.Dispose();
        return Task.CompletedTask;
    }
}

/// <summary>Test classes in this collection take turns on one service.</summary>
[CollectionDefinition(nameof(SharedService))]
public sealed class SharedService : ICollectionFixture<ServiceFixture>;
