using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving.Redesigning;

/// <summary>
/// Designs a whole plan again with a given number of templates. It keeps only the old plan's runs, as a start: it samples
/// runs, and now and then settles the variations on them.
/// </summary>
internal static class Redesign
{
    public const int MostTemplates = 32;

    private const int SweepsToPrice = 4;
    private const double FirstHeat = 2, LastHeat = 0.5, SteadyHeat = 0.85;

    // The overs that make a column e times less likely: as a share of the old plan's waste, or of a run where waste is no matter.
    private const double FirstWaste = 1.3, LastWaste = 0.55, AnyWaste = 0.7;

    // A try is as long as so many settlings. They start when so much of it is left, and only on runs with few misses.
    private const double Length = 16, SettlingFrom = 0.65, MostMisses = 0.7, SettlingGap = 1.5;

    /// <summary>Whether the budget allows a useful try, and the problem is of the kind that it does well on.</summary>
    public static bool Suits(Problem problem, int templates, long effort) =>
        !problem.Sharing.Binds
        && (long)templates * problem.Slots <= 8L * problem.Count
        && effort >= 3 * Settling.Effort(problem.Count, templates);

    /// <summary>About what a full try spends.</summary>
    public static long Effort(Problem problem, int templates) => (long)(Length * Settling.Effort(problem.Count, templates));

    /// <summary>The plan of fewest steps that it finds with at most so many templates. It may be worse than the start.</summary>
    public static Draft? FewestSteps(Problem problem, Draft start, int templates, Shuffler shuffler, Budget budget)
    {
        double waste = Math.Max(1, (double)(start.Total() - problem.Floor) / start.Templates.Length);
        return Run(problem, Reshape(start, templates, shuffler), waste, firstOnly: false, shuffler, budget);
    }

    /// <summary>The first plan that it finds with at most so many templates, whatever it wastes within the limits.</summary>
    public static Draft? Any(Problem problem, Draft start, int templates, Shuffler shuffler, Budget budget)
    {
        double waste = Math.Max(1, AnyWaste * start.Total() / templates);
        return Run(problem, Reshape(start, templates, shuffler), waste, firstOnly: true, shuffler, budget);
    }

    private static Draft? Run(Problem problem, long[] runs, double waste, bool firstOnly, Shuffler shuffler, Budget budget)
    {
        budget.Spend(10_000 + (200L * problem.Count));
        if (Grid.For(problem, waste) is not { } grid)
        {
            return null;
        }

        var sampler = new RunSampler(problem, grid, runs, shuffler, budget);
        long settling = Settling.Effort(problem.Count, runs.Length), length = Math.Max(1, budget.Left - settling);
        long nextSettling = firstOnly ? budget.Left - (settling / 2) : (long)(length * SettlingFrom) + settling;
        Draft? best = null;
        for (int sweep = 0; !budget.IsOver && !(firstOnly && best is not null); sweep++)
        {
            double left = Math.Max(0, (double)(budget.Left - settling) / length);
            double scale = firstOnly ? waste : waste * LastWaste * Math.Pow(FirstWaste / LastWaste, left);
            double heat = firstOnly ? SteadyHeat : LastHeat * Math.Pow(FirstHeat / LastHeat, left);
            sampler.Sweep(scale, sweep < SweepsToPrice ? 0 : heat);
            if (left == 0 || (budget.Left < nextSettling && sampler.Misses < MostMisses))
            {
                for (int k = 0; k < SweepsToPrice; k++)
                {
                    sampler.Sweep(scale, 0);
                }

                var settled = new Settling(problem, grid, sampler, scale, shuffler, budget).Run(firstOnly);
                best = best is null || settled?.Total() < best.Total() ? settled : best;
                nextSettling = budget.Left - (long)(settling * SettlingGap);
            }
        }

        return best;
    }

    /// <summary>The plan's runs, with some dropped or doubled at random, and scaled to the same total.</summary>
    private static long[] Reshape(Draft start, int templates, Shuffler shuffler)
    {
        List<long> runs = [.. Array.ConvertAll(start.Templates, template => template.Run)];
        while (runs.Count > templates)
        {
            runs.RemoveAt(shuffler.Below(runs.Count));
        }

        while (runs.Count < templates)
        {
            runs.Add(runs[shuffler.Below(runs.Count)]);
        }

        double scale = (double)start.Total() / Whole.Sum([.. runs]);
        return [.. runs.ConvertAll(run => (long)(run * scale))];
    }
}
