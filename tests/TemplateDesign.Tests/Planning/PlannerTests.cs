using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Planning;
using TemplateDesign.Tests.Support;

namespace TemplateDesign.Tests.Planning;

/// <summary>The planner alone, fed outcomes that the test makes up.</summary>
public class PlannerTests
{
    private static readonly Order Herbs = PaperOrders.Herbs with { RunMultiple = 1000, Templates = 2 };

    [Fact]
    public void Totals_near_the_floor_each_get_a_unit()
    {
        var searches = Start(Herbs, 5, out _).Where(unit => unit.Kind == UnitKind.Search);
        Assert.Equal([(84_000, 84_000), (85_000, 85_000), (86_000, 86_000), (87_000, 87_000L)],
            searches.Select(unit => (unit.MinSheets, unit.MaxSheets)));
    }

    [Fact]
    public void A_plan_stops_the_units_above_it_and_is_optimal_once_those_below_are_empty()
    {
        var units = Start(Herbs, 5, out var planner);
        Assert.Equal([units[3].Id, units[4].Id], planner.Accept(Found(units[0], 2, 86_000)));
        planner.Accept(Empty(units[2]));
        Assert.Equal((SolveStatus.Feasible, 84_000), (planner.Snapshot.Status, planner.Snapshot.LowerBound));
        planner.Accept(Empty(units[1]));
        Assert.Equal((SolveStatus.Optimal, 86_000), (planner.Snapshot.Status, planner.Snapshot.LowerBound));
    }

    [Fact]
    public void A_band_that_was_stopped_proves_nothing_and_is_searched_again()
    {
        var units = Start(Herbs, 2, out var planner);
        planner.Accept(Found(units[0], 2, 85_000));
        planner.Accept(new() { Unit = units[1].Id, Kind = OutcomeKind.Stopped, EffortSpent = 1, Bound = 84_000, Remainders = 1 });
        Assert.Equal(SolveStatus.Feasible, planner.Snapshot.Status);
        Assert.Contains(planner.Next(2), unit => unit.MinSheets == 84_000 && unit.Resume == new RemainderRef(units[1].Id, 0));
    }

    [Fact]
    public void A_remainder_that_has_waited_goes_before_those_of_a_later_unit()
    {
        var search = Start(Herbs, 2, out var planner)[1];
        planner.Accept(Unfinished(search, remainders: 2));
        var resumed = planner.Next(2).Single();
        planner.Accept(Unfinished(resumed, remainders: 2));

        Assert.Equal(new(search.Id, 0), resumed.Resume);
        Assert.Equal(new(search.Id, 1), planner.Next(2).Single().Resume);
    }

    [Theory]
    [InlineData(nameof(UnitKind.Search))]
    [InlineData(nameof(UnitKind.Bound))]
    [InlineData(nameof(UnitKind.Improve))]
    public void After_the_same_effort_units_are_shorter_on_many_cores(string kind)
    {
        Assert.InRange(2 * Longest(width: 32), 1, Longest(width: 1));

        long Longest(int width)
        {
            var order = RandomOrders.Shop(1, 30, 12) with { Templates = kind == nameof(UnitKind.Search) ? 4 : 7 };
            var planner = new Planner(PlannerState.For(new(order), 2_000 * Budget.Millisecond));
            planner.Adopt(0, order.Templates.Value, 51 * Problem.Of(order).MaterialBound / 50, relaxed: false);
            List<WorkUnit> units = [];
            while (planner.State.Effort.Total() < 15_000 * Budget.Millisecond)
            {
                units.AddRange(planner.Next(width));
                var unit = planner.Running[0];
                planner.Accept(Unfinished(unit, unit.Kind is UnitKind.Search or UnitKind.Bound ? unit.Remainders : 0));
            }

            return units.Where(unit => $"{unit.Kind}" == kind).Max(unit => unit.Effort);
        }
    }

    [Fact]
    public void An_outcome_that_arrives_twice_counts_once()
    {
        var units = Start(Herbs, 3, out var planner);
        planner.Accept(Empty(units[1]));
        Assert.Empty(planner.Accept(Empty(units[1]) with { Bound = 99_000 }));
        Assert.Equal(85_000, planner.Snapshot.LowerBound);
    }

    [Fact]
    public void A_plan_that_beats_a_proof_stops_the_solve()
    {
        var units = Start(Herbs, 2, out var planner);
        planner.Accept(Empty(units[1]));
        Assert.Throws<InvalidOperationException>(() => planner.Accept(Found(units[0], 2, 84_000)));
    }

    [Fact]
    public void A_proof_that_passes_a_plan_stops_the_solve()
    {
        var planner =
            new Planner(PlannerState.For(new(Herbs with { Templates = null, Costs = new(1_000_000, 1) }), Budget.Millisecond));
        planner.Adopt(part: 0, templates: 2, sheets: 87_000, relaxed: false);
        var ledger = new PartLedger(planner.State.Setup, 0, planner.State.Parts[0].Strict, relaxed: false);
        var unit = planner.Next(1)[0];
        ledger.Findings.SearchOf(3).RecordSurvey(ledger, 0, Empty(unit) with { Bound = 88_000 });
        Assert.Throws<InvalidOperationException>(() => planner.Accept(Empty(unit)));
    }

