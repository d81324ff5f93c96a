using System.Runtime.Intrinsics;
using TemplateDesign.Solving.Model;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace TemplateDesign.Solving.Improving.Annealing;

/// <summary>
/// A plan whose quantities may be outside their limits, at a penalty, and whose templates may hold too many slots or too few,
/// or break the rules on sharing. It counts in floats, as it only proposes layouts. Arrays are padded to whole vectors.
/// </summary>
internal sealed class SoftPlan
{
    private static readonly PenaltyParameters Tuning = new();

    private readonly Problem problem;
    private readonly float[] made, firstPenalties;

    // For each template, the slots of each variation. One more row, of zeros, stands for no template.
    private readonly float[][] held;

    // Empty where no rule on sharing binds.
    private readonly TemplateContents[] contents;

    /// <param name="problem">The rules.</param>
    /// <param name="runs">The templates start with these runs, and empty.</param>
    /// <param name="waste">The overs that cost 1.</param>
    public SoftPlan(Problem problem, long[] runs, double waste)
    {
        int count = (problem.Count + 7) & ~7;
        (this.problem, WastePrice, Templates) = (problem, (float)(1 / waste), runs.Length);
        (Least, Most, Penalties) = (new float[count], new float[count], new float[count]);
        (made, firstPenalties) = (new float[count], new float[count]);
        for (int i = 0; i < problem.Count; i++)
        {
            (Least[i], Most[i]) = (problem.Least[i], problem.Most[i]);
            float width = problem.Most[i] - problem.Least[i] + 1;
            Penalties[i] = firstPenalties[i] = (Tuning.StepPenalty * problem.Slots * WastePrice) + (Tuning.RangePenalty / width);
        }

        (Runs, Filled, held) = (new float[(Templates + 7) & ~7], new int[Templates], new float[Templates + 1][]);
        for (int j = 0; j < Runs.Length; j++)
        {
            Runs[j] = j < Templates ? runs[j] : 1;
        }

        for (int j = 0; j <= Templates; j++)
        {
            held[j] = new float[count];
        }

        contents = problem.Sharing.Binds ? Array.ConvertAll(runs, _ => new TemplateContents(problem.Sharing)) : [];
    }

    public int Templates { get; }

    public float WastePrice { get; }

    public float[] Least { get; }

    public float[] Most { get; }

    /// <summary>What each step outside its limits costs each variation.</summary>
    public float[] Penalties { get; }

    public float[] Runs { get; }

    public int[] Filled { get; }

    public float Made(int variation) => made[variation];

    public float Cost(int variation, float quantity) =>
        (WastePrice * (quantity - Least[variation])) + (Penalties[variation] * Outside(variation, quantity));

    public bool Holds(int template, int variation) => held[template][variation] > 0;

    public bool BreaksSharing(int template) => contents.Length > 0 && contents[template].Excess > 0;

    /// <summary>How much further a template is past the rules on sharing with a variation than without it.</summary>
    public int ExcessFrom(int variation, int template)
    {
        var own = contents[template];
        int before = own.Excess;
        bool isOn = Holds(template, variation);
        if (isOn ? before == 0 : own.Admits(variation))
        {
            return 0;
        }

        Toggle(own, variation, isOn);
        int after = own.Excess;
        Toggle(own, variation, !isOn);
        return Math.Abs(after - before);
    }

    public void AddSlots(int variation, int template, int slots)
    {
        if (contents.Length > 0 && (held[template][variation] == 0 || held[template][variation] == -slots))
        {
            Toggle(contents[template], variation, isOn: slots < 0);
        }

        held[template][variation] += slots;
        made[variation] += slots * Runs[template];
        Filled[template] += slots;
    }

    /// <summary>Lengthens one run and shortens another, or none, unless that costs more than is allowed.</summary>
    public void Shift(int longer, int? shorter, float steps, float allowed)
    {
        if (!IsRun(Runs[longer] + steps) || (shorter is { } other && !IsRun(Runs[other] - steps)) || Filled[longer] == 0)
        {
            return;
        }

        float[] gaining = held[longer], losing = held[shorter ?? Templates];
        Floats rise = default;
        for (int i = 0; i < made.Length; i += 8)
        {
            var change = (Load(gaining, i) - Load(losing, i)) * steps;
            Floats under = Load(Least, i) - Load(made, i), over = Load(made, i) - Load(Most, i);
            var further = Outside(under - change, over + change) - Outside(under, over);
            rise += (change * WastePrice) + (Load(Penalties, i) * further);
        }

        if (Vector256.Sum(rise) >= allowed)
        {
            return;
        }

        Runs[longer] += steps;
        Runs[shorter ?? longer] -= shorter is null ? 0 : steps;
        for (int i = 0; i < made.Length; i += 8)
        {
            (Load(made, i) + ((Load(gaining, i) - Load(losing, i)) * steps)).StoreUnsafe(ref made[i]);
        }
    }

    /// <summary>A variation's penalty rises while it is outside its limits, until it finds a column or a run suits it.</summary>
    public void AdjustPenalties()
    {
        for (int i = 0; i < problem.Count; i++)
        {
            Penalties[i] = Outside(i, made[i]) > 0.5f
                ? float.MinNative(Penalties[i] * Tuning.RangeGrowth, 1000 * firstPenalties[i])
                : float.MaxNative(Penalties[i] * Tuning.RangeEasing, firstPenalties[i]);
        }
    }

    /// <summary>The layouts and runs as they are, without empty templates. Null if a needed variation is on none.</summary>
    public Draft? ToDraft()
    {
        List<DraftTemplate> templates = [];
        var placed = new bool[problem.Count];
        for (int j = 0; j < Templates; j++)
        {
            List<Placement> layout = [];
            for (int i = 0; i < problem.Count; i++)
            {
                if (held[j][i] > 0)
                {
                    layout.Add(new(i, (int)held[j][i]));
                    placed[i] = true;
                }
            }

            if (layout.Count > 0)
            {
                templates.Add(new(Math.Clamp((long)Runs[j], problem.MinRun, problem.MaxRun), [.. layout]));
            }
        }

        for (int i = 0; i < problem.Count; i++)
        {
            if (!placed[i] && problem.Least[i] > 0)
            {
                return null;
            }
        }

        return new([.. templates]);
    }

    /// <summary>How far outside its limits a quantity is, given how far it is under the one and over the other.</summary>
    public static Floats Outside(Floats under, Floats over) => Vector256.MaxNative(Floats.Zero, Vector256.MaxNative(under, over));

    public static Floats Load(float[] values, int first) => Vector256.LoadUnsafe(ref values[first]);

    private static void Toggle(TemplateContents contents, int variation, bool isOn)
    {
        if (isOn)
        {
            contents.Remove(variation);
        }
        else
        {
            contents.Add(variation);
        }
    }

    private float Outside(int i, float quantity) => float.MaxNative(0, float.MaxNative(Least[i] - quantity, quantity - Most[i]));

    private bool IsRun(float run) => run >= problem.MinRun && run <= problem.MaxRun;
}
