using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;
using TemplateDesign.Tests.Support;

namespace TemplateDesign.Tests.Exact;

/// <summary>The exact search alone, with no first plan to lean on.</summary>
public class ExactSearchTests
{
    [Theory]
    [InlineData(1, 1, 1500)]
    [InlineData(2, 1, 1500)]
    [InlineData(3, 1, 1500)]
    [InlineData(4, 1, 150)]
    [InlineData(2, 12, 400)]
    [InlineData(3, 4, 120)]
    public void Finds_the_optimum_of_brute_force_under_every_rule(int templates, int stretch, int orders)
    {
        int plans = 0;
        for (int seed = 0; seed < orders; seed++)
        {
            var order = RandomOrders.Stretched(seed, stretch);
            long? expected = BruteForce.FewestSheets(order, templates);
            Assert.Equal((seed, expected), (seed, FewestSteps(Problem.Of(order), templates, long.MaxValue) * order.RunMultiple));
            plans += expected is null ? 0 : 1;
        }

        Assert.InRange(plans, orders / 10, orders - (orders / 10));
    }

    [Theory]
    [InlineData(1, 1, 500)]
    [InlineData(2, 1, 1500)]
    [InlineData(3, 1, 1000)]
    [InlineData(4, 1, 100)]
    [InlineData(2, 12, 300)]
    [InlineData(3, 3, 100)]
    public void Finds_the_optimum_of_brute_force_under_the_rules_on_sharing(int templates, int stretch, int orders)
    {
        int changed = 0;
        for (int seed = 0; seed < orders; seed++)
        {
            var order = RandomOrders.Stretched(TinyOrders.WithSharing(seed), stretch);
            var problem = Problem.Of(order);
            long? steps = FewestSteps(problem, templates, long.MaxValue);
            Assert.Equal((seed, BruteForce.FewestSheets(order, templates)), (seed, steps * order.RunMultiple));
            changed += steps == FewestSteps(problem with { Sharing = Sharing.Free }, templates, long.MaxValue) ? 0 : 1;
        }

        Assert.True(changed > orders / 20, $"The rules changed {changed} optima");
    }

    [Fact]
    public void Tiny_caps_leave_boxes_open_but_lose_no_plan()
    {
        int open = 0;
        for (int seed = 0; seed < 800; seed++)
        {
            var order = seed % 2 == 0 ? TinyOrders.Random(seed) : TinyOrders.WithSharing(seed);
            var (problem, random) = (Problem.Of(order), new Random(seed));
            var search = new ExactSearch(new()
            {
                MostInherited = random.Next(20),
                MostListingSteps = random.Next(20, 400),
                MostInkChoices = random.Next(3),
                MostCuts = random.Next(3),
                MostPostponed = random.Next(1, 5),
                SmallBoxEffort = random.Next(2_000),
                PointEffort = random.Next(2_000),
            });

            var (plan, left) = search.Search(problem, ExactSearch.Roots(problem, new(3, 1, 100)), 100, new(long.MaxValue));

            long best = BruteForce.FewestSheets(order, 3) / order.RunMultiple ?? long.MaxValue;
            long found = plan?.Total() ?? long.MaxValue;
            Assert.True(plan is null || problem.Allows(plan), $"seed {seed}");
            Assert.True(found == best || left.Exists(box => box.MinTotal <= best), $"seed {seed}: {found} for {best}");
            open += left.Count > 0 ? 1 : 0;
        }

        Assert.InRange(open, 80, 720);
    }

    [Fact]
    public void Stopping_and_resuming_at_every_box_changes_nothing()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            var order = seed % 2 == 0 ? TinyOrders.Random(seed) : TinyOrders.WithSharing(seed);
            var problem = Problem.Of(RandomOrders.Stretched(order, 50));
            Assert.Equal((seed, FewestSteps(problem, 3, long.MaxValue)), (seed, FewestSteps(problem, 3, slice: 1)));
        }
    }

    // Brute force cannot reach these sizes, but the planes that cut a polytope must agree with halving down to points.
    [Fact]
    public void Quantities_too_large_for_the_vector_lanes_scale_the_optimum()
    {
        const long Factor = 10_000_000;
        for (int seed = 0; seed < 100; seed++)
        {
            var small =
                Problem.Of(TinyOrders.Random(seed) with { RunMultiple = 1, MinRun = 1, MaxRun = null }).WithoutUpperLimits();
            var large = small with { Least = [.. small.Least.Select(least => least * Factor)] };
            if (FewestSteps(small, 3, long.MaxValue) is { } coarse)
            {
                // Whole runs scaled up are a plan, and a large plan's runs rounded up are a small one.
                Assert.InRange(FewestSteps(large, 3, long.MaxValue)!.Value, (coarse - 3) * Factor, coarse * Factor);
            }
        }
    }

    [Fact]
    public void A_band_that_holds_the_optimum_yields_it_and_one_below_yields_nothing()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            var order = TinyOrders.Random(seed);
            if (BruteForce.FewestSheets(order, 3) / order.RunMultiple is { } best)
            {
                var problem = Problem.Of(order);
                Assert.Equal((seed, (long?)best), (seed, Search(problem, new(3, best, best), long.MaxValue)));
                Assert.Null(Search(problem, new(3, 1, best - 1), long.MaxValue));
            }
        }
    }

    [Theory]
    [InlineData(2, 7)]
    [InlineData(2, 8)]
    [InlineData(4, 6)]
    public void A_planted_plan_is_found_where_slots_and_appearances_are_too_many_to_name_a_nogood(int cap, int templates)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            long[] runs = [.. Enumerable.Range(1, templates).Select(j => (long)(templates + 1 - j))];
            var quantities = runs.SelectMany(run =>
            {
                int[] cuts = [0, .. Enumerable.Range(1, 199).OrderBy(_ => random.Next()).Take(cap - 1).Order(), 200];
                return cuts.Zip(cuts[1..], (from, to) => run * (to - from));
            });
            var problem = Problem.Of(new()
            {
                Slots = 200,
                OverPercent = 0,
                MaxVariationsPerTemplate = cap,
                MaxTemplatesPerVariation = 1,
                Variations = [.. quantities.Select((quantity, i) => new Variation($"V{i}", quantity))],
            });
            var point = new Box { Low = runs, High = runs, MaxTotal = runs.Sum(), Tries = 3 };

            var plan = new ExactSearch().Search(problem, [point], runs.Sum(), new(long.MaxValue)).Best;

            Assert.True(plan is not null && problem.Allows(plan), $"seed {seed}");
        }
    }

    private static long? FewestSteps(Problem problem, int templates, long slice) =>
        Search(problem, new(templates, problem.MaterialBound, templates * Math.Max(problem.MinRun, problem.Least.Max())), slice);

    private static long? Search(Problem problem, Band band, long slice)
    {
        var search = new ExactSearch();
        var boxes = ExactSearch.Roots(problem, band);
        long? best = null;
        while (boxes.Count > 0)
        {
            (var plan, boxes) = search.Search(problem, boxes, best - 1 ?? band.Max, new Budget(slice));
            Assert.True(plan is null || (problem.Allows(plan) && plan.Templates.Length <= band.Templates));
            best = plan?.Total() ?? best;
        }

        return best;
    }
}
