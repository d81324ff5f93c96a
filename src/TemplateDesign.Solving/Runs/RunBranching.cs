using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Runs;

/// <summary>Solves a <see cref="RunProgramme"/> in whole numbers, by depth-first branch and bound.</summary>
internal sealed class RunBranching(RunProgramme programme, double costToBeat, Budget budget)
{
    private readonly RunSimplex simplex = new(programme, budget);
    private readonly double[] rounded = new double[programme.Runs];
    private readonly int[] timesSplit = new int[programme.Runs];

    // The limits to restore on the way back, and the sides not yet searched. A dive can be too deep for recursion.
    private readonly Stack<(int Point, long Value)> trail = new();
    private readonly Stack<(int Depth, int Point, long Value, double Bound)> open = new();
    private double bestCost = costToBeat;

    /// <summary>The cheapest changes found; null if none is below the cost to beat.</summary>
    public long[]? Best { get; private set; }

    public void Search()
    {
        while (!programme.HasEmptyTerm && (Descend() || Backtrack()))
        {
            budget.Spend(2 * programme.PassEffort);
        }
    }

    private bool Descend()
    {
        if (!simplex.Solve())
        {
            return false;
        }

        double bound = programme.Cost(simplex.Changes);
        if (!CanImprove(bound))
        {
            return false;
        }

        TryRounding(0.5);
        TryRounding(1 - simplex.Tolerance);
        int run = ChooseRun();
        if (run < 0 || !CanImprove(bound))
        {
            return false;
        }

        timesSplit[run]++;
        long below = (long)Math.Floor(simplex.Changes[run]);
        (int Point, long Value) up = (programme.FirstPoint(run), below + 1), down = (programme.LastPoint(run), below);
        var (near, far) = simplex.Changes[run] - below >= 0.5 ? (up, down) : (down, up);
        open.Push((trail.Count, far.Point, far.Value, bound));
        Limit(near.Point, near.Value);
        return true;
    }

    private bool Backtrack()
    {
        while (!budget.IsOver && open.TryPop(out var side))
        {
            while (trail.Count > side.Depth)
            {
                var (point, value) = trail.Pop();
                programme.Points[point] = value;
            }

            if (CanImprove(side.Bound))
            {
                Limit(side.Point, side.Value);
                return true;
            }
        }

        return false;
    }

    private bool CanImprove(double bound) => bound <= bestCost - (programme.Grain * (1 - 1e-4)) + (1e-13 * Math.Abs(bound));

    private void TryRounding(double lift)
    {
        for (int j = 0; j < rounded.Length; j++)
        {
            rounded[j] = Math.Floor(simplex.Changes[j] + lift);
        }

        if (programme.Allows(rounded) && programme.Cost(rounded) is var cost && cost < bestCost)
        {
            bestCost = cost;
            Best ??= new long[rounded.Length];
            for (int j = 0; j < rounded.Length; j++)
            {
                Best[j] = (long)rounded[j];
            }
        }
    }

    // Taking turns keeps two runs that can trade sheets freely from passing a fraction back and forth for ever.
    private int ChooseRun()
    {
        int chosen = -1;
        for (int j = 0; j < rounded.Length; j++)
        {
            double change = simplex.Changes[j];
            if (Math.Abs(change - Math.Round(change)) > 2 * simplex.Tolerance
                && (chosen < 0 || timesSplit[j] < timesSplit[chosen]))
            {
                chosen = j;
            }
        }

        return chosen;
    }

    private void Limit(int point, long value)
    {
        trail.Push((point, programme.Points[point]));
        programme.Points[point] = value;
    }
}
