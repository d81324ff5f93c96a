using TemplateDesign.Functions.Storage;

namespace TemplateDesign.EndToEnd.Support;

/// <summary>An Azurite and a service on it, set as in local.settings.sample.json.</summary>
public class ServiceFixture : IAsyncLifetime
{
    internal Azurite Azurite { get; private set; } = null!;

    /// <summary>Between the service and Azurite.</summary>
    internal StorageLink Link { get; private set; } = null!;

    internal Service Service { get; private set; } = null!;

    internal Blobs Blobs { get; private set; } = null!;

    /// <summary>For running the service's own classes in the test's process, on the same storage.</summary>
    internal Containers Containers { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        Azurite = await Azurite.StartAsync();
        Link = new(Azurite);
        Blobs = new(Azurite.ConnectionString);
        Containers = new(new(Azurite.ConnectionString));
        Service = await Service.StartAsync(Link.ConnectionString, await PrepareAsync());
    }

    public virtual Task DisposeAsync()
    {
        Service?.Dispose();
        Containers?.Dispose();
        Link?.Dispose();
        Azurite?.Dispose();
        return Task.CompletedTask;
    }

    /// <summary>Runs before the service starts, and returns its settings.</summary>
    protected virtual Task<string[]> PrepareAsync() => Task.FromResult<string[]>(["TemplateDesign__PollOrders=true"]);
}

/// <summary>Test classes in this collection take turns on one service.</summary>
[CollectionDefinition(nameof(SharedService))]
public sealed class SharedService : ICollectionFixture<ServiceFixture>;

/// <summary>A service that fans every job out, and hears of uploads as it does in Azure.</summary>
[CollectionDefinition(nameof(FanningService))]
public sealed class FanningService : ICollectionFixture<FanningService.Fixture>
{
    public sealed class Fixture : ServiceFixture
    {
        protected override Task<string[]> PrepareAsync() =>
            Task.FromResult<string[]>([Service.NoHeadStart, "TemplateDesign__SweepSeconds=60"]);
    }
}
