using System.Diagnostics;
using System.Text.Json.Nodes;
using TemplateDesign.TestHost.Protocol;

namespace TemplateDesign.TestHost;

/// <summary>The published app, running as its own process just as it does under the Functions host.</summary>
internal sealed class Worker : IDisposable
{
    private readonly string folder;
    private readonly Process process;

    public Worker(string folder, string channelUrl)
    {
        this.folder = folder;
        var config = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "worker.config.json")))!;
        string[] arguments =
        [
            (string)config["description"]!["defaultWorkerPath"]!,
            "--functions-uri", channelUrl,
            "--functions-worker-id", Guid.NewGuid().ToString(),
            "--functions-request-id", Guid.NewGuid().ToString(),
            "--functions-grpc-max-message-length", $"{int.MaxValue}",
        ];
        process = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder,
            Environment = { ["FUNCTIONS_APPLICATION_DIRECTORY"] = folder, ["FUNCTIONS_WORKER_DIRECTORY"] = folder },
        })!;
    }

    public Task Exited => process.WaitForExitAsync();

    /// <summary>Shakes hands, and returns the worker's functions and the address of its web server.</summary>
    public async Task<(AppFunction[] Functions, string HttpUrl)> LoadAsync(WorkerChannel channel, CancellationToken cancellation)
    {
        var init = new InitRequest { HostVersion = "4.0.0", WorkerDirectory = folder, AppDirectory = folder };
        var initialised = (await channel.AskAsync(new() { Init = init }, cancellation)).InitReply;
        RpcException.ThrowUnlessSuccess(initialised.Verdict);

        var index = (await channel.AskAsync(new() { Index = new() { AppDirectory = folder } }, cancellation)).IndexReply;
        RpcException.ThrowUnlessSuccess(index.Verdict);

        foreach (var function in index.Functions)
        {
            function.Directory = folder;
            function.ScriptFile = Path.Combine(folder, function.ScriptFile);
            var load = new LoadRequest { FunctionId = function.Id, Function = function };
            RpcException.ThrowUnlessSuccess((await channel.AskAsync(new() { Load = load }, cancellation)).LoadReply.Verdict);
        }

        return ([.. index.Functions.Select(function => new AppFunction(function, channel))], initialised.Capabilities["HttpUri"]);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
