namespace TemplateDesign.Verifier;

/// <summary>Reduced plans that break a claim, with runs between Low and High, longest first. A 0 is no template.</summary>
/// <remarks>Its duals are the last that were stated, for this region or one that holds it.</remarks>
internal sealed record Region(Claim Claim, long[] Low, long[] High, Polytope? Cuts = null, Duals? Duals = null)
{
    /// <summary>For each template, inks that it is known to need, and inks that it is known not to.</summary>
    public (UInt128 With, UInt128 Without)[] Inks { get; init; } = new (UInt128, UInt128)[Column.MostTemplates];

    public Part Part => Claim.Part;
    public int FewestTemplates => Low.Count(run => run > 0);
    public int MostTemplates => High.Count(run => run > 0);
    public bool IsEmpty => Cuts is null ? HighestValue() < 0 : Cuts.Corners.Count == 0;

    public static Region Of(Claim claim) => new(claim,
        [.. Enumerable.Range(0, claim.Last).Select(j => j < claim.First ? claim.Part.Shortest : 0)],
        [.. Enumerable.Repeat(claim.Part.Longest, claim.Last)]);

    /// <summary>Template j runs at most so long, or longer. Cuts are forgotten, which only makes the regions larger.</summary>
    public Region[] Split(int j, long run)
    {
        long[] high = [.. High.Select((high, k) => k < j ? high : run < Part.Shortest ? 0 : Math.Min(high, run))];
        long[] low = [.. Low.Select((low, k) => k > j ? low : Math.Max(low, Math.Max(run + 1, Part.Shortest)))];
        return [this with { Cuts = null, High = high }, this with { Cuts = null, Low = low }];
    }

    /// <summary>A weighted sum of the runs is at most so much, or more.</summary>
    public Region[] Cut(long[] weights, long most) =>
        [this with { Cuts = Shape().AtMost(weights, most) }, this with { Cuts = Shape().AtLeast(weights, most + 1) }];

    /// <summary>Template j does without an ink, or needs it.</summary>
    public Region[] SplitOnInk(int j, int ink) => [Knowing(j, 0, UInt128.One << ink), Knowing(j, UInt128.One << ink, 0)];

    private Region Knowing(int j, UInt128 with, UInt128 without) =>
        this with { Inks = [.. Inks[..j], (Inks[j].With | with, Inks[j].Without | without), .. Inks[(j + 1)..]] };

    public bool MayHold(int j, VariationClass one) => (one.Inks & Inks[j].Without) == 0 && Part.Allows(one.Inks | Inks[j].With);

    /// <summary>No plan here has a higher value. It is -1 if counting leaves no plan.</summary>
    public long HighestValue()
    {
        long longest = 0, fewestSteps = Math.Max(Part.FewestSteps, Low.Sum()), fewest = FewestTemplates;

        // Where full sheets would make too much, some slot is blank, and that wastes at least the shortest run.
        bool WastesTooMuch(int count, long steps) =>
            fewestSteps * Part.Slots > Part.MostItems && Low[count - 1] > Part.Spare(steps);
        return Low.Where((low, j) => low > High[j]).Any() ? -1 : Enumerable.Range(1, MostTemplates)
            .Select(count => (Count: count, Steps: Math.Min(longest += High[count - 1], Claim.MostSteps(count))))
            .Where(one => one.Count >= fewest && one.Steps >= fewestSteps && !WastesTooMuch(one.Count, one.Steps))
            .Select(one => (Claim.PerTemplate * one.Count) + (Claim.PerStep * one.Steps)).Append(-1).Max();
    }

    public int FixedCount() => Cuts?.Size ?? (MostTemplates is <= Column.MostTemplates and var count && count == FewestTemplates
        ? count
        : throw new RejectedException("The step needs a fixed number of templates, and no more than 8."));

    /// <summary>A polytope that holds the runs of every plan here.</summary>
    public Polytope Shape() =>
        Cuts ?? Polytope.Of(Low[..FixedCount()], High, Part.FewestSteps, Math.Min(High.Sum(), Claim.MostSteps(FixedCount())));
}
