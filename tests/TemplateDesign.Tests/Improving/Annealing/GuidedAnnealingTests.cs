using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Improving;
using TemplateDesign.Solving.Improving.Annealing;
using TemplateDesign.Solving.Model;
using TemplateDesign.Tests.Support;

namespace TemplateDesign.Tests.Improving.Annealing;

public class GuidedAnnealingTests
{
    private static readonly Goal FewestTemplates = new(Goal.AnyPrice, int.MaxValue);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(int.MaxValue)]
    public void The_weights_are_those_of_every_column_counted_one_by_one(int mostTemplates)
    {
        const double Decay = 0.9;
        (int Run, double Factor)[] kept = [(3, 0.5), (7, 0.2), (7, 1.1), (10, 0.7)];
        var problem = Problem.Of(new() { Slots = 4, Variations = [new("A", 30)] }) with { MaxTemplates = [mostTemplates] };
        var grid = new QuantityGrid(problem, waste: 1);
        var weights = new ColumnWeights(grid);
        weights.Clear();
        weights.Add(5, 0.4);
        Array.ForEach(kept, template => weights.Add(template.Run, template.Factor));
        weights.Remove(5, 0.4);
        weights.Sum(Decay, overshoot: 6);

        for (int others = 0; others <= 1; others++)
        {
            for (int least = -6; least < grid.Cells; least++)
            {
                double expected = Count(0, 0, mostTemplates - others, least);
                Assert.Equal(expected, weights.Sums[weights.Origin(mostTemplates, others) + least], 1e-9);
            }
        }

        double Count(int j, int made, int templatesLeft, int least) =>
            made >= grid.Cells || templatesLeft < 0 ? 0
            : j == kept.Length ? (made >= least ? Math.Pow(Decay, made - least) : 0)
            : Enumerable.Range(0, 16).Sum(slots => Math.Pow(kept[j].Factor, slots)
                * Count(j + 1, made + (slots * kept[j].Run), templatesLeft - Math.Sign(slots), least));
    }

    [Fact]
    public void Every_annealing_keeps_every_rule_and_its_budget()
    {
        int found = 0;
        for (int seed = 0; seed < 180; seed++)
        {
            var planted = new Planted(Slots: 2 + (seed % 7), Templates: 5 + (seed % 4))
            {
                MaxTemplates = new[] { 1, 2, 3, 4, int.MaxValue }[seed % 5],
                Over = new[] { 0.1, 0.5, 0, 1000 }[seed / 5 % 4],
                ShortestRun = new[] { 2, 500, 20_000_000 }[seed % 3],
                LimitsRuns = seed % 11 < 4,
            };
            var problem = planted.Problem(seed) with { AllowBlanks = seed % 13 < 5 };
            var start = FirstPlan.Build(problem.WithoutUpperLimits(), FewestTemplates, Effort(1))!;
            var budget = Effort(8);
            var plan = seed % 2 == 0
                ? GuidedAnnealing.Any(problem, start, planted.Templates, new(seed), budget)
                : GuidedAnnealing.FewestSteps(problem, start, planted.Templates, new(seed), budget);

            Assert.True(plan is null || (problem.Allows(plan) && plan.Templates.Length <= planted.Templates), $"seed {seed}");
            Assert.InRange(budget.Spent, 1, 9 * Budget.Millisecond);
            found += plan is null ? 0 : 1;
        }

        Assert.True(found > 80, $"{found} found");
    }

    [Theory]
    [InlineData(1, 0.05)]
    [InlineData(2, 0.02)]
    public void Tight_limits_on_a_hundred_variations_take_no_more_templates_than_were_planted(int mostTemplates, double over)
    {
        var problem = new Planted(Slots: 20, Templates: 12) { MaxTemplates = mostTemplates, Over = over }.Problem(1);
        Assert.True(problem.Count >= 100);

        var plan = Improve(problem, FewestTemplates, null, Effort(10))!;
        for (int seed = 0; seed < 4 && plan.Templates.Length > 12; seed++)
        {
            plan = Improve(problem, FewestTemplates, plan, Effort(300), seed)!;
        }

        Assert.InRange(plan.Templates.Length, 1, 12);
    }

    [Theory]
    [InlineData(1_500, true)]
    [InlineData(1, false)]
    public void Under_costs_the_count_is_bisected_if_templates_cost_more_than_the_overs_could(double price, bool pays)
    {
        var problem = new Planted(Slots: 8, Templates: 14) { Over = 0.02 }.Problem(1);
        var start = WrappedPlan.Build(problem, Effort(1))!;
        var portfolio = new Portfolio(off: Heuristic.GuidedAnnealing);

        var plan = new Restarts(problem, new(price, int.MaxValue), new(), portfolio, new(0), Effort(200)).Improve(start);

        Assert.Equal(pays, plan.Templates.Length < start.Templates.Length / 2);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.02, true)]
    public void Limits_too_narrow_for_the_grid_leave_all_the_effort_to_other_heuristics(double over, bool isTried)
    {
        var problem = new Planted(Slots: 8, Templates: 6) { Over = over, ShortestRun = 100_000 }.Problem(1);
        var start = WrappedPlan.Build(problem, Effort(1))!;
        var budget = Effort(50);

        new Restarts(problem, FewestTemplates, new(), new(), new(0), budget).Improve(start);

        Assert.Equal(isTried, budget.Spent > 0);
    }

    [Fact]
    public void On_a_large_order_it_beats_the_neighbourhood_search_at_equal_effort()
    {
        var problem = Problem.Of(RandomOrders.Shop(5, 160, 20));
        var goal = new Goal(1000, int.MaxValue);
        var start = Improve(problem, goal, null, Effort(20))!;

        var annealed = Improve(problem, goal, start, Effort(400))!;
        var searched = LargeNeighbourhoodSearch.Improve(problem, goal, start, new(), new(), new(0), Effort(400));

        Assert.Same(annealed, goal.Better(searched, annealed));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void A_good_plan_gives_good_ones_with_one_template_more_or_fewer(int change)
    {
        var problem = Problem.Of(RandomOrders.Shop(3, 70, 10));
        var ten = Improve(problem, new(0, 10), null, Effort(150))!;
        var goal = new Goal(0, 10 + change);

        var reshaped = Enumerable.Range(0, 5).Select(seed => Improve(problem, goal, ten, Effort(60), seed)!).ToList();

        double mean = reshaped.Average(plan => plan.Total());
        Assert.All(reshaped, plan => Assert.Equal(10 + change, plan.Templates.Length));
        Assert.Equal(-change, Math.Sign(mean - ten.Total()));
        Assert.InRange(mean, problem.MaterialBound, 1.005 * Improve(problem, goal, null, Effort(400))!.Total());
    }

    [Fact]
    public void It_keeps_the_rules_on_sharing()
    {
        int found = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            var order = RandomOrders.Shop(seed, 30, 12) with { MaxInks = 3, MaxVariationsPerTemplate = 5 + (seed % 8) };
            var inked = order.Variations.Select((variation, i) => variation with { Inks = [$"Spot {i % (3 + (seed % 3))}"] });
            var problem = Problem.Of(order with { Variations = [.. inked], OverPercent = seed % 2 == 0 ? null : 10 });
            var start = FirstPlan.Build(problem, FewestTemplates, Effort(1))!;

            var plan = GuidedAnnealing.FewestSteps(problem, start, 9, new(seed), Effort(12));

            Assert.True(plan is null || problem.Allows(plan), $"seed {seed}");
            found += plan is null ? 0 : 1;
        }

        Assert.True(found > 12, $"{found} found");
    }

    private static Budget Effort(int milliseconds) => new(milliseconds * Budget.Millisecond);

    private static Draft? Improve(Problem problem, Goal goal, Draft? from, Budget budget, int seed = 0) =>
        new Improver(new ExactSearch()).Improve(problem, goal, from, seed, budget);
}
