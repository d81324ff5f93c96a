using System.Text;
using TemplateDesign.Cli;

namespace TemplateDesign.Tests.Cli;

/// <summary>What one command did, run in this process.</summary>
internal sealed record CommandLine(int ExitCode, string Output, string Error)
{
    public static CommandLine Run(params string[] args) => Pipe("", args);

    public static CommandLine Pipe(string input, params string[] args) =>
        Run(new MemoryStream(Encoding.UTF8.GetBytes(input)), false, args);

    public static CommandLine Run(Stream input, bool outputIsScreen, params string[] args)
    {
        using MemoryStream output = new(), error = new();
        int exitCode = Commands.Run(args, new(input, output, error) { OutputIsScreen = outputIsScreen });
        return new(exitCode, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public void AssertBadInput(string message)
    {
        Assert.Contains(message, Error);
        Assert.Equal((2, ""), (ExitCode, Output));
    }
}
