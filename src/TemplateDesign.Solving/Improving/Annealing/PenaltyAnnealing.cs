using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Runs;

namespace TemplateDesign.Solving.Improving.Annealing;

/// <summary>
/// Simulated annealing of a <see cref="SoftPlan"/> on an augmented Lagrangian, from a <see cref="RunSampler"/>'s runs and prices.
/// It minimises overs + penalties + Σ (price × surplus + ρ × surplus²), where a template's surplus is its slots too many.
/// Whenever all templates fit, the runs are chosen again in whole numbers.
/// </summary>
internal sealed class PenaltyAnnealing
{
    private static readonly PenaltyParameters Tuning = new();

    private readonly Problem problem;
    private readonly SoftPlan plan;
    private readonly ColumnMoves moves;
    private readonly SplitMix random;
    private readonly Budget budget;
    private readonly Multipliers multipliers;
    private readonly float smallestShift;
    private readonly bool hasUpperLimits;
    private readonly int sweeps;

    public PenaltyAnnealing(Problem problem, RunSampler sampler, double waste, SplitMix random, Budget budget)
    {
        (this.problem, this.budget, hasUpperLimits, sweeps) = (problem, budget, problem.HasUpperLimits, Sweeps(problem));
        (plan, this.random, smallestShift) = (new(problem, sampler.Runs(), waste), random, Math.Max(0.5f, sampler.Cell / 16f));
        multipliers = new(problem, plan, sampler);
        moves = new(problem, plan, multipliers, random);
    }

    /// <summary>About what one annealing spends.</summary>
    public static long Effort(Problem problem, int templates) => Sweeps(problem) * SweepEffort(problem, templates);

    /// <summary>The plan of fewest steps that it met, or the first; null if it met none.</summary>
    public Draft? Run(bool firstOnly)
    {
        Draft? best = null;
        int nextTry = firstOnly ? Tuning.SweepsBeforeShifts : sweeps / 2;

        // With nothing to show, it goes on a while, as ρ goes on rising.
        for (int sweep = 0; sweep < (best is null && !firstOnly ? 2 * sweeps : sweeps) && !budget.IsOver; sweep++)
        {
            Sweep(sweep);
            if (sweep >= nextTry && multipliers.AllFit())
            {
                nextTry = sweep + Tuning.SweepsBetweenRepairs;
                best = Repair(best?.Total() - 1 ?? Problem.Unlimited) ?? best;
                if (firstOnly && best is not null)
                {
                    break;
                }
            }
        }

        return best;
    }

    private static int Sweeps(Problem problem) => Math.Clamp(150_000 / problem.Count, 300, 600);

    private static long SweepEffort(Problem problem, int templates) =>
        (problem.Count * (80L + ((problem.Sharing.Binds ? 12 : 2) * templates))) + (60 * templates);

    private void Sweep(int sweep)
    {
        double done = (double)sweep / sweeps;
        float temperature = (float)Math.Pow(Tuning.LastTemperature, done);
        float rho = sweep < Tuning.SweepsToFill ? 0 : (float)(Tuning.FirstRho * Math.Pow(Tuning.LastRho / Tuning.FirstRho, done));
        moves.Sweep(temperature, rho);
        budget.Spend(SweepEffort(problem, plan.Templates));
        if (sweep < Tuning.SweepsBeforeShifts)
        {
            return;
        }

        for (int j = 0; j < plan.Templates; j++)
        {
            ShiftRun(temperature);
        }

        multipliers.Adjust(temperature, rho);
        if (hasUpperLimits)
        {
            plan.AdjustPenalties();
        }
    }

    /// <summary>One run moves alone, or against another that shares a variation with it.</summary>
    private void ShiftRun(float temperature)
    {
        int i = random.Below(problem.Count);
        int? one = moves.AnyTemplateOf(i), other = moves.AnyTemplateOf(i);
        bool pair = one != other && random.Below(2) == 0;

        // Where the limits are only a step or two apart, a fractional run would meet them and no whole one.
        float steps = MathF.Round(((random.Below(2048) / 1024f) - 1) * smallestShift * (1 << random.Below(6)));
        int longer = pair ? one!.Value : random.Below(plan.Templates);
        plan.Shift(longer, pair ? other : null, steps, temperature * random.MetropolisThreshold());
    }

    private Draft? Repair(long mostSteps)
    {
        long cells = (long)problem.Count * plan.Templates;
        budget.Spend(4 * cells);
        return plan.ToDraft() is { } soft
            && budget.WithShare(200 * cells, share => RunChooser.Mend(problem, soft, mostSteps, share)) is { } mended
            && Blanks.Fill(problem, mended) is { } filled && problem.Allows(filled)
                ? filled
                : null;
    }
}
