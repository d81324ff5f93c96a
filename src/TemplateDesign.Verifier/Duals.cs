namespace TemplateDesign.Verifier;

/// <summary>A run at one end of a range, and what a slot and an appearance pay there. Duals are linear in a range.</summary>
internal readonly record struct Breakpoint(long Run, long SlotDual, long CardinalityDual);

/// <summary>A Lagrangian bound: a value, times the scale, is what the variations pay plus the templates' reduced costs.</summary>
internal sealed class Duals
{
    private readonly long scale;
    private readonly Int128 paid;
    private readonly (long Low, long High, Int128 ReducedCost)[] ranges;

    public Duals(Line line, Region region, Effort effort)
    {
        var (part, claim, run) = (region.Part, region.Claim, 0L);
        scale = line.Next(1, MostAmount);
        Breakpoint End(int gap) => new(run += line.Next(gap, 1L << 40), line.Next(0, MostAmount), line.Next(0, MostAmount));
        Breakpoint[] ends = [.. Several(line.Next(1, MostRanges), () => new[] { End(1), End(0) }).SelectMany(pair => pair)];
        ranges = [.. ends.Chunk(2).Select(pair => (pair[0].Run, pair[1].Run, Int128.Zero))];
        var limits = region.Low.Zip(region.High, (low, high) => (Low: Math.Max(low, part.Shortest), High: high)).ToList();
        long FirstOutside(long from) => ranges.Aggregate(from, (at, r) => r.Low <= at && at <= r.High ? r.High + 1 : at);
        Require(limits.TrueForAll(template => FirstOutside(template.Low) > template.High), "The ranges leave a run out.");

        long[] room = [.. ranges.Select(r => limits.LongCount(template => template.Low <= r.High && r.Low <= template.High))];
        var linkDualsAt = Array.ConvertAll(ends, _ => new List<(UInt128, Int128)>());
        foreach (var one in part.Classes)
        {
            var (payment, own, at) = (line.Next(0, MostAmount), new long[ends.Length], -1);
            for (long left = line.Next(0, ends.Length); left > 0; left--)
            {
                at += 1 + line.Index(ends.Length - 1 - at);
                own[at] = line.Next(0, MostAmount);
                linkDualsAt[at].Add((one.Inks, Math.BigMul(Math.Min(one.Copies, part.MaxVariations), own[at])));
            }

            payment = one.Least > 0 && payment > 0 ? new Pricer(part, one, payment, effort).Cheapest(ends, own, room) : 0;
            paid += Math.BigMul(one.Copies, payment);
        }

        // A template's reduced cost is its cost less its pay. That is concave within a range, so it is least at an end.
        Int128 At(int k) => (scale * (claim.PerTemplate + Math.BigMul(claim.PerStep, ends[k].Run)))
            - Math.BigMul(part.Slots, ends[k].SlotDual) - Math.BigMul(part.MaxVariations, ends[k].CardinalityDual)
            - InkCounts.MostPaid(part, linkDualsAt[k], effort);
        ranges = [.. ranges.Select((range, r) => range with { ReducedCost = Int128.Min(At(2 * r), At((2 * r) + 1)) })];
    }

    /// <summary>No plan has a lower value in a region that lies within the one for which these were stated.</summary>
    public Int128 LeastValue(Region region) => DivideUp(region.Low.Zip(region.High).CountBy(limits => limits)
        .Aggregate(paid, (total, same) => total + (same.Value * LeastReducedCost(same.Key.First, same.Key.Second))), scale);

    // A template that is not made counts 0. One that must be made and has no run leaves no plan to bound.
    private Int128 LeastReducedCost(long low, long high) => ranges.Where(range => range.Low <= high && low <= range.High)
        .Select(range => range.ReducedCost).Concat(low == 0 ? [0] : []).DefaultIfEmpty().Min();
}
