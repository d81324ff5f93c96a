using Microsoft.DurableTask.Client;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;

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
        await early.LandAsync(early.Waiting.First(request => early.Describe(request).Kind == "improve"));
        long bound = early.Result().Plan!.Sheets;
        await early.LandAllAsync();
        while (late.Waiting.FirstOrDefault(request => late.Describe(request).Kind != "improve") is { } search)
        {
            await late.LandAsync(search);
        }

        Assert.InRange(bound, Highest(early) + 1, Highest(late));
        early.Result().AssertOptimal(TwoTemplates, 2, Orders.CatfoodSheets);

        static long Highest(Hub hub) =>
            hub.Sent.Select(hub.Describe).Where(unit => unit.Kind == "search").Max(unit => unit.MaxSheets);
    }

    [Fact]
    public async Task A_plan_stops_the_running_units_above_it_and_no_others()
    {
        using var hub = new Hub(Orders.HerbsInThousands, width: 8);
        int[] above = [.. hub.Sent.Where(request => hub.Describe(request).MinSheets > 87_000).Select(Id)];

        await hub.LandAsync(hub.Waiting.Single(request => hub.Describe(request) is { MinSheets: 87_000, MaxSheets: 87_000 }));

        Assert.NotEmpty(above);
        Assert.Equal(above, hub.Progress.Stop);
        await hub.LandAllAsync();
        hub.Result().AssertOptimal(Orders.HerbsInThousands, 2, 87_000);
    }

    [Fact]
    public async Task Another_units_proof_is_not_taken_and_the_unit_is_sent_again_under_a_new_name()
    {
        using var hub = new Hub(TwoTemplates);
        var request = hub.Waiting.First(request => hub.Describe(request).Kind == "search");
        long? bound = hub.Result().LowerBound;

        // As after a crash: the record under this unit's name is of a unit that read something else.
        var other = request.Assignment with { Sources = [new(9, 0)] };
        await hub.LandAsync(request, receipt => receipt with { Ran = other.Digest() });

        Assert.Contains(hub.Waiting, again => again.Assignment.Key() == new UnitKey(Id(request), 1));
        Assert.Equal((bound, null), (hub.Result().LowerBound, hub.Result().Plan));
        await hub.LandAllAsync();
        hub.Result().AssertOptimal(TwoTemplates, 2, Orders.CatfoodSheets);
    }

    [Fact]
    public async Task An_earlier_plan_stands_from_the_start_and_is_then_bettered_and_proved()
    {
        var order = TwoTemplates with { Variations = [new("None", 0), .. TwoTemplates.Variations], RunMultiple = 1000 };
        Template[] earlier = [new(261_000, [0, 1, 1, 1, 2, 2, 2, 0]), new(158_000, [0, 0, 0, 0, 0, 0, 2, 7])];
        using Hub hub = new(order, earlier: earlier), unfit = new(order, earlier: earlier[..1]);

        Assert.Equal((419_000, null), (hub.Result().AssertValid(order).Sheets, unfit.Result().Plan));
        await hub.LandAllAsync();
        hub.Result().AssertOptimal(order, 2, 418_000);
    }

    [Fact]
    public async Task A_stall_ends_the_solve_and_only_an_improvement_restarts_its_clock()
    {
        using var hub = new Hub(Orders.Magazine with { Templates = 5, OverPercent = null, StallSeconds = 2.5 }, width: 1);
        List<(long?, long?)> seen = [];

        while (hub.Waiting.FirstOrDefault() is { } request)
        {
            await hub.LandAsync(request, receipt => receipt with { Time = Period(start: seen.Count, seconds: 1) });
            seen.Add((hub.Result().Plan?.Sheets, hub.Result().LowerBound));
        }

        // The last improvement, then three units of a second each without one.
        Assert.Equal((JobState.Completed, SolveStatus.Feasible), (hub.Finish.State, hub.Result().Status));
        Assert.Single(seen[^4..].Distinct());
        Assert.Equal((null, 2.5), (hub.Sent[0].ReportWithinSeconds, hub.Sent[^1].ReportWithinSeconds));
        Assert.All(seen.CountBy(figures => figures), same => Assert.InRange(same.Value, 1, 4));
    }

    [Fact]
    public async Task A_unit_that_fails_stops_the_rest_and_the_job_keeps_its_plan_and_says_why()
    {
        using var hub = new Hub(Orders.Endless);
        await hub.LandAsync(hub.Waiting.First());

        await hub.LandAsync(
            hub.Waiting.First(), receipt => receipt with { Outcome = null, Halt = Halt.Failed, Error = "The solver failed." });

        Assert.Equal(hub.Waiting.Select(Id), hub.Progress.Stop);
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

        Assert.Equal((7, 3), (hub.Progress.Snapshot!.Seconds, hub.Sent[^1].SecondsLeft));
        int sent = hub.Sent.Count;
        await hub.LandAsync(hub.Waiting.First(), receipt => receipt with { Time = Period(700, 3) });
        await hub.LandAllAsync();
        Assert.Equal((JobState.Completed, sent), (hub.Finish.State, hub.Sent.Count));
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

    [Fact]
    public async Task Many_groups_travel_in_batches_and_an_earlier_plan_of_one_is_kept()
    {
        var order = new Order
        {
            Dies = [new("small", 2, new(40, 0.1m)), new("large", 4, new(60, 0.15m))],
            Variations = [.. Enumerable.Range(0, 600).Select(i =>
                new Variation($"V{i}", 100 + (i * i % 997)) { Group = $"G{i / 3}" })],
        };
        var alone = Solving.Solver.Solve(order with { EffortLimit = 1_000_000, TimeLimitSeconds = 3_600 });
        using var hub = new Hub(order, earlier: [.. alone.Plan!.Templates.Where(template => template.Group == "G7")]);

        Assert.Equal("G7", Assert.Single(hub.Result().Dies, die => die.Cost is not null).Group);
        await hub.LandAllAsync();
        Assert.Equal((SolveStatus.Optimal, alone.Plan.Cost), (hub.Result().Status, hub.Result().Plan!.Cost));
        Assert.InRange(hub.Sent.Count, 4, 199);
    }

    [Fact]
    public void An_orchestration_whose_input_is_too_large_to_be_shown_is_known_by_its_status()
    {
        const string Large = "http://127.0.0.1/devstoreaccount1/templatedesign-largemessages/input.json.gz";
        const string Theirs = """{"from":"another build"}""";
        string ours = System.Text.Json.JsonSerializer.Serialize(Message.Of("state"));
        (string Input, string? Status)[] own = [(ours, null), (Large, ours), (Large, null)];
        (string Input, string? Status)[] others = [(Theirs, null), ("{}", null), (Large, Theirs), ("", Theirs)];

        Assert.DoesNotContain(own, IsAnotherBuilds);
        Assert.All(others, shown => Assert.True(IsAnotherBuilds(shown)));

        static bool IsAnotherBuilds((string Input, string? Status) shown) =>
            new OrchestrationMetadata("Solve", "job") { SerializedInput = shown.Input, SerializedCustomStatus = shown.Status }
                .IsAnotherBuilds();
    }

    private static int Id(UnitRequest request) => request.Assignment.Unit.Id;

    private static Period Period(int start, int seconds) =>
        new(DateTime.UnixEpoch.AddSeconds(start), TimeSpan.FromSeconds(seconds));
}
