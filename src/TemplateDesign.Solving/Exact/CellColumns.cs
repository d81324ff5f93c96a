using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Exact;

/// <summary>What columns make in a cell. Output is linear in the runs, so its extremes are at the corners.</summary>
internal sealed class CellColumns(Kinds kinds, ColumnStore store, ColumnKernels kernels, InkChoices? inks, Budget budget)
{
    private readonly int templates = store.Templates;
    private readonly int[] normal = new int[store.Templates];

    /// <summary>The kinds that no cut can affect, as their columns suit the whole box.</summary>
    public bool[] Decided { get; } = new bool[kinds.Count];

    public void EnterBox(Box box, ColumnLists lists)
    {
        budget.Spend(3L * templates * lists.Count);
        for (int k = 0; k < kinds.Count; k++)
        {
            Decided[k] = kernels.IsDecided(kinds, box, lists, k);
        }
    }

    /// <summary>The least and the most that a column makes in the cell.</summary>
    public (Fraction Fewest, Fraction Largest) Output(Cell cell, int column)
    {
        store.Load(column, normal);
        budget.Spend(20 + (8L * cell.Count));
        Fraction fewest = new(cell.Height(0, normal, 0), cell.Denominator(0)), largest = fewest;
        for (int v = 1; v < cell.Count; v++)
        {
            Fraction made = new(cell.Height(v, normal, 0), cell.Denominator(v));
            fewest = made.IsBelow(fewest) ? made : fewest;
            largest = largest.IsBelow(made) ? made : largest;
        }

        return (fewest, largest);
    }

    /// <summary>
    /// As <see cref="ColumnKernels.KeepInBox"/>, for a cell whose runs add up to at most <paramref name="total"/>.
    /// </summary>
    public bool KeepInCell(Cell cell, long total, ColumnLists from, ColumnLists to)
    {
        int end = store.Open(from, to, from.Above);
        long looks = from.Count / 2;
        for (int k = 0; k < kinds.Count; k++)
        {
            long least = kinds.Least[k], most = kinds.MostWithin(k, total);
            for (int c = from.Starts[k]; c < from.Starts[k + 1]; c++)
            {
                store.Copy(c, end);
                if (Decided[k])
                {
                    end++;
                    continue;
                }

                store.Load(c, normal);
                bool reaches = Reaches(cell, least, ref looks);
                if (!reaches && !from.Full && inks?.Bars(k, templates - 1) != true)
                {
                    long missing = long.MaxValue;
                    for (int v = 0; v < cell.Count; v++, looks += 2)
                    {
                        missing = Math.Min(missing, Whole.CeilingDivide(-cell.Height(v, normal, least), cell.Numerators(v)[^1]));
                    }

                    store[end, templates - 1] = normal[^1] = (int)Math.Min(normal[^1] + missing, kinds.Problem.Slots + 1);
                    reaches = normal[^1] <= kinds.Problem.Slots && store.Spread(end) <= kinds.Spread[k];
                }

                for (int j = 0; j < templates; j++)
                {
                    normal[j] = -normal[j];
                }

                end += reaches && Reaches(cell, -most, ref looks) ? 1 : 0;
            }

            to.Starts[k + 1] = end;
            if (end == to.Starts[k])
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
}

internal readonly record struct Fraction(long Numerator, long Denominator)
{
    public long Floor => Whole.FloorDivide(Numerator, Denominator);

    public long Ceiling => Whole.CeilingDivide(Numerator, Denominator);

    public double Value => (double)Numerator / Denominator;

    public bool IsBelow(Fraction other) => Numerator * other.Denominator < other.Numerator * Denominator;
}
