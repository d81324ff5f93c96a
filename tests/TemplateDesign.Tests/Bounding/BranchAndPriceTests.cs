using System.Text.Json;
using TemplateDesign.Solving.Bounding;
using TemplateDesign.Solving.Bounding.SafeBound;
using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Model;
using TemplateDesign.Tests.Support;

namespace TemplateDesign.Tests.Bounding;

public sealed class BranchAndPriceTests
{
    private readonly ExactSearch exact = new();

    [Theory]
    [InlineData(1 << 10, 0)]
    [InlineData(0, 1)]
    [InlineData(7, 2)]
    public void A_search_agrees_with_brute_force(long perTemplate, long perStep)
    {
        var objective = new ScaledObjective(perTemplate, perStep);
        for (int seed = 0; seed < 200; seed++)
        {
            var order = seed % 2 == 0 ? TinyOrders.Random(seed) : TinyOrders.WithSharing(seed);
            var problem = Problem.Of(order);
            long cutoff = objective.Of(4, 200);
            long best = BestValue(order, objective, cutoff);

            var result = Run(problem, new(objective, 3, cutoff), null, perStep > 0 ? 100 : 3);

            // A bound on the count may be left short, where only a rule that it ignores stands in the way.
            Assert.True(
                perStep > 0 ? result.Value() == best : result.Value() <= best, $"seed {seed}: {result.Value()} for {best}");
            Assert.True(result.Plan is null || problem.Allows(result.Plan), $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(1 << 10, 0)]
    [InlineData(0, 1)]
    [InlineData(7, 2)]
    public void Tiny_caps_weaken_the_bound_but_never_lift_it_past_brute_force(long perTemplate, long perStep)
    {
        var objective = new ScaledObjective(perTemplate, perStep);
        var helpless = new ExactSearch(new() { MostListingSteps = 0, MostPostponed = 1 });
        int weakened = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var order = seed % 2 == 0 ? TinyOrders.Random(seed) : TinyOrders.WithSharing(seed);
            long cutoff = objective.Of(4, 200), best = BestValue(order, objective, cutoff);

            // With nothing else below the cutoff, losing the best plan's node would show.
            var task = new BoundTask(objective, 3, Math.Min(best + 1, cutoff));
            var parameters = new BoundParameters { Caps = TinyCaps.Of(seed), Rounds = 2, RoundsToPrune = 2, RoundEffort = 0 };
            var result = BranchAndPrice.Run(Problem.Of(order), task, null, 1, helpless, new(10 * Budget.Millisecond), parameters);

            Assert.True(result.Value() <= best, $"seed {seed}: {result.Value()} for {best}");
            weakened += result.Closed < best ? 1 : 0;
        }

        Assert.InRange(weakened, 10, 200);
    }

    [Theory]
    [InlineData(60, 0)]
    [InlineData(50_000, 0)]
    [InlineData(200_000_000, 0)]
    [InlineData(50_000, 7)]
    [InlineData(50_000, 200)]
    public void No_bound_passes_a_planted_plan(long longest, int inks)
    {
        int met = 0;
        for (int templates = 2; templates <= 40; templates += 2)
        {
            var (problem, plan) = Plant(new Random(templates), templates, longest, inks);
            var objective =
                (templates % 3) switch { 0 => ScaledObjective.Templates, 1 => ScaledObjective.Steps, _ => new(3 * longest, 7) };
            long value = objective.Of(templates, plan.Total());
            var task =
                new BoundTask(objective, templates + (objective == ScaledObjective.Steps ? 0 : 3), value + (value / 50) + 1);

            var first = Run(problem, task, null, 20);
            long bound = first.Open.Select(batch => Run(problem, task, Stored(batch), 10).Value()).Append(first.Closed).Min();

            Assert.True(problem.Allows(plan));
            Assert.True(Math.Max(first.Value(), bound) <= value, $"{templates} templates: {bound} is above {value}");
            met += bound >= 0.97 * value ? 1 : 0;
        }

        Assert.InRange(met, 6, 20);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2)]
    public void A_stored_batch_goes_on_exactly_as_the_original_does(int? maxInks)
    {
        var problem = Problem.Of(WithInks(RandomOrders.Shop(1, 30, 5), 4) with { MaxInks = maxInks });
        var task = new BoundTask(new(1_000, 1), 30, (long)(1.2 * problem.MaterialBound));
        var batch = Run(problem, task, null, 40).Open[0];

        var (direct, stored) = (Run(problem, task, batch, 30), Run(problem, task, Stored(batch), 30));

        Assert.Equal(JsonSerializer.Serialize(direct), JsonSerializer.Serialize(stored));
        Assert.True(direct.Value() > batch[0].Value);
    }

