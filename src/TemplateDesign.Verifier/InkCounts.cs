namespace TemplateDesign.Verifier;

/// <summary>What the limit on inks shows by itself, whatever the runs.</summary>
internal static class InkCounts
{
    /// <summary>Whether the templates lack room for the other inks of the variations that need all these.</summary>
    public static bool NeedMoreRoom(Region region, int[] commonInks)
    {
        // Among those variations, each other ink is on as many templates as their slots fill.
        var (part, common) = (region.Part, commonInks.Aggregate(UInt128.Zero, (bits, ink) => bits | (UInt128.One << ink)));
        var among = Array.FindAll(part.Classes, one => (one.Inks & common) == common);
        long needed = Enumerable.Range(0, 128).Except(commonInks).Sum(ink => DivideUp(
            among.Where(one => ((one.Inks >> ink) & 1) == 1).Sum(one => one.Copies * part.FewestSlots(one)), part.Slots));
        return needed > (long)region.MostTemplates * Math.Max(0, part.MaxInks - (int)UInt128.PopCount(common));
    }

    /// <summary>Whether each needed variation can have a template with its inks. Leaving some out errs towards yes.</summary>
    public static bool CanBePacked(Region region, Effort effort)
    {
        var (part, most) = (region.Part, region.MostTemplates);
        var needed = part.Classes.Where(one => one.Least > 0).Select(one => one.Inks).Distinct();
        return Pack([.. needed.OrderByDescending(UInt128.PopCount).Take(MostPacked)], []);

        bool Pack(UInt128[] waiting, UInt128[] templates)
        {
            effort.Spend(20L * (waiting.Length + 10) * (templates.Length + 10));
            waiting = Array.FindAll(waiting, inks => !templates.Any(held => (inks & ~held) == 0));
            var next = waiting.Length == 0 ? 0 : waiting.MinBy(inks => templates.Count(held => part.Allows(held | inks)));
            return templates.Length + waiting.Length <= most
                || (templates.Length < most && Pack(waiting, [.. templates, next]))
                || templates.Index().Any(held => part.Allows(held.Item | next)
                    && Pack(waiting, [.. templates[..held.Index], held.Item | next, .. templates[(held.Index + 1)..]]));
        }
    }

    /// <summary>The most that the variations on one template can pay together. With too many sets of inks, all pay.</summary>
    public static Int128 MostPaid(Part part, List<(UInt128 Inks, Int128 Dual)> duals, Effort effort)
    {
        var sets = duals.Select(one => one.Inks).Distinct().Aggregate(new HashSet<UInt128> { 0 }, (known, inks) =>
            known.Count > MostInkSets ? known : [.. known, .. known.Select(set => set | inks).Where(part.Allows)]);
        effort.Spend(30L * sets.Count * duals.Count);
        return (sets.Count > MostInkSets ? [UInt128.MaxValue] : sets)
            .Max(set => duals.Aggregate(Int128.Zero, (sum, one) => (one.Inks & ~set) == 0 ? sum + one.Dual : sum));
    }
}
