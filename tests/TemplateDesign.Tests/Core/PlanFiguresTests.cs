using TemplateDesign.Tests.Support;

namespace TemplateDesign.Tests.Core;

public class PlanFiguresTests
{
    [Theory]
    [InlineData(158_000, 260_000, 2.65, 4.5)]
    [InlineData(142_000, 234_000, -7.67, -10)]
    public void The_deviations_are_those_of_the_papers_table_4(long first, long second, double overall, double largest)
    {
        var plan = PlanFigures.Of(PaperOrders.Catfood, [new(first, [0, 0, 0, 0, 0, 2, 7]), new(second, [1, 1, 1, 2, 2, 2, 0])]);
        Assert.Equal(
            (first + second, overall, largest), (plan.Sheets, plan.OverallDeviationPercent, plan.LargestDeviationPercent));
        Assert.Null(plan.Cost);
    }

    [Fact]
    public void Waste_is_overs_and_blanks_while_deviation_is_overs_and_unders()
    {
        var order = new Order { Slots = 4, Variations = [new("A", 17), new("B", 12), new("C", 0)] };

        var plan = PlanFigures.Of(order, [new(10, [2, 1, 0])]);

        Assert.Equal([new("A", 17, 20), new("B", 12, 10), new("C", 0, 0)], plan.Variations);
        Assert.Equal((13, 32.5, 5), (plan.Waste, plan.WastePercent, plan.TotalDeviation));
    }

    [Fact]
    public void A_templates_cost_falls_on_its_variations_by_their_slots()
    {
        var order = new Order
        {
            Slots = 4,
            Variations = [new("A", 300), new("B", 0), new("C", 140)],
            Costs = new(50, 0.5m) { MakeReadySheets = 20 },
        };

        var plan = PlanFigures.Of(order, [new(100, [3, 0, 1]), new(20, [0, 0, 2])]);

        Assert.Equal(180, plan.Cost);
        Assert.Equal([82.5m, 0, 27.5m + 70], plan.Variations.Select(variation => variation.Cost));
    }

    [Fact]
    public void Shares_add_up_to_the_cost_and_none_is_negative()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            // Thirds and sevenths use all of a decimal's digits, so that sums round.
            var random = new Random(seed);
            var costs = new Costs(random.Next(500) / 7m, random.Next(20) / (seed % 2 == 0 ? 1000m : 3000m));
            var templates =
                Enumerable.Range(0, 5).Select(_ => new Template(random.Next(1, 999), [1, .. random.GetItems([0, 1, 2], 6)]));

            var plan = PlanFigures.Of(PaperOrders.Catfood with { Costs = costs }, [.. templates]);

            Assert.Equal(plan.Cost, plan.Variations.Sum(variation => variation.Cost));
            Assert.All(plan.Variations, variation => Assert.True(variation.Cost >= 0));
        }
    }

    [Fact]
    public void A_sparse_layout_reads_as_the_full_one()
    {
        int[] full = [0, 3, 0, 0, 1, 2, 0];
        var sparse = new SparseSlots(full.Length, SparseSlots.Placements(full));
        Assert.Equal(full, sparse.AsEnumerable());
        Assert.Equal(full, Enumerable.Range(0, sparse.Count).Select(i => sparse[i]));
        Assert.Throws<ArgumentOutOfRangeException>(() => sparse[7]);
    }
}
