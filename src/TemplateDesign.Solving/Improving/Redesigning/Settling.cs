using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Runs;

namespace TemplateDesign.Solving.Improving.Redesigning;

/// <summary>
/// Turns a <see cref="RunSampler"/>'s runs and prices into a plan, by annealing a <see cref="SoftPlan"/>. Whenever its slots
/// fit the templates, the runs are chosen again in whole numbers.
/// </summary>
internal sealed class Settling
{
    private const int SweepsToFill = 10, SweepsBeforeShifts = 30, SweepsBetweenTries = 10;
    private const double LastHeat = 0.2, FirstStiffness = 0.3, LastStiffness = 2;

    private readonly Problem problem;
    private readonly SoftPlan plan;
    private readonly SlotMarket market;
    private readonly Dice dice;
    private readonly Budget budget;
    private readonly Charges charges;
    private readonly float smallestShift;
    private readonly bool hasUpperLimits;
    private readonly int sweeps;

    public Settling(Problem problem, Grid grid, RunSampler sampler, double waste, Shuffler shuffler, Budget budget)
    {
        (this.problem, this.budget, hasUpperLimits, sweeps) = (problem, budget, problem.HasUpperLimits, Sweeps(problem));
        (plan, dice, smallestShift) = (new(problem, sampler.Runs(), waste), new(shuffler), grid.Cell / 16f);
        charges = new(problem, plan, sampler);
        market = new(problem, plan, charges, dice);
    }

    /// <summary>About what one settling spends.</summary>
    public static long Effort(Problem problem, int templates) => Sweeps(problem) * SweepEffort(problem, templates);

    /// <summary>The plan of fewest steps that it met, or the first; null if it met none.</summary>
    public Draft? Run(bool firstOnly)
    {
        Draft? best = null;
        int nextTry = firstOnly ? SweepsBeforeShifts : sweeps / 2;

        // With nothing to show, it goes on a while, ever stiffer.
        for (int sweep = 0; sweep < (best is null && !firstOnly ? 2 * sweeps : sweeps) && !budget.IsOver; sweep++)
        {
            Sweep(sweep);
            if (sweep >= nextTry && charges.AllFit())
            {
                nextTry = sweep + SweepsBetweenTries;
                best = Harden(best?.Total() - 1 ?? Problem.Unlimited) ?? best;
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
        float heat = (float)Math.Pow(LastHeat, done);
        float stiffness = sweep < SweepsToFill ? 0 : (float)(FirstStiffness * Math.Pow(LastStiffness / FirstStiffness, done));
        market.Trade(heat, stiffness);
        budget.Spend(SweepEffort(problem, plan.Templates));
        if (sweep < SweepsBeforeShifts)
        {
            return;
        }

        for (int j = 0; j < plan.Templates; j++)
        {
            ShiftRun(heat);
        }

        charges.Adjust(heat, stiffness);
        if (hasUpperLimits)
        {
            plan.AdjustFines();
        }
    }

    /// <summary>One run moves alone, or against another that shares a variation with it.</summary>
    private void ShiftRun(float heat)
    {
        int i = dice.Below(problem.Count);
        int? one = market.AnyTemplateOf(i), other = market.AnyTemplateOf(i);
        bool pair = one != other && dice.Below(2) == 0;
        float steps = ((dice.Below(2048) / 1024f) - 1) * smallestShift * (1 << dice.Below(6));
        plan.Shift(pair ? one!.Value : dice.Below(plan.Templates), pair ? other : null, steps, heat * dice.Allowance());
    }

    private Draft? Harden(long mostSteps)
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
