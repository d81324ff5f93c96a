using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving.Annealing;

/// <summary>
/// A problem's quantities and runs, rounded to a few thousand equal cells. It lists the variations that are needed,
/// largest first.
/// </summary>
internal sealed class QuantityGrid
{
    private const int UsualCells = 4096, MostCells = 12_000;

    // Runs can be nudged afterwards, so a cell counts as within a range that it only just misses.
    private const double Leeway = 0.3;

    /// <summary>A grid that tells this much waste from none, for a problem that it <see cref="Suits"/>.</summary>
    public QuantityGrid(Problem problem, double waste)
    {
        var variations = Whole.Descending(problem.Least);
        long usual = Math.Max(Whole.CeilingDivide(problem.Least[variations[0]], UsualCells), (long)(waste / 8));
        long cell = Cell = Math.Max(FinestCell(problem), Math.Min(usual, NarrowWidth(problem) / 6));
        int largest = (int)Whole.CeilingDivide(problem.Least[variations[0]], cell);
        Cells = (largest + (largest / 4) + 8) & ~3;
        ShortestRun = (int)Math.Min(largest, Whole.CeilingDivide(problem.MinRun, cell));
        LongestRun = (int)Math.Clamp(problem.MaxRun / cell, ShortestRun, largest);
        (Least, Beyond, MaxTemplates) = (new int[variations.Count], new int[variations.Count], new int[variations.Count]);
        for (int k = 0; k < Least.Length; k++)
        {
            int i = variations[k];
            Least[k] = Math.Max(1, (int)Math.Ceiling(((double)problem.Least[i] / cell) - Leeway));
            Beyond[k] = (int)Math.Clamp(Math.Floor(((double)problem.Most[i] / cell) + Leeway) + 1, Least[k] + 1, Cells);
            MaxTemplates[k] = problem.MaxTemplates[i];
        }
    }

    /// <summary>Steps in one cell.</summary>
    public long Cell { get; }

    /// <summary>A multiple of four, with room above the largest quantity.</summary>
    public int Cells { get; }

    public int ShortestRun { get; }

    public int LongestRun { get; }

    public int[] Least { get; }

    /// <summary>The first cell above each variation's upper limit, or <see cref="Cells"/>.</summary>
    public int[] Beyond { get; }

    public int[] MaxTemplates { get; }

    /// <summary>Whether anything is needed, and the finest grid has a cell within most variations' limits.</summary>
    public static bool Suits(Problem problem) =>
        Whole.Largest(problem.Least) > 0 && FinestCell(problem) <= Math.Max(1, NarrowWidth(problem));

    private static long FinestCell(Problem problem) => Whole.CeilingDivide(Whole.Largest(problem.Least), MostCells);

    /// <summary>Nine in ten of the variations have limits at least so far apart.</summary>
    private static long NarrowWidth(Problem problem)
    {
        long[] widths = [.. Whole.Descending(problem.Least).ConvertAll(i => problem.Most[i] - problem.Least[i])];
        Whole.Sort(widths);
        return widths[widths.Length / 10];
    }
}
