using TemplateDesign.Certifying;
using TemplateDesign.Tests.Support;
using TemplateDesign.Verifier;

namespace TemplateDesign.Tests.Certifying;

/// <summary>Counting, the steps that divide a region, and duals, each against plans that are known to exist.</summary>
public sealed class RegionTests
{
    [Fact]
    public void Counting_never_passes_a_best_plan()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            var order = CertifiableOrders.OnePart(seed);
            var counted = Claimed.PartsOf(order).Single().Possibilities().ToList();
            foreach (var best in BruteForce.Bests(order, 2))
            {
                Assert.Contains(counted, one => one.Templates <= best.Templates && one.Steps * order.RunMultiple <= best.Sheets);
            }
        }

        // Three runs of 2 are needed for 5, although two fit into it.
        var tight = new Order { Slots = 1, MinRun = 2, MaxRun = 2, Variations = [new("A", 5)] };
        Assert.Equal([(3, 6)], Claimed.PartsOf(tight).Single().Possibilities());
    }

    [Fact]
    public void Dividing_a_region_never_loses_the_runs_of_a_plan()
    {
        int plans = 0;
        for (int seed = 0; seed < 3_000; seed++)
        {
            var random = new Random(seed);
            var order = TinyOrders.Random(seed) with { MaxOvers = seed % 2 == 0 ? 0 : null, AllowBlankSlots = true };
            var part = Claimed.PartsOf(order).Single();
            long[] runs = [.. Enumerable.Range(0, random.Next(1, 4))
                .Select(_ => random.NextInt64(part.Longest + 1)).OrderDescending()];
            if (runs[^1] < part.Shortest || !BruteForce.Fits(order, [.. runs.Select(run => run * order.RunMultiple)]))
            {
                continue;
            }

            var region = Region.Of(new(part, 1, runs.Length + 1, 0, 1, runs.Sum() + 1));
            region = region.Split(runs.Length, 0)[0].Split(runs.Length - 1, 0)[1];
            for (int step = 0; step < 12; step++)
            {
                int j = random.Next(runs.Length), side = random.Next(2);
                long[] weights = [.. runs.Select(_ => random.NextInt64(3))];
                region = step < 6
                    ? region.Split(j, runs[j] - side)[side]
                    : region.Cut(weights, runs.Zip(weights, (run, weight) => run * weight).Sum() - side)[side];
                Assert.False(region.IsEmpty, $"Seed {seed}");
                Assert.All(runs.Index(), run => Assert.InRange(run.Item, region.Low[run.Index], region.High[run.Index]));
            }

            plans++;
        }

        Assert.InRange(plans, 200, 3_000);
    }

    /// <summary>
    /// Two variations of 10, in inks A and B, and two in ink C, on 4 slots. A template counts 100 and a sheet 1. Each line has
    /// one range, from 1 to 10, and its least value is worked out beside it.
    /// </summary>
    [Theory]
    [InlineData(1, 1, "1 0 0 9 0 0  0 0  0 0  0 0", 101)] // The reduced cost at a run of 1.
    [InlineData(1, 2, "1 0 0 9 0 0  0 0  0 0  0 0", 101)] // A template that need not be made counts 0.
    [InlineData(2, 2, "1 0 0 9 0 0  0 0  0 0  0 0", 202)]
    [InlineData(1, 1, "1 0 0 9 5 0  0 0  0 0  0 0", 90)] // At the other end: 110, less 4 slots at 5.
    [InlineData(1, 1, "1 0 7 9 0 7  0 0  0 0  0 0", 80)] // 3 cardinality duals of 7.
    [InlineData(1, 1, "1 0 7 9 0 7  99 0  5 0  99 0", 106)] // And 7, 5, 7 and 7 are paid: no more than is stated, or than is so.
    [InlineData(1, 1, "1 0 0 9 0 0  0 1 0 9  0 1 0 8  0 1 0 1", 84)] // Link duals of 9 + 8, for the best two inks.
    [InlineData(1, 1, "1 0 0 9 0 0  0 0  0 0  0 1 0 6", 89)] // A link dual of 6 from each of two copies.
    public void Duals_by_hand(int first, int last, string numbers, long least)
    {
        Variation[] variations = [.. "A B C C".Split(' ').Select(ink => new Variation(ink, 10) { Inks = [ink] })];
        var order = new Order { Slots = 4, MaxInks = 2, MaxVariationsPerTemplate = 3, Variations = variations };
        var region = Region.Of(new(Claimed.PartsOf(order).Single(), first, last, 100, 1, 1_000));
        var duals = new Duals(Steps.Read("duals 1 1 " + numbers.Replace("  ", " ")), region, new());
        Assert.Equal(least, duals.LeastValue(region));
    }

    [Theory]
    [InlineData(1_050, true)]
    [InlineData(1_051, false)]
    public void Duals_by_hand_prove_a_claim_up_to_the_best_plan_and_no_further(long value, bool isAccepted)
    {
        // The example of docs/bounds.md, with every amount doubled.
        var order = new Order { Slots = 2, MaxTemplatesPerVariation = 1, Variations = [new("A", 1_000), new("B", 700)] };
        string duals = "duals 2 4 1 1 0 498 499 0 1 500 0 199 699 0 1 700 0 299 999 0 1 1000 0 0 1000 0"
            + " 9999 4 2 200 0 200 2 200 0 200 9999 4 0 200 0 200 2 200 0 200";
        var verdict = Claimed.Bare(order, "lowerBound", 0)
            .Verify($"{Certificate.Header}\nclaim 0 1 2 100 1 {value}\n{duals}\nbound\nend");
        Assert.Equal(isAccepted ? Outcome.Proved : Outcome.Rejected, verdict.Outcome);
    }
}
