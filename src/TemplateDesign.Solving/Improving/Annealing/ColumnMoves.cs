using System.Numerics;
using System.Runtime.Intrinsics;
using TemplateDesign.Solving.Model;
using static TemplateDesign.Solving.Improving.Annealing.SoftPlan;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace TemplateDesign.Solving.Improving.Annealing;

/// <summary>
/// The moves of <see cref="PenaltyAnnealing"/>: each variation in turn gives slots back and takes others. A slot costs its
/// template's price, and more the fuller that is. Joining a template has a penalty if that breaks a rule on sharing.
/// No variation goes on more templates than it may.
/// </summary>
internal sealed class ColumnMoves
{
    private const float Barred = 1e30f;
    private const int MostGivenBack = 3, Uncounted = int.MaxValue;

    private readonly Problem problem;
    private readonly SoftPlan plan;
    private readonly Multipliers multipliers;
    private readonly SplitMix random;

    // What the next slot of each template costs, and the same with the templates barred that a variation may not join.
    private readonly float[] marginal, ownMarginal, inverseRuns;

    // What it would cost the variation in hand to join each template.
    private readonly float[] joining;

    // For each variation, the template of each of its slots.
    private readonly int[][] columns;
    private readonly int[] sizes;

    // The slots that the variation in hand means to take, and how many it would then have on each template.
    private readonly int[] taken = new int[MostGivenBack], trial;
    private readonly bool hasRules;
    private int takenCount, templatesUsed;
    private float temperature, rho;

    public ColumnMoves(Problem problem, SoftPlan plan, Multipliers multipliers, SplitMix random)
    {
        (this.problem, this.plan, this.multipliers, this.random) = (problem, plan, multipliers, random);
        (joining, hasRules) = (new float[plan.Runs.Length], problem.Sharing.Binds);
        int padded = plan.Runs.Length;
        (marginal, ownMarginal, inverseRuns) = (new float[padded], new float[padded], new float[padded]);
        (columns, sizes, trial) = (new int[problem.Count][], new int[problem.Count], new int[plan.Templates]);
        Array.Fill(columns, []);
        Array.Fill(marginal, Barred);
        Array.Fill(ownMarginal, Barred);
    }

    /// <summary>Gives every variation one turn.</summary>
    /// <param name="temperature">The usual rise in cost that is accepted.</param>
    /// <param name="rho">What a template costs for the square of its slots too many or too few.</param>
    public void Sweep(float temperature, float rho)
    {
        (this.temperature, this.rho) = (temperature, rho);
        for (int j = 0; j < plan.Templates; j++)
        {
            marginal[j] = multipliers.Prices[j] + (rho * (1 + (2 * (plan.Filled[j] - problem.Slots))));
            inverseRuns[j] = 1 / plan.Runs[j];
        }

        for (int i = 0; i < problem.Count; i++)
        {
            Turn(i);
        }
    }

    /// <summary>The template of one of a variation's slots; null if it has none.</summary>
    public int? AnyTemplateOf(int variation) =>
        sizes[variation] > 0 ? columns[variation][random.Below(sizes[variation])] : null;

    private void Turn(int i)
    {
        // Where nothing depends on which templates a variation is on, they are not counted.
        bool isCounted = problem.MaxTemplates[i] < plan.Templates || hasRules;
        int allowed = isCounted ? Math.Min(problem.MaxTemplates[i], plan.Templates + 1) : Uncounted;
        var column = columns[i].AsSpan(0, sizes[i]);
        var given = column[ChooseKept(column, allowed)..];
        float quantity = plan.Made(i), rise = -plan.Cost(i, quantity);
        foreach (int j in given)
        {
            quantity -= plan.Runs[j];
            rise -= marginal[j] -= 2 * rho;
        }

        CountTemplates(allowed < Uncounted ? column[..^given.Length] : default);
        rise -= hasRules ? PriceJoining(i) : 0;
        TakeAtRandom(i, Math.Min(given.Length, MostGivenBack) + random.Below(3) - 2, allowed, ref quantity, ref rise);

        // Barring a template that was given back stops the variation from simply taking the same again.
        int barred = given.Length > 0 && random.Below(2) == 0 ? given[^1] : -1;
        bool mayStop = column.Length - given.Length + takenCount > 0 || problem.Least[i] == 0;
        float stopping = mayStop ? plan.Cost(i, quantity) : Barred / 2;
        var (cost, last, slots) = BestLast(i, quantity, templatesUsed < allowed ? marginal : OwnTemplates(), barred, stopping);
        if (allowed < Uncounted)
        {
            Array.Clear(trial);
        }

        if (cost < Barred / 4 && rise + cost < temperature * random.MetropolisThreshold())
        {
            Commit(i, given, last, slots);
            return;
        }

        foreach (int j in given)
        {
            marginal[j] += 2 * rho;
        }

        foreach (int j in taken.AsSpan(0, takenCount))
        {
            marginal[j] -= 2 * rho;
        }
    }

