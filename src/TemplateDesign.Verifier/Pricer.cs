namespace TemplateDesign.Verifier;

/// <summary>The pricing problem: the least that one variation can pay. Its slots in one range are one piece.</summary>
internal sealed class Pricer(Part part, VariationClass one, long payment, Effort effort)
{
    private const long Dearest = 1L << 60;

    // Costs are multiplied by this, so that rounding a cost per item down loses next to nothing.
    private readonly long fineness = MostAmount / payment;
    private readonly long maxTemplates = part.MaxTemplatesPerVariation;
    private long best = MostAmount / payment * payment;

    /// <summary>Takes the ends of the ranges, the variation's link duals there, and each range's most templates.</summary>
    public long Cheapest(Breakpoint[] ends, long[] linkDuals, long[] room)
    {
        List<Piece> pieces = [];
        for (int r = room.Length - 1; r >= 0; r--)
        {
            var (low, high, templates) = (ends[2 * r], ends[(2 * r) + 1], Math.Min(room[r], maxTemplates));
            long lowFixed = Fine(low.CardinalityDual + linkDuals[2 * r]), lowCost = lowFixed;
            long highFixed = Fine(high.CardinalityDual + linkDuals[(2 * r) + 1]), highCost = highFixed;
            long mostSlots = Math.Min(part.Slots * templates, DivideUp(one.Least, low.Run));
            for (long n = 1; n <= mostSlots && Math.Min(lowCost, highCost) < best; n++)
            {
                // More slots than a template has are on several, so each further slot pays a share of the fixed cost.
                effort.Spend(40, pieces.Count);
                lowCost = Math.Min(Dearest, lowCost + Fine(low.SlotDual) + (n > part.Slots ? lowFixed / part.Slots : 0));
                highCost = Math.Min(Dearest, highCost + Fine(high.SlotDual) + (n > part.Slots ? highFixed / part.Slots : 0));
                pieces.Add(new(r, DivideUp(n, part.Slots), (n * low.Run, lowCost), (n * high.Run, highCost)));

                // On a single template the run is a whole number.
                Finish(pieces[^1], (0, 0, 0), templates == 1 ? DivideUp(one.Least, n) * n : one.Least);
            }
        }

        Combine(pieces.FindAll(piece => piece.Low.Items < one.Least && maxTemplates > 1));
        return best / fineness;
    }

    /// <summary>Costs are linear in a piece's run, so in some cheapest column all pieces but one are at an end.</summary>
    private void Combine(List<Piece> all)
    {
        // No piece makes an item for less than this rate. What it costs beyond that is its excess.
        long rate = all.Select(piece => piece.Least(end => end.Cost / end.Items)).Append(best / one.Least).Min();
        long Slack(long made, long cost) => best - cost - (rate * (one.Least - made));
        var pieces = all.Select(piece => (Piece: piece, Excess: piece.Least(end => end.Cost - (rate * end.Items))))
            .Where(piece => piece.Excess < Slack(0, 0)).OrderBy(piece => piece.Excess).ToArray();

        // Sums of pieces at their ends are built up range by range. Each is then completed with any one piece.
        Dictionary<(long Made, long Templates), long> sums = new() { [(0, 0)] = 0 };
        void Keep(long made, long templates, long cost)
        {
            effort.Spend(20, sums.Count);
            if (made < one.Least && templates < maxTemplates && Slack(made, cost) > 0)
            {
                var key = (made, maxTemplates == Unlimited ? 0 : templates);
                sums[key] = Math.Min(cost, sums.GetValueOrDefault(key, Dearest));
            }
        }

        foreach (var range in pieces.GroupBy(piece => piece.Piece.Range, (_, same) => same.ToArray()))
        {
            effort.Spend(10L * sums.Count);
            foreach (var ((made, templates), cost) in sums.ToArray())
            {
                for (int p = 0; p < range.Length && range[p].Excess < Slack(made, cost); p++)
                {
                    var (_, more, low, high) = range[p].Piece;
                    Keep(made + low.Items, templates + more, cost + low.Cost);
                    Keep(made + high.Items, templates + more, cost + high.Cost);
                }
            }
        }

        foreach (var ((made, templates), cost) in sums.Where(sum => sum.Key.Made > 0))
        {
            for (int p = 0; p < pieces.Length && pieces[p].Excess < Slack(made, cost); p++)
            {
                effort.Spend(10);
                Finish(pieces[p].Piece, (made, templates, cost), one.Least - made);
            }
        }
    }

    /// <summary>Completes a column with a piece of at least so many items, at the cheapest run within the limits.</summary>
    private void Finish(Piece last, (long Made, long Templates, long Cost) before, long needed)
    {
        long fewest = Math.Max(last.Low.Items, needed), most = Math.Min(last.High.Items, one.Most - before.Made);
        bool isAllowed = fewest <= most && before.Templates + last.Templates <= maxTemplates;
        long slope = -DivideUp(last.Low.Cost - last.High.Cost, Math.Max(1, last.High.Items - last.Low.Items));
        long further = (slope < 0 ? most : fewest) - last.Low.Items;
        best = isAllowed ? Math.Min(best, before.Cost + Math.Max(0, last.Low.Cost + (slope * further))) : best;
    }

    private long Fine(long amount) => (long)Int128.Min(Dearest, Math.BigMul(amount, fineness));

    private readonly record struct Piece(int Range, long Templates, (long Items, long Cost) Low, (long Items, long Cost) High)
    {
        public long Least(Func<(long Items, long Cost), long> atEnd) => Math.Min(atEnd(Low), atEnd(High));
    }
}
