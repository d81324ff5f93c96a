// Stands in for the Functions host: it runs the published app, unchanged, on loopback.
//
//   --port N          where to listen; a free port when left out
//   --storage TEXT    the connection string of a running Azurite; one is started when left out
//   --key TEXT        require this function key
//   --app FOLDER      the published app; this checkout's when left out
//   --attached true   stop when standard input closes
//
// The app's settings, and overrides of host.json, come from the environment as they do in Azure.
using System.Net;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using TemplateDesign.TestHost;

var options = new ConfigurationBuilder().AddCommandLine(args).Build();
string app = options["app"] ?? Repository.PathTo("artifacts/test-app");

await using var rpc = Server(0, HttpProtocols.Http2, services => services.AddSingleton<WorkerChannel>().AddGrpc());
rpc.MapGrpcService<WorkerChannel>();
await rpc.StartAsync();
var stopping = rpc.Lifetime.ApplicationStopping;
if (options.GetValue<bool>("attached"))
{
    _ = Task.Run(Console.In.ReadToEnd).ContinueWith(_ => rpc.Lifetime.StopApplication(), TaskScheduler.Default);
}

using var azurite = options["storage"] is null ? await Azurite.StartAsync() : null;
string storage = options["storage"] ?? azurite!.ConnectionString;
Environment.SetEnvironmentVariable("AzureWebJobsStorage", storage);
Environment.SetEnvironmentVariable("FUNCTIONS_WORKER_RUNTIME", "dotnet-isolated");

// With the first a host believes that it is in Azure, and with the second the app would export telemetry.
Environment.SetEnvironmentVariable("CONTAINER_NAME", null);
Environment.SetEnvironmentVariable("APPLICATIONINSIGHTS_CONNECTION_STRING", null);

using var worker = new Worker(app, rpc.Urls.Single());
_ = worker.Exited.ContinueWith(_ => rpc.Lifetime.StopApplication(), TaskScheduler.Default);
try
{
    var (functions, workerUrl) = await worker.LoadAsync(rpc.Services.GetRequiredService<WorkerChannel>(), stopping);
    var webhooks = new Webhooks();
    var platform = new Platform(faults => Extensions.Host(app, functions, webhooks, faults, Logging));
    await platform.StartAsync(stopping);

    await using var web = Server(options.GetValue<int>("port"), HttpProtocols.Http1, services => services.AddHttpForwarder());
    using var front = new HttpFront(platform, workerUrl, options["key"]);
    var hostJson = platform.Extensions.Services.GetRequiredService<IConfiguration>();
    front.Map(web, hostJson["AzureFunctionsJobHost:extensions:http:routePrefix"] ?? "api", functions);
    webhooks.Map(web);
    await web.StartAsync(stopping);

    if (azurite is not null)
    {
        Console.WriteLine($"STORAGE {azurite.ConnectionString}");
    }

    Console.WriteLine($"READY {web.Urls.Single()}");
    await platform.RestartOnFaultsAsync(storage, stopping);
}
catch (OperationCanceledException) when (stopping.IsCancellationRequested)
{
    Console.WriteLine("STOPPED");
}

return worker.Exited.IsCompleted ? 1 : 0;

static WebApplication Server(int port, HttpProtocols protocols, Action<IServiceCollection> addServices)
{
    var builder = WebApplication.CreateSlimBuilder();
    Logging(builder.Logging);
    addServices(builder.Services);
    builder.WebHost.ConfigureKestrel(kestrel =>
    {
        kestrel.Listen(IPAddress.Loopback, port, listener => listener.Protocols = protocols);
        kestrel.Limits.MaxRequestBodySize = 100 * 1024 * 1024;
    });
    return builder.Build();
}

static void Logging(ILoggingBuilder logging) => logging
    .ClearProviders()
    .AddSimpleConsole(console => (console.SingleLine, console.TimestampFormat) = (true, "HH:mm:ss.fff "))
    .SetMinimumLevel(LogLevel.Warning)
    .AddFilter("Azure", LogLevel.Error)
    .AddFilter("TemplateDesign", LogLevel.Information);
