using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>The ways to find a plan.</summary>
internal enum Heuristic
{
    SortedPlan,
    FullRuns,
    EvenPlan,
    WrappedPlan,
    PartitionSearch,
    BlankRepair,
    ExchangeAnnealing,
    Bisection,
    GuidedAnnealing,
    NeighbourhoodSearch,
    SequentialBuilder,
}

/// <summary>Runs heuristics, and counts their calls and wins. A benchmark switches one off to see what it is worth.</summary>
internal sealed class Portfolio(Heuristic? off = null)
{
    private const int Heuristics = (int)Heuristic.SequentialBuilder + 1;

    private readonly (long Calls, long Wins)[] counts = new (long, long)[Heuristics];

    /// <summary>A win is a first plan, or one better than the incumbent.</summary>
    public (long Calls, long Wins) this[Heuristic heuristic] => counts[(int)heuristic];

    public bool IsOn(Heuristic heuristic) => heuristic != off;

    public void Count(Heuristic heuristic, bool won)
    {
        counts[(int)heuristic].Calls++;
        counts[(int)heuristic].Wins += won ? 1 : 0;
    }

    /// <summary>The better of the incumbent and what the heuristic finds.</summary>
    public Draft? Try(Heuristic heuristic, Goal goal, Draft? incumbent, Func<Draft?> find)
    {
        if (!IsOn(heuristic))
        {
            return incumbent;
        }

        var better = goal.Better(incumbent, find());
        Count(heuristic, won: !ReferenceEquals(better, incumbent));
        return better;
    }
}
