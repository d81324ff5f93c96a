namespace TemplateDesign.Verifier;

/// <summary>The point Runs / Divisor. Planes has a bit for each bounding plane that it lies on.</summary>
internal sealed record Corner(long[] Runs, long Divisor, ulong Planes);

/// <summary>A convex set of runs, kept as its corners in exact fractions: the double description method.</summary>
internal sealed record Polytope(int Size, List<Corner> Corners)
{
    public static Polytope Of(long[] low, long[] high, long fewestSteps, long mostSteps)
    {
        // Sorted runs of at most so many steps form a simplex. At corner k, the first k runs share all the steps.
        int size = low.Length;
        long[] Row(Func<int, long> entry) => [.. Enumerable.Range(0, size).Select(entry)];
        var simplex = new Polytope(size, [.. Enumerable.Range(0, mostSteps > 0 ? size + 1 : 0).Select(
            k => new Corner(Row(j => j < k ? mostSteps : 0), Math.Max(k, 1), ((2UL << size) - 1) ^ (1UL << k)))]);
        Polytope Limit(Polytope shape, int k) =>
            shape.AtMost(Row(j => j == k ? 1 : 0), high[k]).AtLeast(Row(j => j == k ? 1 : 0), low[k]);
        return Enumerable.Range(0, size).Aggregate(simplex, Limit).AtLeast(Row(_ => 1), fewestSteps);
    }

    public Polytope AtLeast(long[] weights, long least) => AtMost(Array.ConvertAll(weights, weight => -weight), -least);

    /// <summary>Keeps the corners on the right side, and adds one where an edge crosses the plane.</summary>
    public Polytope AtMost(long[] weights, long most)
    {
        long Room(Corner corner) => (most * corner.Divisor) - corner.Runs.Select((run, j) => run * weights[j]).Sum();
        var bySide = Corners.Select(corner => (Corner: corner, Room: Room(corner))).ToLookup(one => Math.Sign(one.Room));

        // A plane that no corner lies on any longer bounds nothing, so its bit is free.
        ulong free = ~Corners.Aggregate(0UL, (used, corner) => used | corner.Planes);
        ulong plane = 1UL << BitOperations.TrailingZeroCount(free);
        List<Corner> kept = [.. bySide[1].Select(inner => inner.Corner),
            .. bySide[0].Select(on => on.Corner with { Planes = on.Corner.Planes | plane }),
            .. bySide[-1].SelectMany(outer => bySide[1].Where(inner => IsEdge(inner.Corner.Planes & outer.Corner.Planes))
                .Select(inner => Between(inner.Corner, inner.Room, outer.Corner, -outer.Room, plane)))];
        return !bySide.Contains(-1) ? this
            : free != 0 && kept.Count <= MostCorners ? new(Size, kept) : throw new OverLimitException();
    }

    private static Corner Between(Corner inner, Int128 inside, Corner outer, Int128 outside, ulong plane)
    {
        var runs = inner.Runs.Zip(outer.Runs, (a, b) => (outside * a) + (inside * b)).ToArray();
        Int128 divisor = (outside * inner.Divisor) + (inside * outer.Divisor), gcd = runs.Aggregate(divisor, Gcd);
        return new([.. runs.Select(run => (long)(run / gcd))], (long)(divisor / gcd), (inner.Planes & outer.Planes) | plane);
    }

    private static Int128 Gcd(Int128 a, Int128 b) => b == 0 ? a : Gcd(b, a % b);

    /// <summary>Two corners share an edge if no third lies on all the planes that both do.</summary>
    private bool IsEdge(ulong shared) => BitOperations.PopCount(shared) >= Size - 1 && CornersOn(shared) == 2;
    private int CornersOn(ulong planes) => Corners.Count(corner => (planes & ~corner.Planes) == 0);
}
