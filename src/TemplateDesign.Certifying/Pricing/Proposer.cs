using TemplateDesign.Solving.Bounding;
using TemplateDesign.Solving.Bounding.SafeBound;

namespace TemplateDesign.Certifying.Pricing;

/// <summary>Asks the solver's bound for duals and splits, and restates them as steps. Nothing that it says is trusted.</summary>
internal sealed class Proposer
{
    // Units of a step's amounts in one of value, for each slot. Fewer make a shorter file and a slightly weaker bound.
    private const long Fineness = 256;

    private readonly Claim claim;
    private readonly NodeStepper stepper;

    // By the verifier's class: the solver's, or null for those that need nothing made, which it leaves out.
    private readonly List<int?> theirClasses = [];

    public Proposer(Claim claim)
    {
        var (problem, parameters) = (Solving.Model.Problem.Of(PartOrder.Of(claim.Part)), new BoundParameters());
        var relaxation = new Relaxation(problem, new(claim.PerTemplate, claim.PerStep), parameters.Caps);
        (this.claim, stepper) = (claim, new(relaxation, parameters));
        var byVariation = relaxation.Classes.SelectMany((one, k) => one.Variations.Select(i => (i, (int?)k))).ToDictionary();
        for (int k = 0, variation = 0; k < claim.Part.Classes.Length; variation += claim.Part.Classes[k++].Copies)
        {
            theirClasses.Add(byVariation.GetValueOrDefault(variation));
        }
    }

    /// <param name="region">The plans to bound.</param>
    /// <param name="before">What the solver left of this region or one that holds it.</param>
    /// <param name="budget">Charged with the work.</param>
    public NodeStep Propose(Region region, Node before, Budget budget)
    {
        // Where only templates count, the solver ranks regions by its fraction of them, so it must be free to leave some out.
        long Low(long run) => claim.PerStep == 0 && run == claim.Part.Shortest ? 0 : run;
        var limits = region.Low.Select(Low).Zip(region.High).Take(region.MostTemplates).CountBy(pair => pair);
        RunBounds[] bounds = [.. limits.Select(same => new RunBounds(same.Value, same.Key.First, same.Key.Second))];
        return stepper.Step(before with { RunBounds = bounds }, claim.Value, budget);
    }

    /// <summary>The splits by which the solver narrowed the region, each with the side that it ruled out.</summary>
    public static IEnumerable<(int Template, long Run, int Outside)> Narrowing(NodeStep step)
    {
        int before = 0;
        foreach (var (templates, shortest, longest) in step.Next?.RunBounds ?? [])
        {
            yield return (before, longest, 1);
            yield return ((before += templates) - 1, shortest - 1, 0);
        }

        yield return (before, 0, 1);
    }

    /// <summary>Duals are rounded up and payments down, so that every variation still pays what is stated.</summary>
    /// <param name="bound">The solver's duals.</param>
    /// <param name="isShort">Whether to round them to fewer digits than the solver has.</param>
    public string DualsOf(LagrangianBound bound, bool isShort)
    {
        var (duals, breakpoints) = (bound.Duals, bound.Partition.Breakpoints);
        long finest = isShort ? Math.Min(duals.Scale, Fineness * claim.Part.Slots) : duals.Scale;
        long scale = Math.Clamp((1L << 54) / claim.Value, 1, finest);
        long Up(long amount) => (long)Basics.DivideUp(Math.BigMul(amount, scale), duals.Scale);

        int[] ends = [.. bound.Partition.Ranges.SelectMany(range => new[] { range.Low, range.High })];
        List<long> numbers = [scale, ends.Length / 2];
        foreach (var (k, end) in ends.Index())
        {
            long gap = breakpoints[end] - (k > 0 ? breakpoints[ends[k - 1]] : 0);
            numbers.AddRange(gap, Up(duals.SlotDuals[end]), Up(duals.CardinalityDuals[end]));
        }

        foreach (int? theirs in theirClasses)
        {
            var (payment, own) = theirs is { } i ? (bound.Payments[i], duals.LinkDuals[i]) : (0, new long[breakpoints.Length]);
            int[] linked = [.. Enumerable.Range(0, ends.Length).Where(k => own[ends[k]] > 0)];
            numbers.Add(payment == long.MaxValue ? Basics.MostAmount : (long)(Math.BigMul(payment, scale) / duals.Scale));
            numbers.Add(linked.Length);
            foreach (var (n, k) in linked.Index())
            {
                numbers.AddRange(k - 1 - (n > 0 ? linked[n - 1] : -1), Up(own[ends[k]]));
            }
        }

        return Steps.Of("duals", numbers);
    }
}
