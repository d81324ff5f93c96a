using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace TemplateDesign.TestHost;

/// <summary>A process whose output is kept. Disposing kills it and its descendants, as <c>kill -9</c> would.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> lines = new();
    private int openStreams = 2;
    private bool disposed;

    public ChildProcess(ProcessStartInfo start)
    {
        // Standard input stays open and silent, so that a child can tell when this process has gone.
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Process.Start(start)!;
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public string Output => string.Join('\n', lines);

    /// <summary>Waits until the output matches, and returns the first group.</summary>
    public async Task<string> WaitForAsync(string pattern)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            // A process exits before its last lines are read, so only the end of its streams says that no more will come.
            bool over = Volatile.Read(ref openStreams) == 0 || waited.Elapsed > TimeSpan.FromMinutes(5);
            if (Regex.Match(Output, pattern) is { Success: true } match)
            {
                return match.Groups[1].Value;
            }

            if (over)
            {
                throw new InvalidOperationException($"{process.StartInfo.FileName} never printed /{pattern}/:\n{Output}");
            }

            await Task.Delay(50);
        }
    }

    public async Task SucceedAsync()
    {
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{process.StartInfo.FileName} exited with {process.ExitCode}:\n{Output}");
        }
    }

    public void Dispose()
    {
        if (!disposed)
        {
            disposed = true;
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            process.Dispose();
        }
    }

    private void Keep(object sender, DataReceivedEventArgs received)
    {
        if (received.Data is null)
        {
            Interlocked.Decrement(ref openStreams);
        }
        else
        {
            lines.Enqueue(received.Data);
        }
    }
}
