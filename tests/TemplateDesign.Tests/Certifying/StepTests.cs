using TemplateDesign.Certifying;
using TemplateDesign.Certifying.Cutting;
using TemplateDesign.Certifying.Pricing;
using TemplateDesign.Solving.Bounding;
using TemplateDesign.Solving.Model;
using TemplateDesign.Tests.Support;
using TemplateDesign.Verifier;
using Part = TemplateDesign.Verifier.Part;

namespace TemplateDesign.Tests.Certifying;

/// <summary>The verifier's steps one at a time, against enumeration and planted plans.</summary>
public sealed class StepTests
{
    [Fact]
    public void A_polytope_keeps_every_whole_point_that_its_cuts_allow()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            int size = random.Next(1, 5);
            long[] Row(int least, int most) => [.. Enumerable.Range(0, size).Select(_ => random.NextInt64(least, most + 1))];
            var (low, high, most) = (Row(1, 2), Row(4, 8), random.Next(size, 8 * size));
            var points = Runs(size, 8).Where(runs => runs.Sum() <= most && runs.Sum() >= most - 9
                && runs.Index().All(run => low[run.Index] <= run.Item && run.Item <= high[run.Index])).ToList();
            var shape = Polytope.Of(low, high, most - 9, most);
            while (points.Count > 1)
            {
                // The corners reach at least as far as the points in any direction, and no further than the last cut.
                long[] weights = Row(-3, 3);
                long Sum(long[] runs) => runs.Zip(weights, (run, weight) => run * weight).Sum();
                long furthest = points.Max(Sum), limit = Sum(points[random.Next(points.Count)]);
                Assert.Contains(shape.Corners, corner => Sum(corner.Runs) >= furthest * corner.Divisor);
                (shape, points) = (shape.AtMost(weights, limit), points.FindAll(runs => Sum(runs) <= limit));
                Assert.All(shape.Corners, corner => Assert.True(Sum(corner.Runs) <= limit * corner.Divisor));
            }
        }
    }

    [Fact]
    public void A_fit_rules_out_fixed_runs_exactly_when_brute_force_cannot_lay_them_out()
    {
        int fits = 0;
        for (int seed = 0; seed < 1_500; seed++)
        {
            var (order, random) = (CertifiableOrders.OnePart(seed), new Random(seed));
            var part = Claimed.PartsOf(order).Single();
            if (part.Shortest <= part.Longest)
            {
                long[] runs = [.. Enumerable.Range(0, random.Next(1, 4))
                    .Select(_ => random.NextInt64(part.Shortest, part.Longest + 1)).OrderDescending()];
                var cuts = new CutProver(new(new(part, runs.Length, runs.Length, 0, 0, 1), runs, runs));
                cuts.Work(new(long.MaxValue), long.MaxValue / 2);
                bool isPossible = BruteForce.Fits(order, [.. runs.Select(run => run * order.RunMultiple)]);

                // Where templates may be left empty, columns that fit may be a plan with fewer.
                Assert.False(isPossible && cuts.IsProved, $"Seed {seed}");
                Assert.True(isPossible || cuts.IsProved
                    || BruteForce.FewestSheets(order, runs.Length) <= runs.Sum() * order.RunMultiple, $"Seed {seed}");
                fits += isPossible ? 1 : 0;
            }
        }

        Assert.InRange(fits, 100, 1_400);
    }

    [Fact]
    public void No_column_costs_less_than_the_search_says()
    {
        int tight = 0;
        for (int seed = 0; seed < 1_500; seed++)
        {
            var random = new Random(seed);
            int templates = random.Next(1, 4), quantity = random.Next(1, 40);
            var part = Claimed.PartsOf(new()
            {
                Slots = random.Next(1, 4),
                Variations = [new("A", quantity)],
                MaxOvers = random.Next(2) == 0 ? random.Next(3) : null,
                MaxTemplatesPerVariation = random.Next(2) == 0 ? random.Next(1, 4) : null,
            }).Single();
            var ends = new List<Breakpoint>();
            for (long run = random.Next(1, 4); ends.Count < 6; run += ends.Count % 2 == 1 ? random.Next(4) : 1)
            {
                ends.Add(new(run, 6 * random.NextInt64(run, 3 * run), 6 * random.Next(3)));
            }

            long[] linkDuals = [.. ends.Select(_ => 6L * random.Next(8))];
            long found = new Pricer(part, part.Classes[0], 1_000_000, new())
                .Cheapest([.. ends], linkDuals, [templates, templates, templates]);
            long cheapest = CheapestColumn(part, ends, linkDuals, Math.Min(templates, part.MaxTemplatesPerVariation), 0);
            Assert.True(found <= cheapest, $"Seed {seed}");
            tight += found >= cheapest - 1 && cheapest < 1_000_000 ? 1 : 0;
        }

        Assert.InRange(tight, 500, 1_500);
    }

    [Fact]
    public void Duals_never_pass_the_best_plan_of_a_tiny_order()
    {
        int reached = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var order = CertifiableOrders.OnePart(seed);
            int perTemplate = seed % 4;
            var bests = BruteForce.Bests(order, 3);
            if (bests.Min(best => (long?)(perTemplate * best.Templates) + (best.Sheets / order.RunMultiple)) is { } value)
            {
                long proved = Reach(new(Claimed.PartsOf(order).Single(), 1, 3, perTemplate, 1, value + 1), 10);
                Assert.True(proved <= value, $"Seed {seed}");
                reached += proved == value ? 1 : 0;
            }
        }

        Assert.InRange(reached, 15, 60);
    }

    [Fact]
    public void Duals_never_pass_a_planted_plan()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            int templates = 2 + (seed % 10);
            var (order, plan) = CertifiableOrders.Planted(seed, templates, seed % 2 == 0 ? 40 : 100_000_000);
            var part = Claimed.PartsOf(order).Single();
            long value = (long)plan.Cost!.Value;
            Assert.InRange(Reach(new(part, 1, templates, (long)order.Costs!.Template, 1, value + 1), 15), value / 4, value);
        }
    }

    [Fact]
    public void A_region_that_the_solver_only_just_rules_out_is_not_lost_to_rounding()
    {
        int pruned = 0;
        for (int seed = 0; seed < 4; seed++)
        {
            // Many templates and variations multiply what each rounding loses.
            var quantities = new Random(seed).GetItems([251, 503, 1_009, 2_503, 5_003, 10_007], 600);
            var order = new Order { Slots = 3, Variations = [.. quantities.Select(quantity => new Variation("", quantity))] };
            var part = Claimed.PartsOf(order with { MaxVariationsPerTemplate = 1, MinRun = 900 }).Single();
            static NodeStep Visit(Claim claim) => new Proposer(claim).Propose(Region.Of(claim), new([], 0), new(long.MaxValue));
            var claim = new Claim(part, 600, 600, 950, 1, 3 * part.FewestSteps);
            claim = claim with { Value = Visit(claim).Bound.Value };
            if (!Region.Of(claim).IsEmpty && Visit(claim).Next is null)
            {
                var prover = new DualProver(claim);
                prover.Work(new(long.MaxValue), slice: 1);
                Assert.False(prover.IsOpen, $"Seed {seed}");
                pruned++;
            }
        }

        Assert.InRange(pruned, 1, 4);
    }

    [Fact]
    public void Inks_rule_out_no_number_of_templates_that_has_a_plan()
    {
        int claims = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            var order = TinyOrders.WithSharing(seed);
            if (InkProver.RuleOutCounts(Claimed.PartsOf(order).Single()) is var (claim, _))
            {
                Assert.Null(BruteForce.FewestSheets(order, Math.Min(3, claim.Last)));
                claims++;
            }
        }

        Assert.InRange(claims, 20, 600);
    }

    /// <summary>The value that branch and price reaches, once its tree has passed the verifier.</summary>
    private static long Reach(Claim claim, long effort)
    {
        var prover = new DualProver(claim);
        prover.Work(new(effort * Budget.Millisecond), long.MaxValue / 2);
        claim = claim with { Value = prover.Value() };
        var text = new System.Text.StringBuilder($"{Certificate.Header}\n")
            .Append(Steps.Of("claim", [0, claim.First, claim.Last, claim.PerTemplate, claim.PerStep, claim.Value]));
        prover.Write(claim, text);
        Certificate.Check(System.Text.Encoding.ASCII.GetBytes(text + "end"), [claim.Part]);
        return claim.Value;
    }

    private static IEnumerable<long[]> Runs(int size, long longest) => size == 0
        ? [[]]
        : Enumerable.Range(1, (int)longest).SelectMany(run => Runs(size - 1, run).Select(rest => (long[])[run, .. rest]));

    /// <summary>Tries every run and every number of slots on each template. Amounts are multiples of 6, so they divide.</summary>
    private static long CheapestColumn(Part part, List<Breakpoint> ends, long[] linkDuals, long templates, long made)
    {
        long cheapest = made >= part.Classes[0].Least && made <= part.Classes[0].Most ? 0 : 1_000_000;
        for (int k = 0; k < ends.Count && templates > 0 && made < part.Classes[0].Least; k += 2)
        {
            var (low, high) = (ends[k], ends[k + 1]);
            for (long run = low.Run; run <= high.Run; run++)
            {
                long At(long first, long last) => first + ((last - first) * (run - low.Run) / Math.Max(1, high.Run - low.Run));
                for (int slots = 1; slots <= part.Slots; slots++)
                {
                    long cost = (slots * At(low.SlotDual, high.SlotDual))
                        + At(low.CardinalityDual + linkDuals[k], high.CardinalityDual + linkDuals[k + 1]);
                    long rest = CheapestColumn(part, ends, linkDuals, templates - 1, made + (slots * run));
                    cheapest = Math.Min(cheapest, cost + rest);
                }
            }
        }

        return cheapest;
    }
}
