using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>
/// Large neighbourhood search (Ropke and Pisinger): destroys a few templates, and repairs the plan with one fewer, as many, or
/// one more. A repair that adds Δ steps is accepted with probability exp(-Δ / temperature), which falls to 0 over the budget.
/// </summary>
internal sealed class LargeNeighbourhoodSearch
{
    private static readonly NeighbourhoodParameters Tuning = new();

    private readonly Goal goal;
    private readonly Portfolio portfolio;
    private readonly SplitMix random;
    private readonly Budget budget;
    private readonly WorkingPlan plan;
    private readonly Neighbours neighbours;
    private readonly long materialBound, fewest, length;

    // Fingerprints of the sets of templates that could not be bettered.
    private readonly HashSet<long> exhausted = [];

    private readonly Move[] moves = Array.ConvertAll(Tuning.Moves, move => move with { });
    private readonly Move sequential = new(Tuning.FewestSequential, Tuning.FewestSequential, Tuning.SequentialShare);
    private readonly int mostSequential;

    private LargeNeighbourhoodSearch(
        Problem problem, Goal goal, Draft start, ExactSearch exact, Portfolio portfolio, SplitMix random, Budget budget)
    {
        (this.goal, this.random, this.budget, plan) = (goal, random, budget, new WorkingPlan(problem, start));
        (this.portfolio, neighbours) = (portfolio, new Neighbours(plan, exact, random));
        (materialBound, length) = (problem.MaterialBound, Math.Max(1, budget.Left));
        fewest = Math.Min(start.Templates.Length, goal.Fewest(problem));
        bool isSequential = problem.HasUpperLimits && portfolio.IsOn(Heuristic.SequentialBuilder);
        mostSequential = isSequential ? Tuning.MostSequentialSlots / problem.Slots : 0;
        budget.Spend(Math.Min(200L * problem.Count, length / 2));
    }

    /// <summary>The best plan seen, which is the start itself if none was better.</summary>
    public static Draft Improve(
        Problem problem, Goal goal, Draft start, ExactSearch exact, Portfolio portfolio, SplitMix random, Budget budget) =>
        budget.IsOver ? start : new LargeNeighbourhoodSearch(problem, goal, start, exact, portfolio, random, budget).Run(start);

    private static long Fingerprint(DraftTemplate template)
    {
        long sum = 0;
        foreach (var (i, slots) in template.Layout)
        {
            sum = unchecked(sum + (long)SplitMix.Mix((ulong)((template.Run << 24) + (i << 10) + slots)));
        }

        return sum;
    }

    private Draft Run(Draft start)
    {
        Draft? best = start;
        (int bestCount, long bestTotal) = (plan.Templates.Count, plan.Total);

        // A plan of few templates must be hot to leave its local optimum; a large one has no time to cool again. Seeds differ.
        double temperature = Math.Clamp(Tuning.Temperature / bestCount, Tuning.Coldest, Tuning.Hottest)
            * (0.3 + (1.4 * random.Fraction()));
        while (!budget.IsOver && !(bestTotal == materialBound && goal.IsContentWith(bestCount, fewest)))
        {
            double waste = (double)(bestTotal - materialBound) / bestCount;
            double threshold = temperature * waste * budget.Left / length * random.MetropolisThreshold();
            var move = NextMove();
            long before = budget.Spent;
            bool isBest = (move == sequential ? TrySequential(threshold) : Try(move, threshold))
                && goal.Prefers(plan.Templates.Count, plan.Total, bestCount, bestTotal);
            if (move == sequential)
            {
                portfolio.Count(Heuristic.SequentialBuilder, isBest);
            }

            if (isBest)
            {
                (best, bestCount, bestTotal) = (plan.ToDraft(), plan.Templates.Count, plan.Total);
                budget.Spend(bestCount);
            }

            move.Turn += (budget.Spent - before) / move.Share;
        }

        return best;
    }

    /// <summary>The move that has had least of its share of the effort, among those that could be accepted.</summary>
    private Move NextMove()
    {
        int count = plan.Templates.Count;
        bool hasFarTooMany = 5 * count > 6 * fewest && goal.Worth(count, count - 1) > 0;
        var next = hasFarTooMany && Math.Min(count, mostSequential) >= sequential.Destroy ? sequential : null;
        foreach (var move in moves)
        {
            int after = count + move.Repair - move.Destroy;
            bool possible = move.Destroy <= count && after >= fewest && goal.Worth(count, after) > -Goal.AnyPrice;
            next = possible && (next is null || move.Turn < next.Turn) ? move : next;
        }

        // A move that is not possible saves up no turns meanwhile.
        foreach (var move in moves)
        {
            move.Turn = Math.Max(move.Turn, next!.Turn);
        }

        sequential.Turn = Math.Max(sequential.Turn, next!.Turn);
        return next;
    }

