using System.Diagnostics;

namespace TemplateDesign.Benchmarks;

internal static class Processes
{
    /// <summary>The installed tool. The wrapper script installs it.</summary>
    public const string Tool = "artifacts/bench/tool/template-design";

    /// <summary>Runs a program to its end, and gives its output and how long it took.</summary>
    public static (string Output, double Seconds) Run(string program, string[] arguments, byte[] input)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        long started = Stopwatch.GetTimestamp();
        using var process = Process.Start(start)!;
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        // The tool exits with 3 for an infeasible order, and with 4 when it finds no plan in time.
        return process.ExitCode is 0 or 3 or 4
            ? (output, Stopwatch.GetElapsedTime(started).TotalSeconds)
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}.");
    }
}
