using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving.Annealing;

/// <summary>The multipliers of a <see cref="SoftPlan"/>'s templates. They take subgradient steps until all fit.</summary>
internal sealed class Multipliers
{
    private static readonly PenaltyParameters Tuning = new();

    private readonly Problem problem;
    private readonly SoftPlan plan;

    // Without upper limits, blanks can always be filled afterwards.
    private readonly bool mustFill;

    // The deviation of all that is made, if each variation lands anywhere that its limits and the price of overs allow.
    private readonly double deviation;

    public Multipliers(Problem problem, SoftPlan plan, RunSampler sampler)
    {
        (this.problem, this.plan, mustFill) = (problem, plan, problem.HasUpperLimits && !problem.AllowBlanks);
        Prices = sampler.Prices();
        Penalties = Array.ConvertAll(Prices, _ => Tuning.SharingPenalty);
        double variance = 0;
        for (int i = 0; i < problem.Count; i++)
        {
            variance += Math.Pow(Math.Min(1 / plan.WastePrice, (problem.Most[i] - problem.Least[i] + 1) / Math.Sqrt(12)), 2);
        }

        deviation = Math.Sqrt(variance);
    }

    /// <summary>For each slot.</summary>
    public float[] Prices { get; }

    /// <summary>For each variation or ink too many, times ρ.</summary>
    public float[] Penalties { get; }

    /// <summary>Whether every template holds the right number of slots and keeps the rules on sharing.</summary>
    public bool AllFit()
    {
        for (int j = 0; j < plan.Templates; j++)
        {
            if (Surplus(j) > 0 || (Surplus(j) < 0 && mustFill) || plan.BreaksSharing(j))
            {
                return false;
            }
        }

        return true;
    }

    public void Adjust(float temperature, float rho)
    {
        double shift = temperature * CommonShift();
        for (int j = 0; j < plan.Templates; j++)
        {
            float price = Prices[j] + (Tuning.PriceRate * rho * Surplus(j)) + (float)(shift * plan.Runs[j]);
            Prices[j] = Math.Max(LowestPrice(j), price);
            float growth = plan.BreaksSharing(j) ? Tuning.SharingGrowth : 1 / Tuning.SharingGrowth;
            Penalties[j] = Math.Clamp(Penalties[j] * growth, Tuning.SharingPenalty, Tuning.HighestSharingPenalty);
        }
    }

    private int Surplus(int template) => plan.Filled[template] - problem.Slots;

    /// <summary>
    /// If too much is made in all, moving slots about cannot cure it: every variation must move down within its range.
    /// So the prices also rise together, by this much for each step of their runs.
    /// </summary>
    private double CommonShift()
    {
        double surplus = 0;
        for (int j = 0; j < plan.Templates; j++)
        {
            bool mayStayBlank = Surplus(j) < 0 && Prices[j] <= LowestPrice(j);
            surplus += mayStayBlank ? 0 : plan.Runs[j] * Surplus(j);
        }

        return Tuning.ShiftRate * Math.Clamp(surplus / deviation, -5, 5) / deviation;
    }

    // Where blanks will do, it never pays to hand out a slot for more than its overs cost.
    private float LowestPrice(int template) => mustFill ? float.MinValue : -plan.Runs[template] * plan.WastePrice;
}
