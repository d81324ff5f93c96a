using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Exact;

/// <summary>
/// Settles a small box outright. A fit may join columns that each suit some runs in the box, though no runs suit them
/// all, and halving would have to go down to single sheets to part them. This cuts along the columns' own planes instead.
/// </summary>
internal sealed class CellSearch(Groups groups, ColumnStore store, ColumnKernels kernels, PriceBound bound, Fit fit, Budget budget)
{
    private const int MostDepth = 48;

    private readonly int templates = store.Templates;
    private readonly List<Level> levels = [];
    private readonly int[] normal = new int[store.Templates];
    private int[] prices = [];
    private long total, allowance;

    /// <summary>After <see cref="FitOutcome.Found"/>: a plan in the box. It may have blanks unless the lists were full.</summary>
    public Draft? Found { get; private set; }

    /// <param name="box">The runs to look in.</param>
    /// <param name="lists">The columns for that box.</param>
    /// <param name="start">Prices to start from.</param>
    /// <param name="topOnly">Whether only the box's largest total need be looked at.</param>
    /// <param name="effort">How much to spend before giving up.</param>
    public FitOutcome Settle(Box box, ColumnLists lists, int[] start, bool topOnly, long effort)
    {
        Stats.Decides++;
        (prices, total, allowance) = (start, box.MaxTotal, budget.Spent + effort);

        // Most boxes fail here, before any corner is worked out.
        var outcome = fit.Run(groups, lists, start, effort, budget);
        if (outcome != FitOutcome.Found)
        {
            return outcome;
        }

        try
        {
            Enclose(box, topOnly);
            return Follow(0, lists);
        }
        catch (OverflowException)
        {
            return FitOutcome.GaveUp;
        }
    }

    private Level At(int depth)
    {
        while (levels.Count <= depth)
        {
            levels.Add(new Level(templates, groups.Count));
        }

        return levels[depth];
    }

    private void Enclose(Box box, bool topOnly)
    {
        Level level = At(0), spare = At(1);
        level.Cell.Fill(box);
        Array.Fill(normal, -1);
        Cut(-box.MaxTotal);
        Array.Fill(normal, 1);
        Cut(topOnly ? box.MaxTotal : box.MinTotal);
        for (int j = 1; j < templates; j++)
        {
            if (box.High[j] > box.Low[j - 1])
            {
                Array.Clear(normal);
                (normal[j - 1], normal[j]) = (1, -1);
                Cut(0);
            }
        }

        void Cut(long least)
        {
            spare.Cell.Cut(level.Cell, normal, least, budget);
            (level.Cell, spare.Cell) = (spare.Cell, level.Cell);
        }
    }

    private FitOutcome Search(int depth, ColumnLists inherited)
    {
        Stats.CellNodes++;
        var level = At(depth);
        if (!KeepInCell(level.Cell, inherited, level.Lists) || bound.Refutes(level.Lists, prices, 1, budget))
        {
            return FitOutcome.None;
        }

        bound.KeepAffordable(level.Lists, level.Affordable, budget);
        var outcome = fit.Run(groups, level.Affordable, bound.Prices, allowance - budget.Spent, budget);
        return outcome == FitOutcome.Found ? Follow(depth, level.Affordable) : outcome;
    }

    /// <summary>Narrows the cell towards the runs that suit the last fit, and searches each piece cut off on the way back.</summary>
    private FitOutcome Follow(int depth, ColumnLists lists)
    {
        var level = At(depth);
        if (level.Cell.Count == 0)
        {
            return FitOutcome.None;
        }

        if (!TryFindPlane(level.Cell, level.Plane, out long least))
        {
            return FitOutcome.Found;
        }

        if (depth == MostDepth || budget.Spent > allowance)
        {
            return FitOutcome.GaveUp;
        }

        var piece = At(depth + 1).Cell;
        piece.Cut(level.Cell, level.Plane, least, budget);
        var outcome = Follow(depth + 1, lists);
        if (outcome != FitOutcome.None)
        {
            return outcome;
        }

        for (int j = 0; j < templates; j++)
        {
            normal[j] = -level.Plane[j];
        }

        piece.Cut(level.Cell, normal, 1 - least, budget);
        return Search(depth + 1, lists);
    }

