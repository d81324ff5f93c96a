using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Planning;
using TemplateDesign.Tests.Support;

namespace TemplateDesign.Tests.Planning;

/// <summary>The bound as the planner drives it, with outcomes in any sequence and all state through JSON.</summary>
public sealed class BoundPlanningTests
{
    private const long Slice = 48 * Budget.Millisecond;

    private static readonly Order Labels = RandomOrders.Shop(3, 40, 5) with { EffortLimit = 600 };

    [Theory]
    [InlineData(1)]
    [InlineData(250)]
    public void With_costs_the_gap_is_well_under_what_counting_leaves(long runMultiple)
    {
        var order = Labels with { Costs = new(120, 0.07m), RunMultiple = runMultiple };

        var result = new Rehearsal(order, Slice, width: 3).Finish();

        decimal cost = result.Plan!.Cost!.Value, counted = order.Costs.Of(40 / 5, Problem.Of(order).MaterialBound * runMultiple);
        Assert.InRange(cost - result.CostLowerBound!.Value, 0, (cost - counted) / 3);
    }

    [Fact]
    public void With_a_cap_on_templates_the_sheets_are_bounded_well_above_the_floor()
    {
        var result = new Rehearsal(Labels with { Templates = 9 }, Slice, width: 3).Finish();

        long sheets = result.Plan!.Sheets;
        Assert.InRange(sheets - result.LowerBound!.Value, 0, (sheets - Problem.Of(Labels).MaterialBound) / 2);
    }

    [Fact]
    public void Under_tight_limits_more_templates_are_proved_needed_than_counting_shows()
    {
        var result = new Rehearsal(Labels with { OverPercent = 3 }, Slice, width: 3).Finish();

        Assert.InRange(result.TemplatesLowerBound!.Value, (40 / 5) + 2, result.Plan!.Templates.Count);
    }

    [Fact]
    public void A_cap_beyond_the_exact_search_is_proved_impossible()
    {
        var result = new Rehearsal(Labels with { OverPercent = 3, Templates = 9 }, Slice, width: 3).Finish();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
    }

    [Fact]
    public void A_plan_beyond_the_exact_search_is_proved_best_and_the_solve_ends_early()
    {
        var order = RandomOrders.Shop(7, 18, 2) with { Costs = new(100, 0.1m), EffortLimit = 20_000 };
        var rehearsal = new Rehearsal(order, Slice, width: 2);

        var result = rehearsal.Finish();

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.InRange(result.Plan!.Templates.Count, 9, 18);
        Assert.InRange(rehearsal.Planner.State.Effort.Total(), 0, 10_000 * Budget.Millisecond);
    }

    [Fact]
    public void Many_copies_of_few_quantities_are_proved_best_on_a_dozen_templates()
    {
        var result = new Rehearsal(Cards(), Slice, width: 2).Finish();

        Assert.Equal((SolveStatus.Optimal, 12, 18_709), (result.Status, result.Plan?.Templates.Count, result.Plan?.Sheets));
    }

    [Fact]
    public void The_bound_takes_over_once_plans_have_stalled_at_a_narrow_gap()
    {
        var rehearsal = new Rehearsal(Cards() with { EffortLimit = 2_000 }, Slice, width: 1);

        rehearsal.Finish();

        var effort = rehearsal.Planner.State.Effort;
        Assert.InRange((double)effort.Of(UnitKind.Bound) / effort.Of(UnitKind.Improve), 1.5, 7);
    }

    [Fact]
    public void Surveys_do_not_grow_with_the_effort_of_many_cores()
    {
        var order = Labels with { Costs = new(120, 0.07m), EffortLimit = 2_500 };
        var rehearsal = new Rehearsal(order, Slice, width: 16);

        rehearsal.Finish();

        long longest = rehearsal.Started.Where(unit => unit.Kind == UnitKind.Survey).Max(unit => unit.Effort);
        Assert.InRange(longest, 1, order.EffortLimit!.Value * Budget.Millisecond / 16 / 16);
    }

    [Fact]
    public void Exact_quantities_that_cannot_fill_their_sheets_are_proved_above_the_floor()
    {
        // 400 sheets have 4 slots too many, so one of eight templates would have to run 4 sheets or fewer.
        var order = OrderOf(5, [201, 241, 319, 326, 342, 567]) with { MaxRun = 60, OverPercent = 0 };

        var result = new Rehearsal(order, Slice, width: 2).Finish();

        Assert.Equal((SolveStatus.Optimal, 8, 401), (result.Status, result.Plan?.Templates.Count, result.Plan?.Sheets));
    }

    [Fact]
    public void An_order_that_the_search_proves_at_once_starts_no_bound()
    {
        var rehearsal = new Rehearsal(RandomOrders.Shop(1, 12, 12) with { Templates = 3 }, Slice, width: 2);

        Assert.Equal(SolveStatus.Optimal, rehearsal.Finish().Status);
        Assert.DoesNotContain(rehearsal.Started, unit => unit.Kind == UnitKind.Bound);
    }

    // Their fractional plans put a sliver of a template far from the rest, and only just run short of slots.
    private static Order Cards()
    {
        (long Quantity, int Copies)[] cards = [(250, 25), (500, 54), (1_000, 74), (2_500, 33), (5_000, 26), (10_000, 7)];
        return OrderOf(21, cards.SelectMany(card => Enumerable.Repeat(card.Quantity, card.Copies))) with
        {
            Costs = new(120, 0.15m) { MakeReadySheets = 150 },
        };
    }

    private static Order OrderOf(int slots, IEnumerable<long> quantities) => new()
    {
        Slots = slots,
        Variations = [.. quantities.Select((quantity, i) => new Variation($"V{i}", quantity))],
        AllowBlankSlots = true,
        EffortLimit = 15_000,
    };
}
