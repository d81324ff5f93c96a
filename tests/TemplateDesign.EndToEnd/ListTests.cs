namespace TemplateDesign.EndToEnd;

/// <summary>What an MIS does with its jobs: find them, read their orders back, and erase them.</summary>
[Collection(nameof(SharedService))]
public sealed class ListTests(ServiceFixture fixture)
{
    private readonly Service service = fixture.Service;

    [Fact]
    public async Task Jobs_are_listed_newest_first_a_page_at_a_time_by_reference_and_by_state()
    {
        const string Reference = "Job 47/11 ü&";
        string byReference = $"reference={Uri.EscapeDataString(Reference)}";
        List<string> ids = [];
        for (int i = 1; i <= 5; i++)
        {
            ids.Insert(0, (await service.SolveAsync((Orders.Needing(i) with { Reference = Reference }).ToJson())).Id);
        }

        string other = (await service.SolveAsync(Orders.Needing(1).ToJson(), "reference=another")).Id;
        string running = await service.SubmitAsync((Orders.Endless with { Reference = Reference }).ToJson());
        await service.WaitForAsync(running, job => job.State == "running");

        Assert.Equal([running, .. ids], await service.ListAllAsync($"{byReference}&limit=2"));
        Assert.Equal(ids, await service.ListAllAsync($"{byReference}&state=completed&limit=2"));
        Assert.Equal([running, other, ids[0]], (await service.ListAsync("limit=3")).Ids);
        Assert.Equal([running], await service.ListAllAsync($"{byReference}&state=running"));
        Assert.Contains(running, await service.ListAllAsync("state=running"));
        Assert.DoesNotContain(running, await service.ListAllAsync("state=queued"));
        await service.CancelAsync(running);
        Assert.Equal(running, (await service.ListAsync("state=cancelled")).Ids[0]);
        Assert.Empty(await service.ListAllAsync("reference=nobody"));
    }

    [Fact]
    public async Task A_list_shows_the_brief_form_of_ended_jobs_without_reading_them()
    {
        var job = await service.SolveAsync(Orders.Catfood.ToJson(), "reference=listed&columns=3");
        string brief = (await service.GetAsync(job.Id, "brief=true")).Json.ToJsonString();
        int before = fixture.Link.Requests.Count;

        var page = await service.ListAsync("reference=listed");

        Assert.Equal(brief, page.Json["jobs"]!.AsArray().Single()!.ToJsonString());
        Assert.Equal(("listed", 3), ((string?)job.Json["reference"], (int?)job.Json["columns"]));
        Assert.DoesNotContain(fixture.Link.Requests.Skip(before), request => request.Contains($"/jobs/{job.Id}"));
    }

    [Theory]
    [InlineData("state=compleetd", "state", "completed")]
    [InlineData("limit=0", "limit", "1 to 1000")]
    [InlineData("after=nonsense!", "after", "next")]
    [InlineData("refrence=7", "refrence", "reference")]
    public async Task A_bad_filter_is_refused_with_a_fix(string query, string field, string hint) => Assert.Contains(
        hint, await (await service.Http.GetAsync($"api/solves?{query}")).ProblemAsync(HttpStatusCode.BadRequest, field));

    [Fact]
    public async Task The_order_comes_back_as_it_was_read_and_can_be_posted_again()
    {
        string id = await service.SubmitAsync(Orders.CatfoodCsv, "slots=9&overPercent=10&reference=back", "read back");

        byte[] order = await service.Http.GetByteArrayAsync($"api/solves/{id}/order");

        Assert.Equal((Orders.Catfood with { Name = null, Reference = "back", TimeLimitSeconds = 10 }).ToJson(), order);
        Assert.Equal(id, await service.SubmitAsync(order, idempotencyKey: "read back"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Erasing_leaves_nothing_of_a_job_and_frees_its_key(bool running)
    {
        string key = $"erased {running}";
        string id = await service.SubmitAsync((running ? Orders.Endless : Orders.Catfood).ToJson(), "reference=erased", key);
        await (running ? service.WaitForLogAsync(id, "unit") : service.WaitForEndAsync(id));
        Assert.NotEmpty(await fixture.Blobs.MentionsAsync(id));

        var erased = await service.Http.DeleteAsync($"api/solves/{id}?erase=true");

        Assert.Equal(HttpStatusCode.NoContent, erased.StatusCode);
        await (await service.Http.GetAsync($"api/solves/{id}")).ProblemAsync(HttpStatusCode.NotFound, "id");
        await Eventually.Async(async () => string.Join('\n', await fixture.Blobs.MentionsAsync(id)), left => left == "");
        Assert.Equal(id, await service.SubmitAsync(Orders.Needing(7).ToJson(), idempotencyKey: key));
        (await service.WaitForEndAsync(id)).AssertOptimal(Orders.Needing(7), 1, 7);
        Assert.Equal(7, ResultReader.Read((await fixture.Blobs.WaitForAsync($"jobs/{id}/plan.json")).Content).Plan?.Sheets);
    }
}
