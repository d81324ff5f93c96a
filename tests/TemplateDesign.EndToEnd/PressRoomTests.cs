using System.Text;

namespace TemplateDesign.EndToEnd;

/// <summary>Groups, dies and inks, fanned out as the parts of one job.</summary>
[Collection(nameof(FanningService))]
public sealed class PressRoomTests(FanningService.Fixture fixture)
{
    /// <summary>Gloss: a template of the large die for each set of inks, 12,000 sheets in all. Matt: 300 of the small.</summary>
    private const decimal Cheapest = (2 * 150) + (12_000 * 0.07m) + 60 + (300 * 0.05m);

    private readonly Service service = fixture.Service;
    private readonly Blobs blobs = fixture.Blobs;

    [Fact]
    public async Task Over_HTTP_each_group_gets_its_cheapest_die_and_the_runs_name_their_parts()
    {
        var job = await service.SolveAsync(Orders.PressRoom.ToJson());

        AssertCheapest(job.Result);
        Assert.Contains(job.Runs, run => run.Part == ("gloss", "large"));
        Assert.Contains(job.Runs, run => run.Part == ("mätt", "small"));
        Assert.Equal(("J-1042", "J-1042"), ((string?)job.Json["reference"], job.Result.Reference));
        string ticket = await service.Http.GetStringAsync($"api/solves/{job.Id}/plan?format=text");
        Assert.All(["J-1042", "P-4", "mätt", "large"], text => Assert.Contains(text, ticket));
    }

    [Fact]
    public async Task By_upload_a_spreadsheet_takes_its_dies_from_the_folders_defaults()
    {
        const string Defaults = """
            { "dies": [{ "name": "small", "slots": 4, "costs": { "template": 60, "sheet": 0.05 } },
                       { "name": "large", "slots": 8, "costs": { "template": 150, "sheet": 0.07 } }],
              "nameColumn": "Name", "idColumn": "SKU", "groupColumn": "Stock", "inksColumn": "Inks", "timeLimitSeconds": 3600 }
            """;
        string rows = string.Concat(Orders.PressRoom.Variations.Select(
            each => $"{each.Name},{each.Id},{each.Group},{string.Join(' ', each.Inks)},{each.Quantity}\n"));
        await blobs.UploadAsync("room/defaults.json", Encoding.UTF8.GetBytes(Defaults));

        await blobs.UploadAsync(
            "room/jams.csv", Encoding.UTF8.GetBytes($"Name,SKU,Stock,Inks,Quantity\n{rows}"), ("maxInks", "2"));
        await service.NotifyAsync(blobs.Orders.GetBlobClient("room/jams.csv"));

        AssertCheapest(await blobs.WaitForResultAsync("room/jams.csv"));
        var job = await service.WaitForEndAsync((await blobs.WaitForAsync("room/jams.csv.plan.csv")).Details.Metadata["jobId"]);
        Assert.Equal("jams", (string?)job.Json["name"]);
    }

    [Fact]
    public async Task A_standing_too_large_for_the_custom_status_is_still_shown_while_the_job_runs()
    {
        var labels = Orders.Labels(3_000).Variations.Select((each, i) => each with { Group = $"Stock {i % 999}" });
        var order = Orders.Endless with { Variations = [.. Orders.Endless.Variations, .. labels] };
        string id = await service.SubmitAsync(order.ToJson(), "sparse=true&brief=true");

        var running = await Eventually.Async(
            () => service.GetAsync(id, "brief=true&wait=1"), job => job.HasEnded || job.Json["summary"]?["cost"] is not null);
        await service.Http.DeleteAsync($"api/solves/{id}?brief=true&wait=60");

        Assert.Equal("running", running.State);
        Assert.Contains(await Blobs.NamesAsync(blobs.Jobs, id), name => name.Contains("/snapshots/"));
        var ended = await Eventually.Async(() => service.GetAsync(id, "brief=true&wait=20"), job => job.HasEnded);
        Assert.InRange((decimal)ended.Json["summary"]!["cost"]!, 1, (decimal)running.Json["summary"]!["cost"]!);
    }

    private static void AssertCheapest(SolveResult result)
    {
        var plan = result.AssertValid(Orders.PressRoom);
        Assert.Equal((SolveStatus.Optimal, Cheapest), (result.Status, plan.Cost));
        Assert.Equal(["P-1", "P-2", "P-3", "P-4", "P-5"], plan.Variations.Select(variation => variation.Id));
    }
}
