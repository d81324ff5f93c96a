using System.Diagnostics;
using System.Runtime.Versioning;

namespace TemplateDesign.EndToEnd;

/// <summary>The documented commands, with stand-ins for Core Tools and the Azure CLI.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class CommandTests : IDisposable
{
    private const string App = "src/TemplateDesign.Functions";

    private readonly DirectoryInfo standIns = Directory.CreateTempSubdirectory();

    [Fact]
    public async Task Dotnet_run_from_the_root_starts_func_in_the_folder_that_holds_the_app()
    {
        StandIn("func", """echo "func $*:" $(ls host.json functions.metadata)""");

        using var run = Start("dotnet", "run", "--project", App, "--no-build");
        await run.SucceedAsync();

        Assert.Contains("func start: functions.metadata host.json", run.Output);
    }

    [Theory]
    [InlineData("win-x64", "1")]
    [InlineData("linux-x64", "0")]
    public async Task Publishing_as_Core_Tools_does_is_refused_for_another_platform(string platform, string errors)
    {
        string properties = $"-p:OutDir=bin/publish/;RuntimeIdentifier={platform}";
        using var build = Start("dotnet", "msbuild", App, "-t:RefuseForeignPublish", properties, "-clp:Summary", "-v:n");

        Assert.Equal(errors, await build.WaitForAsync(@"(\d+) Error"));
    }

    [Fact]
    public async Task The_hook_tries_to_subscribe_until_the_apps_key_is_there()
    {
        StandIn("curl", "true");
        StandIn("sleep", "true");
        StandIn("az", """echo "az $*"; echo >>"$0.calls"; test $(wc -l <"$0.calls") -eq 3""");

        using var hook = Start(Repository.PathTo("infra/subscribe.sh"));
        await hook.SucceedAsync();

        Assert.Equal(3, hook.Output.AsSpan().Count($"--template-file {Repository.PathTo("infra/events.bicep")}"));
    }

    public void Dispose() => standIns.Delete(recursive: true);

    private void StandIn(string name, string script)
    {
        string path = Path.Combine(standIns.FullName, name);
        File.WriteAllText(path, $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    private ChildProcess Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Repository.PathTo(".") };
        start.Environment["PATH"] = $"{standIns.FullName}:{start.Environment["PATH"]}";
        return new(start);
    }
}