    [Fact]
    public void Quantities_that_cannot_share_a_run_need_a_template_each()
    {
        // Counting gives 6 templates. But one slot or two of any run suit only one of these within 1%.
        var order = new Order
        {
            Slots = 2,
            OverPercent = 1,
            MaxTemplatesPerVariation = 1,
            Variations = [.. Enumerable.Range(0, 12).Select(i => new Variation($"V{i}", 10_000 + (500 * i)))],
        };

        var result = Run(Problem.Of(order), new(ScaledObjective.Templates, 20, ScaledObjective.Templates.Of(12, 0)), null, 200);

        Assert.Equal(ScaledObjective.Templates.Of(12, 0), result.Value());
    }

    [Fact]
    public void A_cap_on_variations_raises_the_bound_on_the_count()
    {
        var problem = Problem.Of(RandomOrders.Shop(2, 30, 24) with { MaxVariationsPerTemplate = 3 });

        var result = Run(problem, new(ScaledObjective.Templates, 30, ScaledObjective.Templates.Of(10, 0)), null, 200);

        Assert.Equal(ScaledObjective.Templates.Of(10, 0), result.Value());
    }

    [Fact]
    public void Beyond_the_exact_search_it_finds_the_best_plan_on_the_runs_that_its_master_agrees_on()
    {
        var problem = Problem.Of(RandomOrders.Shop(7, 24, 2));

        var result = Run(problem, new(new(1_000, 1), 24, Cutoff: 2 * problem.MaterialBound), null, 2_000);

        Assert.True(problem.Allows(result.Plan!) && result.Plan!.Templates.Length > ExactSearch.MostTemplates);
        Assert.Equal((1_000L * result.Plan.Templates.Length) + result.Plan.Total(), result.Value());
    }

    [Theory]
    [InlineData(int.MaxValue)]
    [InlineData(0)]
    public void Inks_lift_the_bound_past_the_best_plan_that_ignores_them(int inkSets)
    {
        // Each of 6 inks has a large and a small variation. Without inks, runs of 10,000 and 1,000 make them all: a value of
        // 13,000. With 3 inks to a template, two runs of 5,000 and two of 500 do, which is 15,000.
        var order = WithInks(new() { Slots = 6, MaxInks = 3, Variations = [.. Enumerable.Range(0, 12).Select(OfSize)] }, 6);
        var task = new BoundTask(new(1_000, 1), 12, Cutoff: 20_000);
        var parameters = new BoundParameters { Caps = new() { InkSets = inkSets } };
        var noSearch = new ExactSearch(new() { MostListingSteps = 0, MostPostponed = 1 });

        var result = BranchAndPrice.Run(Problem.Of(order), task, null, 1, noSearch, new(50 * Budget.Millisecond), parameters);

        Assert.InRange(result.Value(), 14_000, 15_000);

        static Variation OfSize(int i) => new($"V{i}", i < 6 ? 10_000 : 1_000);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(1_000)]
    public void The_largest_order_keeps_to_its_budget_and_leaves_little_to_store(int slots)
    {
        var random = new Random(slots);
        var problem = Problem.Of(new()
        {
            Slots = slots,
            Variations = [.. Enumerable.Range(0, 10_000).Select(i => new Variation($"V{i}", random.Next(1, 1_000_000_001)))],
        });
        var budget = new Budget(300 * Budget.Millisecond);

        var result =
            BranchAndPrice.Run(problem, new(new(100_000_000, 1), 2_000, 2 * problem.MaterialBound), null, 2, exact, budget);

        Assert.InRange(result.Value(), problem.MaterialBound + (10_000 / slots * 50_000_000L), 2 * problem.MaterialBound);
        Assert.InRange(budget.Spent, 0, 400 * Budget.Millisecond);
        Assert.InRange(JsonSerializer.SerializeToUtf8Bytes(result).Length, 1, 4_000_000);
    }

