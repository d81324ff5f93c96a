namespace TemplateDesign.Certifying;

/// <summary>Rules out the numbers of templates that have no room for the inks, whatever the runs.</summary>
internal static class InkProver
{
    private const long PackingEffort = 200_000_000;

    public static IEnumerable<int> Numbers(UInt128 inks) => Enumerable.Range(0, 128).Where(ink => ((inks >> ink) & 1) == 1);

    /// <summary>The claim for the most templates that are too few, with its one step; null if inks rule out no more.</summary>
    public static (Claim Claim, string Step)? RuleOutCounts(Part part)
    {
        if (part.Allows(part.Classes.Aggregate(UInt128.Zero, (all, one) => all | one.Inks)))
        {
            return null;
        }

        (Claim, string)? best = null;
        var commonest = CommonestInks(part);
        for (long count = part.FewestTemplates; count <= Math.Min(part.MostTemplates, Basics.MostTemplatesOfClaim); count++)
        {
            var claim = new Claim(part, 1, (int)count, 0, 0, 1);
            if (StepFor(Region.Of(claim), commonest) is not { } step)
            {
                break;
            }

            best = (claim, step);
        }

        return best;
    }

    private static string? StepFor(Region region, int[] commonest)
    {
        for (int length = 0; length <= commonest.Length; length++)
        {
            if (InkCounts.NeedMoreRoom(region, commonest[..length]))
            {
                return Steps.Of("count", [length, .. commonest[..length]]);
            }
        }

        try
        {
            return InkCounts.CanBePacked(region, new(PackingEffort)) ? null : "pack\n";
        }
        catch (OverLimitException)
        {
            return null;
        }
    }

    /// <summary>The ink that most slots need, then the one that most of those need besides, and so on.</summary>
    private static int[] CommonestInks(Part part)
    {
        List<int> common = [];
        var among = part.Classes.Where(one => one.Least > 0).ToList();
        static bool Needs(VariationClass one, int ink) => ((one.Inks >> ink) & 1) == 1;
        while (Numbers(among.Aggregate(UInt128.Zero, (all, one) => all | one.Inks)).Except(common).ToList() is [_, ..] others)
        {
            common.Add(others.MaxBy(ink => among.Where(one => Needs(one, ink)).Sum(one => one.Copies * part.FewestSlots(one))));
            among.RemoveAll(one => !Needs(one, common[^1]));
        }

        return [.. common];
    }
}
