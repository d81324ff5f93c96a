namespace TemplateDesign.Verifier;

/// <summary>Variations with the same limits, in steps, and the same inks, which have a bit each.</summary>
internal sealed record VariationClass(long Least, long Most, UInt128 Inks, int Copies);

/// <summary>Every reduced plan with First to Last templates has PerTemplate × templates + PerStep × steps ≥ Value.</summary>
internal sealed record Claim(Part Part, int First, int Last, long PerTemplate, long PerStep, long Value)
{
    /// <summary>The most steps with which a plan of so many templates would break the claim; below 0 if none would.</summary>
    public long MostSteps(long templates) => PerTemplate * templates >= Value ? -1
        : Math.Min(Part.MostSteps, PerStep == 0 ? Unlimited : (Value - 1 - (PerTemplate * templates)) / PerStep);
}

/// <summary>One group on one die, counted in steps of the run multiple.</summary>
internal sealed class Part
{
    public readonly string Group;
    public readonly Sheet Sheet;
    public readonly VariationClass[] Classes;
    public readonly int Slots, MaxVariations, MaxInks;
    public readonly long Shortest, Longest, MaxTemplatesPerVariation, FewestSteps, MostSteps, FewestTemplates, MostTemplates;
    public readonly long LeastItems, MostItems;
    public readonly bool AllowsBlanks;

    /// <summary>What the certificate has proved so far.</summary>
    public readonly List<Claim> Proved = [];

    public Part(Rules rules, Demand[] demands, Sheet sheet)
    {
        (Group, Sheet, Slots, AllowsBlanks) = (demands[0].Group, sheet, sheet.Slots, rules.AllowsBlanks);
        MaxVariations = (int)Math.Min(Slots, rules.MaxVariationsPerTemplate);
        MaxTemplatesPerVariation = rules.MaxTemplatesPerVariation;
        MaxInks = rules.MaxInks == Unlimited ? 0 : (int)rules.MaxInks;

        // Inks past the 128th are ignored, which allows more plans and so proves less.
        string[] inks = MaxInks == 0 ? [] : [.. demands.SelectMany(demand => demand.Inks).Distinct().Take(128)];
        UInt128 Bits(string[] own) => inks.Index().Aggregate(
            UInt128.Zero, (bits, ink) => own.Contains(ink.Item) ? bits | (UInt128.One << ink.Index) : bits);
        long InSteps(long most) => most == Unlimited ? Unlimited : most / rules.RunMultiple;
        Classes = [.. demands.CountBy(one => (DivideUp(one.Least, rules.RunMultiple), InSteps(one.Most), Bits(one.Inks)))
            .Select(same => new VariationClass(same.Key.Item1, same.Key.Item2, same.Key.Item3, same.Value))];

        // Only reduced plans matter: no template can be left out, and no run passes Longest. Reducing a plan adds nothing.
        Shortest = DivideUp(rules.MinRun, rules.RunMultiple);
        Longest = Math.Min(InSteps(rules.MaxRun), Math.Max(Shortest, Classes.Max(one => one.Least)));
        LeastItems = Sum(one => one.Least);
        MostItems = Classes.Any(one => one.Most == Unlimited) ? Unlimited : Sum(one => one.Most);
        FewestSteps = DivideUp(LeastItems, Slots);
        MostSteps = MostItems / (AllowsBlanks ? 1 : Slots);
        FewestTemplates = Math.Max(
            DivideUp(Sum(FewestSlots), Slots), DivideUp(Sum(one => DivideUp(FewestSlots(one), Slots)), MaxVariations));

        // Each template of a reduced plan is one that some variation cannot do without.
        long essential = Sum(one => Math.Min(MaxTemplatesPerVariation, DivideUp(one.Least, Shortest)));
        MostTemplates = Shortest <= Longest && Classes.All(CanBeMade) ? Math.Min(essential, MostSteps / Shortest) : 0;
    }

    public bool CapsVariations => MaxVariations < Slots;
    public long FewestSlots(VariationClass one) => DivideUp(one.Least, Math.Max(1, Longest));
    public bool Allows(UInt128 inks) => (int)UInt128.PopCount(inks) <= MaxInks;

    /// <summary>The slots that so many steps print beyond what is needed.</summary>
    public long Spare(long steps) => (steps * Slots) - LeastItems;

    /// <summary>The fewest steps that counting and the claims leave to each possible number of templates.</summary>
    public IEnumerable<(long Templates, long Steps)> Possibilities()
    {
        IEnumerable<long> Claimed(long count) =>
            Proved.Where(claim => claim.First <= count && count <= claim.Last).Select(claim => claim.MostSteps(count) + 1);

        // The list ends at the first number that no claim covers, as no larger number can have fewer steps than that has.
        return Enumerable.InfiniteSequence(FewestTemplates, 1)
            .TakeWhile(count => count <= MostTemplates && (count == FewestTemplates || Claimed(count - 1).Any()))
            .Select(count => (Templates: count, Steps: Claimed(count).Append(FewestSteps).Append(count * Shortest).Max()))
            .Where(one => one.Steps <= MostSteps && DivideUp(one.Steps, Longest) <= one.Templates);
    }

    private long Sum(Func<VariationClass, long> each) => Classes.Sum(one => one.Copies * each(one));

    private bool CanBeMade(VariationClass one) => one.Least == 0 || (one.Least <= one.Most && Allows(one.Inks)
        && FewestSlots(one) * Shortest <= one.Most && DivideUp(FewestSlots(one), Slots) <= MaxTemplatesPerVariation);
}