    [Fact]
    public void Only_a_better_plan_or_bound_counts_as_a_gain()
    {
        var units = Start(Herbs, 4, out var planner);
        int before = planner.State.Gains;
        planner.Accept(Empty(units[3]));
        Assert.Equal(before, planner.State.Gains);
        planner.Accept(Empty(units[1]));
        planner.Accept(Found(units[0], 2, 88_000));
        Assert.Equal(before + 2, planner.State.Gains);
    }

    [Fact]
    public void Counts_whose_floor_costs_too_much_are_never_searched()
    {
        var rehearsal = new Rehearsal(PaperOrders.Catfood with { Costs = new(2000, 0.1m) }, 32 * Budget.Millisecond, width: 1);
        var result = rehearsal.Finish();
        Assert.Equal((SolveStatus.Optimal, 45_714.3m), (result.Status, result.CostLowerBound));
        Assert.Equal(2, rehearsal.Started.Where(unit => unit.Kind == UnitKind.Search).Max(unit => unit.Templates));
    }

    [Fact]
    public void After_a_proof_an_equal_plan_with_a_template_fewer_is_looked_for_but_not_for_ever()
    {
        var order = RandomOrders.Shop(1, 14, 6) with { Templates = 7 };
        var planner = new Planner(PlannerState.For(new(order), 48 * Budget.Millisecond));
        planner.Adopt(0, 7, Problem.Of(order).MaterialBound, relaxed: false);

        var units = Fruitless(planner, 10_000).FindAll(unit => unit.Kind != UnitKind.Survey);

        Assert.Equal((true, SolveStatus.Optimal), (planner.IsDone, planner.Snapshot.Status));
        Assert.Equal(6, units.Max(unit => unit.Templates));
        Assert.Equal(PlannerTuning.Default.TieEffort, units.Sum(unit => unit.Effort), 1e-2 * PlannerTuning.Default.TieEffort);
    }

    [Fact]
    public void Replaying_the_same_outcomes_starts_the_same_units()
    {
        var order = PaperOrders.Magazine with { Templates = 3 };
        Rehearsal first = new(order, Budget.Millisecond, 4, seed: 7), second = new(order, Budget.Millisecond, 4, seed: 7);
        Assert.Equal(240_000, first.Finish().Plan!.Sheets);
        second.Finish();
        Assert.Equal(first.Started, second.Started);
        Assert.Contains(first.Started, unit => unit.Resume is { Index: 1 });
    }

    [Fact]
    public void A_row_without_a_plan_of_its_own_is_surveyed_before_those_that_have_one()
    {
        var surveyed = UnitsAfterPlans(200).Where(unit => unit.Kind == UnitKind.Survey).Select(unit => unit.Templates);

        Assert.Equal([28, 29], surveyed.Take(2));
    }

    /// <summary>The units that follow plans of 27, 30 and 31 templates, when none finds or proves anything.</summary>
    private static List<WorkUnit> UnitsAfterPlans(int count)
    {
        var order = RandomOrders.Shop(1, 100, 4) with { Costs = new(100, 1) };
        var planner = new Planner(PlannerState.For(new(order), 48 * Budget.Millisecond));
        long floor = Problem.Of(order).MaterialBound;
        planner.Adopt(0, 27, floor + 9_000, relaxed: false);
        planner.Adopt(0, 30, floor + 1_000, relaxed: false);
        planner.Adopt(0, 31, floor + 950, relaxed: false);
        return Fruitless(planner, count);
    }

    private static List<WorkUnit> Fruitless(Planner planner, int count)
    {
        List<WorkUnit> units = [];
        while (units.Count < count && planner.Next(1) is [var unit])
        {
            units.Add(unit);
            planner.Accept(Unfinished(unit, remainders: 0));
        }

        return units;
    }

    private static List<WorkUnit> Start(Order order, int width, out Planner planner)
    {
        planner = new Planner(PlannerState.For(new(order), Budget.Millisecond));
        return planner.Next(width);
    }

    private static UnitOutcome Unfinished(WorkUnit unit, int remainders) =>
        new() { Unit = unit.Id, Kind = OutcomeKind.Unfinished, EffortSpent = unit.Effort, Bound = 0, Remainders = remainders };

    private static UnitOutcome Empty(WorkUnit unit) =>
        new() { Unit = unit.Id, Kind = OutcomeKind.Empty, EffortSpent = 1, Bound = unit.MaxSheets + 1000 };

    private static UnitOutcome Found(WorkUnit unit, int templates, long sheets) =>
        Empty(unit) with { Kind = OutcomeKind.Plan, Bound = unit.MinSheets, Plan = new(unit.Id, unit.Part, templates, sheets) };
}