    private bool TrySequential(double threshold)
    {
        int count = plan.Templates.Count, most = Math.Min(count, mostSequential);
        int removed = (int)Math.Min(most, sequential.Destroy * Math.Pow(1.2 * most / sequential.Destroy, random.Fraction()));
        neighbours.Destroy(plan.Templates[random.Below(count)], removed);
        long total = new Draft([.. neighbours.Removed]).Total();
        budget.Spend(10L * removed * removed);
        return neighbours.RepairSequentially(found =>
            found.Total() <= total + goal.Worth(count, count + found.Templates.Length - removed) + threshold, budget);
    }

    private bool Try(Move move, double threshold)
    {
        int count = plan.Templates.Count;
        neighbours.Destroy(plan.Templates[random.Below(count)], move.Destroy);
        long total = 0, key = 0, before = budget.Spent;
        foreach (var template in neighbours.Removed)
        {
            (total, key) = (total + template.Run, unchecked(key + Fingerprint(template)));
        }

        bool polishes = move.Repair == move.Destroy && !move.Perturbs;
        if (polishes && exhausted.Contains(key))
        {
            // It gives up its turn, so that the other moves get the effort.
            move.Turn += move.LastEffort / move.Share;
            budget.Spend(500);
            return false;
        }

        double allowed = total + goal.Worth(count, count + move.Repair - move.Destroy) + (polishes ? -1 : threshold);
        long effort = Math.Clamp(length / 16, Tuning.ShortestRepair, Tuning.LongestRepair);
        var outcome = neighbours.Repair(move.Repair, allowed, move.Perturbs, effort, budget);
        move.LastEffort = budget.Spent - before;
        if (polishes && outcome == AssignmentOutcome.None)
        {
            exhausted.Add(key);
        }

        return outcome == AssignmentOutcome.Found;
    }
}

/// <summary>One size of neighbourhood, with its account of the effort that it has had in one search.</summary>
/// <param name="Destroy">Templates to remove.</param>
/// <param name="Repair">Templates to make in their place.</param>
/// <param name="Share">Its share of the effort.</param>
/// <param name="Perturbs">Takes the first plan that is good enough, not the best, and so wanders.</param>
internal sealed record Move(int Destroy, int Repair, double Share, bool Perturbs = false)
{
    public double Turn { get; set; }

    public long LastEffort { get; set; }
}

/// <summary>The tuning of <see cref="LargeNeighbourhoodSearch"/>. Temperatures are in the mean waste of a template.</summary>
/// <param name="Temperature">The first temperature is about this, divided by the templates.</param>
/// <param name="Coldest">It is no lower than about this.</param>
/// <param name="Hottest">It is no higher than about this.</param>
/// <param name="ShortestRepair">The effort that one exact repair may spend in a short search.</param>
/// <param name="LongestRepair">The same in a long search.</param>
/// <param name="FewestSequential">The fewest templates that the <see cref="SequentialBuilder"/> repairs at once.</param>
/// <param name="MostSequentialSlots">The most slots on all of them.</param>
/// <param name="SequentialShare">Its share, while tight limits force far more templates than the slots do.</param>
internal sealed record NeighbourhoodParameters(
    double Temperature = 20, double Coldest = 0.1, double Hottest = 3,
    long ShortestRepair = Budget.Millisecond / 4, long LongestRepair = 2 * Budget.Millisecond,
    int FewestSequential = 6, int MostSequentialSlots = 1_000, double SequentialShare = 6)
{
    /// <summary>The moves that the exact search repairs.</summary>
    public Move[] Moves { get; } =
    [
        new(2, 1, 0.1), new(3, 2, 1), new(4, 3, 1), new(5, 4, 0.15),
        new(1, 1, 0.02), new(2, 2, 1), new(3, 3, 2), new(4, 4, 0.15),
        new(1, 2, 0.2), new(2, 3, 0.5),
        new(2, 2, 0.5, Perturbs: true), new(3, 3, 1, Perturbs: true),
    ];
}
