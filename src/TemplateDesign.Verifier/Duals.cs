namespace TemplateDesign.Verifier;

/// <summary>A run at one end of a range, with a slot's price and a place's fee. Amounts are linear between the ends.</summary>
internal readonly record struct Breakpoint(long Run, long Price, long Fee);

/// <summary>A Lagrangian bound: a value, times the scale, is what the variations pay plus what the templates lose.</summary>
internal sealed class Duals
{
    private readonly long scale;
    private readonly Int128 paid;
    private readonly (long Low, long High, Int128 Loss)[] ranges;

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
        var tollsAt = Array.ConvertAll(ends, _ => new List<(UInt128, Int128)>());
        foreach (var one in part.Classes)
        {
            var (payment, tolls, at) = (line.Next(0, MostAmount), new long[ends.Length], -1);
            for (long left = line.Next(0, ends.Length); left > 0; left--)
            {
                at += 1 + line.Index(ends.Length - 1 - at);
                tolls[at] = line.Next(0, MostAmount);
                tollsAt[at].Add((one.Inks, Math.BigMul(Math.Min(one.Copies, part.MaxVariations), tolls[at])));
            }

            payment = one.Least > 0 && payment > 0 ? new Covers(part, one, payment, effort).Cheapest(ends, tolls, room) : 0;
            paid += Math.BigMul(one.Copies, payment);
        }

        // A template loses its cost less its pay. Its pay is convex within a range, so it loses least at an end.
        Int128 Loss(int k) => (scale * (claim.PerTemplate + Math.BigMul(claim.PerStep, ends[k].Run)))
            - Math.BigMul(part.Slots, ends[k].Price) - Math.BigMul(part.MaxVariations, ends[k].Fee)
            - InkCounts.MostTolls(part, tollsAt[k], effort);
        ranges = [.. ranges.Select((range, r) => range with { Loss = Int128.Min(Loss(2 * r), Loss((2 * r) + 1)) })];
    }

    /// <summary>No plan has a lower value in a region that lies within the one for which these were stated.</summary>
    public Int128 LeastValue(Region region) => DivideUp(region.Low.Zip(region.High).CountBy(limits => limits)
        .Aggregate(paid, (total, same) => total + (same.Value * LeastLoss(same.Key.First, same.Key.Second))), scale);

    // A template that is not made loses nothing. One that must be made and has no run leaves no plan to bound.
    private Int128 LeastLoss(long low, long high) => ranges.Where(range => range.Low <= high && low <= range.High)
        .Select(range => range.Loss).Concat(low == 0 ? [0] : []).DefaultIfEmpty().Min();
}
