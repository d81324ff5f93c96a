using System.Diagnostics;
using System.Text;
using TemplateDesign.Solving;

namespace TemplateDesign.Cli;

/// <summary>One line on the screen with the time, the best plan and its bound. A quick solve ends before it shows.</summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    private const int RedrawMilliseconds = 200;

    // A line that wraps cannot be drawn over.
    private const int MostWidth = 79;

    private readonly Stream screen;
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim done = new();
    private readonly Thread painter;
    private volatile SolveProgress? latest;

    public ProgressLine(Stream screen)
    {
        this.screen = screen;

        // Its own thread, as the search keeps the pool's busy.
        painter = new(Paint) { IsBackground = true };
        painter.Start();
    }

    public static string Describe(SolveProgress? progress) => progress switch
    {
        { Cost: { } cost, Templates: { } templates, CostLowerBound: var bound } =>
            $"{Words.Count(templates, "template")}, cost {Words.Money(cost)}, bound {Words.Money(bound ?? 0)}, gap {Words.Percent(Gap.Percent(cost, bound ?? 0))}",
        { Sheets: { } sheets, Templates: { } templates, LowerBound: var bound } =>
            $"{Words.Count(templates, "template")}, {Words.Count(sheets, "sheet")}, bound {Words.Count(bound)}, gap {Words.Percent(Gap.Percent(sheets, bound))}",
        _ => "no plan yet",
    };

    public void Report(SolveProgress value) => latest = value;

    public void Dispose()
    {
        done.Set();
        painter.Join();
        done.Dispose();
    }

    private void Paint()
    {
        int width = 0;
        while (!done.Wait(RedrawMilliseconds))
        {
            int most = Console.WindowWidth > 1 ? Math.Min(MostWidth, Console.WindowWidth - 1) : MostWidth;
            string line = Invariant($"{Stopwatch.GetElapsedTime(start).TotalSeconds:0.0} s: {Describe(latest)}. Ctrl-C stops.").PadRight(width);
            width = Math.Min(line.Length, most);
            screen.Write(Encoding.UTF8.GetBytes("\r" + line[..width]));
        }

        if (width > 0)
        {
            screen.Write(Encoding.UTF8.GetBytes($"\r{new string(' ', width)}\r"));
        }
    }
}
