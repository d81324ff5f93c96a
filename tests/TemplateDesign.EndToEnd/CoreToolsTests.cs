using System.Diagnostics;
using System.Runtime.Versioning;

namespace TemplateDesign.EndToEnd;

/// <summary>The documented command, as far as it can go without Core Tools.</summary>
public sealed class CoreToolsTests
{
    private const string App = "src/TemplateDesign.Functions";

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public async Task Dotnet_run_from_the_root_starts_func_in_the_folder_that_holds_the_app()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            string func = Path.Combine(folder.FullName, "func");
            await File.WriteAllTextAsync(func, "#!/bin/sh\necho \"func $*:\" $(ls host.json functions.metadata)\n");
            File.SetUnixFileMode(func, UnixFileMode.UserRead | UnixFileMode.UserExecute);
            var start = Dotnet("run", "--project", App, "--no-build");
            start.Environment["PATH"] = $"{folder.FullName}:{start.Environment["PATH"]}";

            using var run = new ChildProcess(start);
            await run.SucceedAsync();

            Assert.Contains("func start: functions.metadata host.json", run.Output);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Theory]
    [InlineData("win-x64", "1")]
    [InlineData("linux-x64", "0")]
    public async Task Publishing_as_Core_Tools_does_is_refused_for_another_platform(string platform, string errors)
    {
        string properties = $"-p:OutDir=bin/publish/;RuntimeIdentifier={platform}";
        using var build = new ChildProcess(Dotnet("msbuild", App, "-t:RefuseForeignPublish", properties, "-clp:Summary", "-v:n"));

        Assert.Equal(errors, await build.WaitForAsync(@"(\d+) Error"));
    }

    private static ProcessStartInfo Dotnet(params string[] arguments) =>
        new("dotnet", arguments) { WorkingDirectory = Repository.PathTo(".") };
}
