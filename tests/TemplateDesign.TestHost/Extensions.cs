using System.Text.Json.Nodes;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host.Executors;
using Microsoft.Azure.WebJobs.Host.Timers;
using Microsoft.Azure.WebJobs.Hosting;

namespace TemplateDesign.TestHost;

/// <summary>
/// Runs Microsoft's own Durable, Blob, Queue and Timer extensions, as the app's build lists them and its host.json sets them.
/// </summary>
internal static class Extensions
{
    private const string HostSection = "AzureFunctionsJobHost";

    public static IHost Host(
        string app,
        IReadOnlyList<AppFunction> functions,
        Webhooks webhooks,
        IWebJobsExceptionHandler faults,
        Action<ILoggingBuilder> logging)
    {
        var settings = new ConfigurationBuilder().AddJsonFile(Path.Combine(app, "host.json")).Build().AsEnumerable()
            .ToDictionary(setting => $"{HostSection}:{setting.Key}", setting => setting.Value);
        settings["AzureWebJobsConfigurationSection"] = HostSection;

        // The one named Startup is the build's own glue for the real host's assembly loader.
        var startups = JsonNode.Parse(File.ReadAllText(Path.Combine(app, "extensions.json")))!["extensions"]!.AsArray()
            .Where(extension => (string?)extension!["name"] != "Startup")
            .Select(extension => Type.GetType((string)extension!["typeName"]!, throwOnError: true)!);

        return new HostBuilder()
            .ConfigureAppConfiguration(configuration => configuration.AddInMemoryCollection(settings).AddEnvironmentVariables())
            .ConfigureLogging(logging)
            .ConfigureWebJobs(builder =>
            {
                builder.AddAzureStorageCoreServices().AddTimers();
                foreach (var startup in startups)
                {
                    ((IWebJobsStartup)Activator.CreateInstance(startup)!).Configure(builder);
                }
            })
            .ConfigureServices(services =>
            {
                services.AddSingleton<ITypeLocator>(new FunctionStubs(functions)).AddSingleton<IHostIdProvider, SharedHostId>();
                webhooks.AddTo(services.AddSingleton(faults));
            })
            .Build();
    }

    /// <summary>Hosts with one id are instances of one app, and share its blob receipts.</summary>
    private sealed class SharedHostId : IHostIdProvider
    {
        public Task<string> GetHostIdAsync(CancellationToken cancellationToken) => Task.FromResult("templatedesign");
    }
}
