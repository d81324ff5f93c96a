using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving.Annealing;

/// <summary>
/// Lagrangian-guided simulated annealing, which makes a whole plan again with a given number of templates. It keeps only the
/// old plan's runs, as a start. A <see cref="RunSampler"/> moves the runs and prices the slots, and now and then a
/// <see cref="PenaltyAnnealing"/> turns those into layouts.
/// </summary>
internal static class GuidedAnnealing
{
    private static readonly GuidedParameters Tuning = new();

    public static int MostTemplates(Problem problem) => problem.HasUpperLimits ? Tuning.MostUnderLimits : Tuning.MostTemplates;

    /// <summary>Whether the budget allows a useful try, and the problem is of the kind that it does well on.</summary>
    public static bool Suits(Problem problem, int templates, long effort) =>
        templates <= MostTemplates(problem)
        && (long)templates * problem.Slots <= Tuning.MostSlotsPerVariation * problem.Count
        && effort >= Tuning.ShortestLength * PenaltyAnnealing.Effort(problem, templates)
        && QuantityGrid.Suits(problem);

    /// <summary>About what a full try spends.</summary>
    public static long Effort(Problem problem, int templates) =>
        (long)(Tuning.Length * PenaltyAnnealing.Effort(problem, templates));

    /// <summary>The plan of fewest steps that it finds with at most so many templates. It may be worse than the start.</summary>
    public static Draft? FewestSteps(Problem problem, Draft start, int templates, SplitMix random, Budget budget)
    {
        double waste = Math.Max(1, (double)(start.Total() - problem.MaterialBound) / start.Templates.Length);
        int count = start.Templates.Length;
        double total = problem.MaterialBound + (Tuning.Slack * waste * count * count / templates);
        return Run(problem, Reshape(start, templates, total, random), waste, firstOnly: false, random, budget);
    }

    /// <summary>The first plan that it finds with at most so many templates, whatever it wastes within the limits.</summary>
    public static Draft? Any(Problem problem, Draft start, int templates, SplitMix random, Budget budget)
    {
        double waste = Math.Max(1, Tuning.AnyWaste * start.Total() / templates);
        return Run(problem, Reshape(start, templates, start.Total(), random), waste, firstOnly: true, random, budget);
    }

    /// <summary>One penalty annealing on runs that are known to be good, for a plan of about so many steps.</summary>
    public static Draft? OnRuns(Problem problem, long[] runs, long steps, SplitMix random, Budget budget)
    {
        double waste = Math.Max(1, Tuning.LastWaste * (steps - problem.MaterialBound) / runs.Length);
        return runs.Length <= MostTemplates(problem) && QuantityGrid.Suits(problem)
            ? Anneal(problem, new(problem, runs, waste, margin: 0, random, budget), waste, firstOnly: false, random, budget)
            : null;
    }

    /// <summary>Lets the prices settle on the sampler's runs, and then looks for layouts.</summary>
    private static Draft? Anneal(
        Problem problem, RunSampler sampler, double waste, bool firstOnly, SplitMix random, Budget budget)
    {
        for (int k = 0; k < Tuning.SweepsToPrice; k++)
        {
            sampler.Sweep(waste, 0);
        }

        return new PenaltyAnnealing(problem, sampler, waste, random, budget).Run(firstOnly);
    }

    private static Draft? Run(Problem problem, long[] runs, double waste, bool firstOnly, SplitMix random, Budget budget)
    {
        budget.Spend(10_000 + (200L * problem.Count));
        var sampler = new RunSampler(problem, runs, waste, firstOnly ? Tuning.AnyMargin : Tuning.Margin, random, budget);
        long annealing = PenaltyAnnealing.Effort(problem, runs.Length), kept = (long)(Tuning.LastAnnealing * annealing);
        long length = Math.Max(1, budget.Left - kept);
        long nextAnnealing = budget.Left - (long)(annealing * (firstOnly ? 0.5 : Tuning.SamplingFirst));

        // Many templates have too few sweeps to cool from a high temperature.
        double coldest = Tuning.LastTemperature, left = 1;
        double hottest = Math.Max(coldest, Tuning.FirstTemperature * Math.Min(1, 30.0 / runs.Length));
        Draft? best = null;
        for (int sweep = 0; left > 0 && !budget.IsOver && !(firstOnly && best is not null); sweep++)
        {
            left = Math.Max(0, (double)(budget.Left - kept) / length);
            double scale = firstOnly ? waste : waste * Tuning.LastWaste * Math.Pow(Tuning.FirstWaste / Tuning.LastWaste, left);
            double temperature = firstOnly ? Tuning.SteadyTemperature : coldest * Math.Pow(hottest / coldest, left);
            sampler.Sweep(scale, sweep < Tuning.SweepsToPrice ? 0 : temperature);
            if (left == 0 || (budget.Left < nextAnnealing && sampler.Misses < Tuning.MostMisses))
            {
                var found = Anneal(problem, sampler, scale, firstOnly, random, budget);
                best = best is null || found?.Total() < best.Total() ? found : best;
                nextAnnealing = budget.Left - (long)(annealing * Tuning.SamplingBetween);
            }
        }

        return best;
    }

    /// <summary>The plan's runs, with some dropped or doubled at random, and scaled to a total.</summary>
    private static long[] Reshape(Draft start, int templates, double total, SplitMix random)
    {
        List<long> runs = [.. Array.ConvertAll(start.Templates, template => template.Run)];
        while (runs.Count > templates)
        {
            runs.RemoveAt(random.Below(runs.Count));
        }

        while (runs.Count < templates)
        {
            runs.Add(runs[random.Below(runs.Count)]);
        }

        double scale = total / Whole.Sum([.. runs]);
        return [.. runs.ConvertAll(run => (long)(run * scale))];
    }
}
