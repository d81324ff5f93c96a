using Azure.Data.Tables;

namespace TemplateDesign.ServiceBenchmark;

/// <summary>An empty Azurite, and a service on it that can be killed and started again.</summary>
internal sealed class Rig : IDisposable
{
    private readonly Azurite azurite;
    private readonly string[] settings;

    private Rig(Azurite azurite, string[] settings)
    {
        (this.azurite, this.settings) = (azurite, settings);
        Link = new(azurite);
        Blobs = new(azurite.ConnectionString);
    }

    public StorageLink Link { get; }

    public Blobs Blobs { get; }

    public Service Service { get; private set; } = null!;

    /// <summary>With no link between them, which would take its share of the cores.</summary>
    public static async Task<Rig> StartDirectAsync(params string[] settings)
    {
        var rig = new Rig(await Azurite.StartAsync(), settings);
        rig.Service = await Service.StartAsync(rig.azurite.ConnectionString, settings);
        return rig;
    }

    /// <param name="settings">App settings, each as <c>name=value</c>.</param>
    /// <param name="app">The folder of a published app; null for this checkout's.</param>
    public static async Task<Rig> StartAsync(string[] settings, string? app = null)
    {
        var rig = new Rig(await Azurite.StartAsync(), settings);
        await rig.RestartAsync(app);
        return rig;
    }

    public Task<Service> StartSecondHostAsync() => Service.StartAsSecondAsync(azurite.ConnectionString, settings);

    /// <summary>One column of one of the task hub's tables.</summary>
    public async Task<string[]> ReadHubAsync(string table, string column) =>
        await new TableClient(azurite.ConnectionString, $"TemplateDesign{table}").QueryAsync<TableEntity>()
            .Select(row => row.GetString(column)).ToArrayAsync();

    /// <summary>Kills the service without warning, and starts one on the same storage.</summary>
    public async Task RestartAsync(string? app = null)
    {
        Service?.Dispose();
        Service = await (app is null
            ? Service.StartAsync(Link.ConnectionString, settings)
            : Service.StartAppAsync(app, Link.ConnectionString, settings));
    }

    public void Dispose()
    {
        File.WriteAllText(Repository.PathTo("artifacts/service-benchmark/last-service.log"), Service?.Log);
        Service?.Dispose();
        Link.Dispose();
        azurite.Dispose();
    }
}
