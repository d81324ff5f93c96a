using System.Text.Json;
using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Planning;
using TemplateDesign.Solving.Results;

namespace TemplateDesign.Tests.Support;

/// <summary>
/// Drives a planner on one thread as an unkind orchestrator might: outcomes in any sequence, and all state through
/// JSON.
/// </summary>
internal sealed class Rehearsal(Order order, long slice, int width, int seed = 0)
{
    private readonly UnitRunner runner = new(new(order));
    private readonly Random random = new(seed);
    private readonly Dictionary<int, UnitOutput> outputs = [];

    public Planner Planner { get; private set; } = new(PlannerState.For(new(order), slice));

    public List<WorkUnit> Started { get; } = [];

    public SolveResult Result => ResultBuilder.Build(new SplitOrder(order), Stored(Planner.Snapshot), outputs, 0);

    /// <summary>Runs one unit. False once the planner is done.</summary>
    public bool Step()
    {
        Started.AddRange(Planner.Next(width));
        if (Planner.IsDone)
        {
            return false;
        }

        var unit = Planner.Running[random.Next(Planner.Running.Count)];
        var report = Stored(runner.Run(Stored(unit), outputs.GetValueOrDefault(unit.Source()), CancellationToken.None));
        outputs[unit.Id] = report.Output;
        Planner.Accept(report.Outcome);
        Planner = new Planner(Stored(Planner.State));
        var needed = Planner.State.Sources();
        outputs.Keys.Where(id => !needed.Contains(id)).ToList().ForEach(id => outputs.Remove(id));
        return true;
    }

    public SolveResult Finish()
    {
        while (Step())
        {
        }

        return Result;
    }

    private static T Stored<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;
}