    /// <summary>
    /// Finds the limit, as <c>plane · runs ≥ least</c>, that the fit keeps in the thinnest part of the cell.
    /// If it keeps them all everywhere, a whole corner is a plan, and failing that the plane cuts off a fractional one.
    /// </summary>
    private bool TryFindPlane(Cell cell, int[] plane, out long least)
    {
        double thinnest = double.MaxValue;
        least = 0;
        for (int g = 0, member = 0; g < groups.Count; g++)
        {
            for (int end = member + groups.Size[g]; member < end; member++)
            {
                var (fewest, largest) = Output(cell, fit.Chosen[member]);
                for (int sign = 1; sign >= -1; sign -= 2)
                {
                    long limit = sign > 0 ? groups.Least[g] : groups.Most[g];
                    bool broken = sign > 0 ? fewest.Floor < limit : largest.Ceiling > limit;
                    double kept = (sign > 0 ? largest.Value - limit : limit - fewest.Value) / (largest.Value - fewest.Value + 1);
                    if (broken && kept < thinnest)
                    {
                        (thinnest, least) = (kept, sign * limit);
                        for (int j = 0; j < templates; j++)
                        {
                            plane[j] = sign * store[fit.Chosen[member], j];
                        }
                    }
                }
            }
        }

        budget.Spend(groups.Problem.Count * (20 + (3L * cell.Count)));
        if (thinnest < double.MaxValue)
        {
            return true;
        }

        for (int v = 0; v < cell.Count; v++)
        {
            if (cell.Denominator(v) == 1)
            {
                Found = DraftAt(cell.Numerators(v));
                return false;
            }
        }

        int fractional = 0;
        while (cell.Numerators(0)[fractional] % cell.Denominator(0) == 0)
        {
            fractional++;
        }

        Array.Clear(plane);
        plane[fractional] = 1;
        least = Whole.CeilingDivide(cell.Numerators(0)[fractional], cell.Denominator(0));
        return true;
    }

    /// <summary>The least and the most that a column makes in the cell.</summary>
    private (Fraction Fewest, Fraction Largest) Output(Cell cell, int column)
    {
        LoadNormal(column);
        Fraction fewest = new(cell.Height(0, normal, 0), cell.Denominator(0)), largest = fewest;
        for (int v = 1; v < cell.Count; v++)
        {
            Fraction made = new(cell.Height(v, normal, 0), cell.Denominator(v));
            fewest = made.IsBelow(fewest) ? made : fewest;
            largest = largest.IsBelow(made) ? made : largest;
        }

        return (fewest, largest);
    }

    private bool KeepInCell(Cell cell, ColumnLists from, ColumnLists to)
    {
        int end = kernels.Open(from, to);
        long looks = 0;
        for (int g = 0; g < groups.Count; g++)
        {
            long least = groups.Least[g], most = groups.MostWithin(g, total);
            for (int c = from.Starts[g]; c < from.Starts[g + 1]; c++)
            {
                store.Copy(c, end);
                LoadNormal(c);
                bool reaches = Reaches(cell, least, ref looks);
                if (!reaches && !from.Full)
                {
                    long missing = long.MaxValue;
                    for (int v = 0; v < cell.Count; v++, looks += 2)
                    {
                        missing = Math.Min(missing, Whole.CeilingDivide(-cell.Height(v, normal, least), cell.Numerators(v)[^1]));
                    }

                    store[end, templates - 1] = normal[^1] = (int)Math.Min(normal[^1] + missing, groups.Problem.Slots + 1);
                    reaches = normal[^1] <= groups.Problem.Slots && store.Spread(end) <= groups.Spread[g];
                }

                for (int j = 0; j < templates; j++)
                {
                    normal[j] = -normal[j];
                }

                end += reaches && Reaches(cell, -most, ref looks) ? 1 : 0;
            }

            to.Starts[g + 1] = end;
            if (end == to.Starts[g])
            {
                budget.Spend(12 * looks);
                return false;
            }
        }

        budget.Spend(12 * looks);
        return true;
    }

    private bool Reaches(Cell cell, long level, ref long looks)
    {
        for (int v = 0; v < cell.Count; v++)
        {
            looks++;
            if (cell.Height(v, normal, level) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private void LoadNormal(int column)
    {
        for (int j = 0; j < templates; j++)
        {
            normal[j] = store[column, j];
        }
    }

    private Draft DraftAt(ReadOnlySpan<long> runs)
    {
        List<DraftTemplate> used = [];
        for (int j = 0; j < templates; j++)
        {
            List<Placement> layout = [];
            for (int member = 0; member < groups.Members.Length; member++)
            {
                if (store[fit.Chosen[member], j] is > 0 and int slots)
                {
                    layout.Add(new(groups.Members[member], slots));
                }
            }

            if (layout.Count > 0)
            {
                used.Add(new(runs[j], [.. layout]));
            }
        }

        return new([.. used]);
    }

    private readonly record struct Fraction(long Numerator, long Denominator)
    {
        public long Floor => Whole.FloorDivide(Numerator, Denominator);

        public long Ceiling => Whole.CeilingDivide(Numerator, Denominator);

        public double Value => (double)Numerator / Denominator;

        public bool IsBelow(Fraction other) => Numerator * other.Denominator < other.Numerator * Denominator;
    }

    private sealed class Level(int templates, int groups)
    {
        public Cell Cell { get; set; } = new(templates);

        public ColumnLists Lists { get; } = new(groups);

        public ColumnLists Affordable { get; } = new(groups);

        public int[] Plane { get; } = new int[templates];
    }
}
