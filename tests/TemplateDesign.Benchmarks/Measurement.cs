using System.Diagnostics;
using System.Text.Json;
using TemplateDesign.Solving;

namespace TemplateDesign.Benchmarks;

/// <summary>One solve, in a process of its own so that its peak memory is its own. Times are in seconds from the call.</summary>
internal sealed record Measurement(
    SolveStatus Status,
    int? Templates,
    long? Sheets,
    double? Gap,
    double? FirstPlan,
    double? BestPlan,
    double Seconds,
    long Bytes)
{
    public const string ChildCommand = "measure";
    public const double WarmUpSeconds = 1;

    public static string[] Columns => ["Sheets", "First plan", "Best plan", "Proof", "Gap", "Peak memory"];

    public bool IsProved => Status is SolveStatus.Optimal or SolveStatus.Infeasible;

    public static Measurement Of(Order order, int threads, bool warm = true)
    {
        string[] arguments = [typeof(Measurement).Assembly.Location, ChildCommand, $"{threads}", $"{warm}"];
        var (output, _) = Processes.Run("dotnet", arguments, JsonSerializer.SerializeToUtf8Bytes(order));
        return JsonSerializer.Deserialize<Measurement>(output)!;
    }

    public static void AnswerParent(int threads, bool warm)
    {
        var order = JsonSerializer.Deserialize<Order>(Console.In.ReadToEnd())!;
        if (warm)
        {
            var options = new SolveOptions { Threads = threads, Progress = new PlanWatch() };
            Solver.Solve(order with { TimeLimitSeconds = WarmUpSeconds }, options);
        }

        var watch = new PlanWatch();
        var result = Solver.Solve(order, new SolveOptions { Threads = threads, Progress = watch });
        double seconds = watch.Seconds;
        var plan = result.Plan;
        double? gap = plan?.Cost is { } cost
            ? 1 - (double?)(result.CostLowerBound / cost)
            : 1 - (result.LowerBound / (double?)plan?.Sheets);
        using var process = Process.GetCurrentProcess();
        var measurement = new Measurement(
            result.Status, plan?.Templates.Count, plan?.Sheets, gap, watch.First, watch.Best, seconds, process.PeakWorkingSet64);
        Console.WriteLine(JsonSerializer.Serialize(measurement));
    }

    public string[] Cells() =>
    [
        Sheets is null ? (IsProved ? "infeasible" : "none found") : $"{Sheets:N0}",
        Markdown.Time(FirstPlan),
        Markdown.Time(BestPlan),
        Markdown.Time(IsProved ? Seconds : null),
        Gap is null ? Markdown.Nothing : $"{Gap * 100:0.00}%",
        $"{Bytes >> 20:N0} MB",
    ];

    private sealed class PlanWatch : IProgress<SolveProgress>
    {
        private readonly long started = Stopwatch.GetTimestamp();
        private (int?, long?) plan;

        public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

        public double? First { get; private set; }

        public double? Best { get; private set; }

        public void Report(SolveProgress value)
        {
            if (value.Sheets is not null && (value.Templates, value.Sheets) != plan)
            {
                (plan, Best) = ((value.Templates, value.Sheets), Seconds);
                First ??= Best;
            }
        }
    }
}
