using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Runs;

internal enum RunGoal
{
    FewestSheets,
    Closest,
}

/// <summary>
/// The integer programme for the runs of some templates, with their layouts and all other templates fixed. The unknowns are the
/// changes to the runs, so all zeros costs nothing. The cost is a sum of terms. Each term has a value that is
/// linear in the changes, must keep it between its first and last points, and has a cost that is convex and linear between
/// points.
/// </summary>
internal sealed class RunProgramme
{
    private readonly int[] firstEntry;
    private readonly int[] firstPoint;
    private readonly (int Run, int Weight)[] entries;
    private readonly long runSlope;
    private int pointCount;

    /// <param name="problem">The rules.</param>
    /// <param name="block">The templates whose runs may change.</param>
    /// <param name="made">What the whole draft makes of each variation.</param>
    /// <param name="goal">What costs.</param>
    public RunProgramme(Problem problem, DraftTemplate[] block, long[] made, RunGoal goal)
    {
        Runs = block.Length;
        runSlope = goal == RunGoal.FewestSheets ? 1 : 0;
        var termOf = new int[problem.Count];
        var variations = NumberVariations(block, termOf);
        Terms = Runs + variations.Count;
        (firstEntry, entries) = Transpose(block, termOf);
        firstPoint = new int[Terms + 1];
        Points = new long[(2 * Runs) + ((goal == RunGoal.Closest ? 4 : 2) * variations.Count)];
        Slopes = new long[Points.Length];
        for (int j = 0; j < Runs; j++)
        {
            AddPoint(problem.MinRun - block[j].Run, runSlope);
            EndTerm(j, LongestUsefulRun(problem, block[j], goal) - block[j].Run);
        }

        for (int term = Runs; term < Terms; term++)
        {
            AddVariation(term, problem, variations[term - Runs], made, goal);
        }

        Grain = Math.Max(Grain, 1);
    }

    /// <summary>Whether some term has no whole value within its limits, which the simplex would not notice.</summary>
    public bool HasEmptyTerm { get; private set; }

    /// <summary>The number of unknowns. The first so many terms are the unknowns themselves, with two points each.</summary>
    public int Runs { get; }

    public int Terms { get; }

    /// <summary>The points of all terms, one term after another. Branching moves those of the runs.</summary>
    public long[] Points { get; }

    /// <summary>The slope of the cost from each point to the next of its term.</summary>
    public long[] Slopes { get; }

    /// <summary>The cost of any whole changes is a multiple of this.</summary>
    public long Grain { get; private set; }

    /// <summary>The effort of one pass over all terms.</summary>
    public long PassEffort => (2L * entries.Length) + (6L * Terms);

    public int FirstPoint(int term) => firstPoint[term];

    public int LastPoint(int term) => firstPoint[term + 1] - 1;

    public ReadOnlySpan<(int Run, int Weight)> Entries(int term) =>
        entries.AsSpan(firstEntry[term], firstEntry[term + 1] - firstEntry[term]);

    public double Value(int term, double[] changes)
    {
        double value = 0;
        foreach (var (run, weight) in Entries(term))
        {
            value += weight * changes[run];
        }

        return value;
    }

    /// <summary>
    /// The cost of changes that keep every term between its points. Within the order's limits, whole changes have whole
    /// costs that a double holds exactly.
    /// </summary>
    public double Cost(double[] changes)
    {
        double cost = 0;
        for (int j = 0; j < Runs; j++)
        {
            cost += runSlope * changes[j];
        }

        for (int term = Runs; runSlope == 0 && term < Terms; term++)
        {
            double value = Value(term, changes);
            for (int p = FirstPoint(term); p < LastPoint(term); p++)
            {
                cost += Slopes[p] * (Math.Clamp(value, Points[p], Points[p + 1]) - Math.Clamp(0, Points[p], Points[p + 1]));
            }
        }

        return cost;
    }

    /// <summary>Whether whole changes keep every term between its points, counted in integers.</summary>
    public bool Allows(double[] changes)
    {
        for (int term = 0; term < Terms; term++)
        {
            long value = 0;
            foreach (var (run, weight) in Entries(term))
            {
                value += weight * (long)changes[run];
            }

            if (value < Points[FirstPoint(term)] || value > Points[LastPoint(term)])
            {
                return false;
            }
        }

        return true;
    }

    // Once a template alone makes enough of everything on it, a longer run helps neither goal.
    private static long LongestUsefulRun(Problem problem, DraftTemplate template, RunGoal goal)
    {
        long run = template.Run;
        foreach (var (i, slots) in template.Layout)
        {
            long needed = goal == RunGoal.Closest ? Whole.CeilingDivide(problem.Needed[i], problem.Step) : 0;
            run = Math.Max(run, Whole.CeilingDivide(Math.Max(problem.Least[i], needed), slots));
        }

        return Math.Min(run, problem.MaxRun);
    }

    private static List<int> NumberVariations(DraftTemplate[] block, int[] termOf)
    {
        List<int> variations = [];
        foreach (var template in block)
        {
            foreach (var (i, _) in template.Layout)
            {
                if (termOf[i] == 0)
                {
                    termOf[i] = block.Length + variations.Count;
                    variations.Add(i);
                }
            }
        }

        return variations;
    }

    private (int[] First, (int, int)[] Entries) Transpose(DraftTemplate[] block, int[] termOf)
    {
        var first = new int[Terms + 1];
        for (int j = 0; j < Runs; j++)
        {
            first[j]++;
            foreach (var (i, _) in block[j].Layout)
            {
                first[termOf[i]]++;
            }
        }

        for (int term = 0; term < Terms; term++)
        {
            first[term + 1] += first[term];
        }

        var all = new (int, int)[first[Terms]];
        for (int j = 0; j < Runs; j++)
        {
            all[--first[j]] = (j, 1);
            foreach (var (i, slots) in block[j].Layout)
            {
                all[--first[termOf[i]]] = (j, slots);
            }
        }

        return (first, all);
    }

    // Dividing by the common factor, and bending the cost only at whole values, cuts off fractions that no branching could.
    private void AddVariation(int term, Problem problem, int variation, long[] made, RunGoal goal)
    {
        long factor = 0;
        foreach (var (_, weight) in Entries(term))
        {
            factor = Whole.Gcd(weight, factor);
        }

        for (int e = firstEntry[term]; factor > 1 && e < firstEntry[term + 1]; e++)
        {
            entries[e].Weight /= (int)factor;
        }

        long low = Whole.CeilingDivide(problem.Least[variation] - made[variation], factor);
        long high = Whole.FloorDivide(problem.Most[variation] - made[variation], factor);
        if (goal == RunGoal.FewestSheets)
        {
            AddPoint(low, 0);
        }
        else
        {
            long items = factor * problem.Step, missing = problem.Needed[variation] - (made[variation] * problem.Step);
            long below = Whole.FloorDivide(missing, items);
            foreach (long point in (ReadOnlySpan<long>)[low, below, below + 1])
            {
                if (pointCount == FirstPoint(term) || (point > low && point < high))
                {
                    AddPoint(point, Math.Abs((items * (point + 1)) - missing) - Math.Abs((items * point) - missing));
                }
            }
        }

        EndTerm(term, high);
    }

    private void AddPoint(long point, long slope)
    {
        Grain = Whole.Gcd(Grain, slope);
        Slopes[pointCount] = slope;
        Points[pointCount++] = point;
    }

    private void EndTerm(int term, long lastPoint)
    {
        HasEmptyTerm |= lastPoint < Points[FirstPoint(term)];
        Points[pointCount++] = lastPoint;
        firstPoint[term + 1] = pointCount;
    }
}