    /// <summary>
    /// Moves the slots to give back to the column's end: any few, or all on one or two templates. Returns how many are left.
    /// </summary>
    private int ChooseKept(Span<int> column, int allowed)
    {
        int kept = column.Length;
        if (kept <= 1 || allowed == 1)
        {
            return 0;
        }

        if (allowed == Uncounted || random.Below(2) == 0)
        {
            for (int more = 1 + random.Below(MostGivenBack); more > 0 && kept > 0; more--)
            {
                int k = random.Below(kept--);
                (column[k], column[kept]) = (column[kept], column[k]);
            }

            return kept;
        }

        int one = column[random.Below(kept)], other = random.Below(2) == 0 ? one : column[random.Below(kept)];
        for (int k = kept - 1; k >= 0; k--)
        {
            if (column[k] == one || column[k] == other)
            {
                kept--;
                (column[k], column[kept]) = (column[kept], column[k]);
            }
        }

        return kept;
    }

    private void CountTemplates(ReadOnlySpan<int> slots)
    {
        templatesUsed = 0;
        foreach (int j in slots)
        {
            templatesUsed += trial[j]++ == 0 ? 1 : 0;
        }
    }

    /// <summary>Sets what joining each template would cost. Returns what is saved on those that the variation leaves.</summary>
    private float PriceJoining(int i)
    {
        float saved = 0;
        for (int j = 0; j < trial.Length; j++)
        {
            joining[j] = trial[j] > 0 ? 0 : rho * multipliers.Penalties[j] * plan.ExcessFrom(i, j);
            saved += plan.Holds(j, i) ? joining[j] : 0;
        }

        return saved;
    }

    /// <summary>Takes up to so many slots, leaving the variation short, and free to join one more template.</summary>
    private void TakeAtRandom(int i, int slots, int allowed, ref float quantity, ref float rise)
    {
        for (takenCount = 0; takenCount < slots; takenCount++)
        {
            int j = random.Below(plan.Templates);
            if (trial[j] == 0 && templatesUsed + 1 >= allowed)
            {
                j = takenCount > 0 ? taken[0] : -1;
            }

            if (j < 0 || quantity + plan.Runs[j] >= plan.Least[i])
            {
                return;
            }

            templatesUsed += allowed < Uncounted && trial[j]++ == 0 ? 1 : 0;
            (taken[takenCount], quantity, rise) = (j, quantity + plan.Runs[j], rise + marginal[j] + joining[j]);
            joining[j] = 0;
            marginal[j] += 2 * rho;
        }
    }

    private float[] OwnTemplates()
    {
        for (int j = 0; j < trial.Length; j++)
        {
            ownMarginal[j] = trial[j] > 0 ? marginal[j] : Barred;
        }

        return ownMarginal;
    }

    /// <summary>The cheapest way to finish a variation with slots of one template. No slots, if none beats the cost.</summary>
    private (float Cost, int Template, int Slots) BestLast(int i, float quantity, float[] prices, int barred, float costToBeat)
    {
        Floats need = Vector256.Create(plan.Least[i] - quantity), room = Vector256.Create(plan.Most[i] - quantity);
        Floats aim = need - Vector256.Create(temperature / plan.Penalties[i]), penalty = Vector256.Create(plan.Penalties[i]);
        Floats most = Vector256.Create((float)problem.Slots), notThis = Vector256.Create((float)barred);
        Floats best = Vector256.Create(costToBeat), bestTemplate = default, bestSlots = default, template = Floats.Indices;
        for (int j = 0; j < prices.Length; j += 8, template += Vector256.Create(8f))
        {
            var slots = Vector256.ClampNative(Vector256.Ceiling(aim * Load(inverseRuns, j)), Floats.One, most);
            var made = slots * Load(plan.Runs, j);
            var cost = ((made - need) * plan.WastePrice) + (penalty * Outside(need - made, made - room))
                + (slots * (Load(prices, j) + ((slots - Floats.One) * rho))) + Load(joining, j);
            var better = Vector256.AndNot(Vector256.LessThan(cost, best), Vector256.Equals(template, notThis));
            best = Vector256.ConditionalSelect(better, cost, best);
            bestTemplate = Vector256.ConditionalSelect(better, template, bestTemplate);
            bestSlots = Vector256.ConditionalSelect(better, slots, bestSlots);
        }

        var low = Vector128.MinNative(best.GetLower(), best.GetUpper());
        low = Vector128.MinNative(low, Vector128.Shuffle(low, Vector128.Create(2, 3, 0, 1)));
        float lowest = float.MinNative(low[0], low[1]);
        int lane = BitOperations.TrailingZeroCount(Vector256.Equals(best, Vector256.Create(lowest)).ExtractMostSignificantBits());
        return (lowest, (int)bestTemplate[lane], (int)bestSlots[lane]);
    }

    private void Commit(int i, ReadOnlySpan<int> given, int last, int slots)
    {
        foreach (int j in given)
        {
            plan.AddSlots(i, j, -1);
        }

        int kept = sizes[i] - given.Length;
        sizes[i] = kept + takenCount + slots;
        if (columns[i].Length < sizes[i])
        {
            Array.Resize(ref columns[i], 2 * sizes[i]);
        }

        for (int k = 0; k < takenCount + slots; k++)
        {
            plan.AddSlots(i, columns[i][kept + k] = k < takenCount ? taken[k] : last, 1);
        }

        marginal[last] += 2 * rho * slots;
    }
}