    [Theory]
    [InlineData(20, 5, 2)]
    [InlineData(900, 40, 1)]
    [InlineData(900, 300, 100)]
    public void An_order_of_many_inks_keeps_to_its_budget(int inks, int maxInks, int each)
    {
        var (order, random) = (RandomOrders.Shop(1, 900, 24), new Random(inks));
        var variations = order.Variations.Select(one => one with { Inks = [.. Enumerable.Range(0, each).Select(AnyInk)] });
        var problem = Problem.Of(order with { MaxInks = maxInks, Variations = [.. variations] });
        var budget = new Budget(200 * Budget.Millisecond);

        BranchAndPrice.Run(problem, new(new(1_000, 1), 900, 3 * problem.MaterialBound), null, 1, exact, budget);

        Assert.InRange(budget.Spent, 200 * Budget.Millisecond, 300 * Budget.Millisecond);

        string AnyInk(int _) => $"Spot {random.Next(inks)}";
    }

    private static long BestValue(Order order, ScaledObjective objective, long cutoff) => Enumerable.Range(1, 3).Min(count =>
        BruteForce.FewestSheets(order, count) is { } sheets ? objective.Of(count, sheets / order.RunMultiple) : cutoff);

    private static Order WithInks(Order order, int inks) =>
        order with { Variations = [.. order.Variations.Select((one, i) => one with { Inks = [$"Spot {i % inks}"] })] };

    private static Node[] Stored(Node[] batch) => JsonSerializer.Deserialize<Node[]>(JsonSerializer.Serialize(batch))!;

    /// <summary>A plan, and a problem whose every rule it keeps with little or nothing to spare.</summary>
    private static (Problem Problem, Draft Plan) Plant(Random random, int templates, long longest, int inks)
    {
        int slots = random.Next(2, 9), count = Math.Max(2, templates * slots * random.Next(3, 9) / 10);
        int[] owners = [.. Enumerable.Range(0, templates * slots).Select(slot => slot < count ? slot : random.Next(count))];
        random.Shuffle(owners);
        var layouts = owners.Chunk(slots).Select(own => Enumerable.Range(0, count).Select(i => own.Count(o => o == i)).ToArray());
        var plan = Drafts.Of([.. layouts.Select(layout => (random.NextInt64(longest / 20, longest), layout))]);
        var placements = plan.Templates.SelectMany(template => template.Layout);
        long[] made = plan.Made(count);
        string[][] ofTemplate = [.. plan.Templates.Select(_ => SomeInks())];
        var order = new Order
        {
            Slots = slots,
            MaxInks = inks > 0 ? 3 : null,
            MinRun = OneIn(3) ? plan.Templates.Min(template => template.Run) : 1,
            MaxRun = OneIn(3) ? plan.Templates.Max(template => template.Run) : null,
            OverPercent = OneIn(2) ? 0 : null,
            MaxTemplatesPerVariation = OneIn(3) ? placements.CountBy(at => at.Variation).Max(on => on.Value) : null,
            MaxVariationsPerTemplate = OneIn(3) ? plan.Templates.Max(template => template.Layout.Length) : null,
            Variations = [.. made.Select((quantity, i) => new Variation($"V{i}", quantity) { Inks = InksOf(i) })],
        };
        return (Problem.Of(order), plan);

        bool OneIn(int chances) => random.Next(chances) == 0;

        string[] SomeInks() => [.. Enumerable.Range(0, inks > 0 ? 3 : 0).Select(_ => $"Spot {random.Next(inks)}").Distinct()];

        // Most of the inks that all its templates have.
        string[] InksOf(int i) => [.. ofTemplate.Where((_, j) => plan.Templates[j].Layout.Any(at => at.Variation == i))
            .Aggregate((common, own) => [.. common.Intersect(own)]).Where(_ => !OneIn(3))];
    }

    private BoundResult Run(Problem problem, BoundTask task, Node[]? batch, int milliseconds) =>
        BranchAndPrice.Run(problem, task, batch, 2, exact, new(milliseconds * Budget.Millisecond));
}
