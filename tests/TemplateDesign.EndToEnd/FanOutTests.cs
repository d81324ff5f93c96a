using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.EndToEnd;

/// <summary>The orchestrator's loop on the real planner and solver, with the test choosing when each unit lands.</summary>
public sealed class FanOutTests
{
    private static readonly Order TwoTemplates = Orders.Catfood with { Templates = 2 };

    [Fact]
    public async Task A_plan_from_one_unit_narrows_the_band_of_another()
    {
        using Hub early = new(TwoTemplates, width: 2), late = new(TwoTemplates, width: 2);

        // One hub hears of the first plan before its searches go on. The other hears of it last.
        await early.LandAsync(early.Waiting.Single(request => request.Assignment.Unit.Kind == UnitKind.Improve));
        long bound = early.Progress.Standing.Plan!.Sheets;
        await early.LandAllAsync();
        while (late.Waiting.FirstOrDefault(request => request.Assignment.Unit.Kind == UnitKind.Search) is { } search)
        {
            await late.LandAsync(search);
        }

        Assert.InRange(bound, Highest(early) + 1, Highest(late));
        early.Result().AssertOptimal(TwoTemplates, 2, Orders.CatfoodSheets);

        static long Highest(Hub hub) =>
            hub.Sent.Select(request => request.Assignment.Unit)
                .Where(unit => unit.Kind == UnitKind.Search).Max(unit => unit.MaxSheets);
    }

    [Fact]
    public async Task A_plan_stops_the_running_units_above_it_and_no_others()
    {
        using var hub = new Hub(Orders.HerbsInThousands, width: 8);
        var units = hub.Sent.Select(request => request.Assignment.Unit);
        int[] above = [.. units.Where(unit => unit.MinSheets > 87_000).Select(unit => unit.Id)];

        await hub.LandAsync(hub.Waiting.Single(request => request.Assignment.Unit is { MinSheets: 87_000, MaxSheets: 87_000 }));

        Assert.NotEmpty(above);
        Assert.Equal(above, hub.Progress.Stop);
        await hub.LandAllAsync();
        hub.Result().AssertOptimal(Orders.HerbsInThousands, 2, 87_000);
    }

    [Fact]
    public async Task Another_units_proof_is_not_taken_and_the_unit_is_sent_again_under_a_new_name()
    {
        using var hub = new Hub(TwoTemplates);
        var holder = hub.Waiting.Single(request => request.Assignment.Unit
            is { Kind: UnitKind.Search, MinSheets: <= Orders.CatfoodSheets, MaxSheets: >= Orders.CatfoodSheets });
        var unit = holder.Assignment.Unit;

        // As after a crash: a unit with the same id, but one template, has rightly found its band empty.
        await hub.LandAsync(holder, ran: holder.Assignment with { Unit = unit with { Templates = 1 } });

        Assert.Contains(hub.Waiting, request => request.Assignment.Unit == unit && request.Assignment.Issue == 1);
        Assert.True(hub.Progress.Standing.LowerBound <= unit.MinSheets);
        await hub.LandAllAsync();
        hub.Result().AssertOptimal(TwoTemplates, 2, Orders.CatfoodSheets);
    }

    [Fact]
    public async Task A_unit_that_fails_stops_the_rest_and_the_job_keeps_its_plan_and_says_why()
    {
        using var hub = new Hub(Orders.Endless);
        await hub.LandAsync(hub.Waiting.First());

        await hub.LandAsync(hub.Waiting.First(), receipt => receipt with { Halt = Halt.Failed, Error = "The solver failed." });

        Assert.Equal(hub.Waiting.Select(request => request.Assignment.Unit.Id), hub.Progress.Stop);
        await hub.LandAllAsync();
        Assert.Equal((JobState.Failed, "The solver failed."), (hub.Finish.State, hub.Finish.Error));
        hub.Result().AssertValid(Orders.Endless);
    }

    [Fact]
    public async Task Time_in_a_queue_is_not_counted_and_time_side_by_side_is_counted_once()
    {
        using var hub = new Hub(Orders.Endless with { TimeLimitSeconds = 10 });

        foreach (var (start, seconds) in new[] { (1, 1), (0, 3), (600, 4) })
        {
            await hub.LandAsync(hub.Waiting.First(), receipt => receipt with { Time = Period(start, seconds) });
        }

        Assert.Equal((7, 3), (hub.Progress.Seconds, hub.Sent[^1].SecondsLeft));
        int sent = hub.Sent.Count;
        await hub.LandAsync(hub.Waiting.First(), receipt => receipt with { Time = Period(700, 3) });
        await hub.LandAllAsync();
        Assert.Equal((JobState.Completed, sent), (hub.Finish.State, hub.Sent.Count));

        static Period Period(int start, int seconds) => new(DateTime.UnixEpoch.AddSeconds(start), TimeSpan.FromSeconds(seconds));
    }

    [Fact]
    public async Task A_solve_carried_through_several_histories_keeps_its_proof()
    {
        var order = Orders.Magazine with { Templates = 3, OverPercent = null };
        using var hub = new Hub(order, unitsPerHistory: 3);

        await hub.LandAllAsync();

        Assert.True(hub.Histories > 1);
        hub.Result().AssertOptimal(order, 3, 240_000);
    }
}
