using System.Diagnostics;

namespace TemplateDesign.TestHost;

/// <summary>An empty, in-memory storage account on free loopback ports.</summary>
internal sealed class Azurite : IDisposable
{
    // The emulator's fixed key, which Microsoft publishes. It opens nothing else.
    private const string DevelopmentKey =
        "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==";

    private static readonly string[] Services = ["Blob", "Queue", "Table"];
    private static readonly string Folder = Repository.PathTo("tests/azurite");
    private static readonly Lazy<Task> Installed = new(InstallAsync);

    private readonly ChildProcess process;

    private Azurite(ChildProcess process, int[] ports)
    {
        this.process = process;
        Ports = ports;
    }

    /// <summary>The blob, queue and table ports.</summary>
    public IReadOnlyList<int> Ports { get; }

    public string ConnectionString => ConnectionStringFor(Ports);

    public static string ConnectionStringFor(IEnumerable<int> ports) =>
        $"DefaultEndpointsProtocol=http;AccountName=devstoreaccount1;AccountKey={DevelopmentKey};"
        + string.Join(';', Services.Zip(ports, (service, port) => $"{service}Endpoint=http://127.0.0.1:{port}/devstoreaccount1"));

    public static async Task<Azurite> StartAsync()
    {
        await Installed.Value;
        string[] arguments =
        [
            "start.js", "--silent", "--disableTelemetry", "--skipApiVersionCheck", "--inMemoryPersistence",
            .. Services.Select(service => service.ToLowerInvariant())
                .SelectMany(service => new[] { $"--{service}Host", "127.0.0.1", $"--{service}Port", "0" }),
        ];
        var process = new ChildProcess(new ProcessStartInfo("node", arguments) { WorkingDirectory = Folder });
        try
        {
            string[] ports = await Task.WhenAll(
                Services.Select(service => process.WaitForAsync($@"{service} service is successfully listening at \S+:(\d+)")));
            return new Azurite(process, Array.ConvertAll(ports, int.Parse));
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    public void Dispose() => process.Dispose();

    private static async Task InstallAsync()
    {
        // npm writes this file last, so an install that was interrupted is done again.
        if (!File.Exists(Path.Combine(Folder, "node_modules", ".package-lock.json")))
        {
            var start = OperatingSystem.IsWindows()
                ? new ProcessStartInfo("cmd", "/c npm ci --ignore-scripts")
                : new ProcessStartInfo("npm", "ci --ignore-scripts");
            start.WorkingDirectory = Folder;
            using var npm = new ChildProcess(start);
            await npm.SucceedAsync();
        }
    }
}
