namespace TemplateDesign.EndToEnd;

/// <summary>Small jobs and patient callers cost little, whatever else is going on.</summary>
[Collection(nameof(SharedService))]
public sealed class FairnessTests(ServiceFixture fixture)
{
    private readonly Service service = fixture.Service;

    [Fact]
    public async Task A_small_job_beside_two_long_ones_ends_where_it_is_accepted_and_still_lists_its_runs()
    {
        string[] longOnes = await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => service.SubmitAsync(Orders.Endless.ToJson())));

        var job = await JobView.ReadAsync(await service.PostAsync(Orders.Catfood.ToJson()), HttpStatusCode.Accepted);

        await Task.WhenAll(longOnes.Select(service.CancelAsync));
        job.AssertOptimal(Orders.Catfood, 2, Orders.CatfoodSheets);
        Assert.Contains(job.Runs, run => run.Kind == "search");
        Assert.InRange(fixture.Link.Requests.Count(request => request.Contains(job.Id)), 1, 15);
        Assert.Equal(0, service.CountLogged(job.Id, "begins a history"));
    }

    [Fact]
    public async Task A_job_that_outlasts_its_head_start_goes_on_from_its_plan_and_its_runs()
    {
        string id = await service.SubmitAsync(Orders.Endless.ToJson());

        var first = await service.WaitForAsync(id, job => job.State == "running");
        var last = await service.CancelAsync(id);

        Assert.True(last.Result.AssertValid(Orders.Endless).Cost <= first.Result.AssertValid(Orders.Endless).Cost);
        Assert.Equal(Enumerable.Range(1, last.Runs.Length), last.Runs.Select(run => run.Id));
        Assert.Equal(0, service.CountLogged(id, "unit 1:"));
    }

    [Fact]
    public async Task Callers_who_wait_on_one_job_share_one_watch()
    {
        const int Callers = 40;
        string id = await service.SubmitAsync(Orders.Endless.ToJson());
        var waiting = Task.WhenAll(Enumerable.Range(0, Callers).Select(_ => service.GetAsync(id, "wait=60&brief=true")));
        await Eventually.Async(() => Task.FromResult(Looks($"HEAD /devstoreaccount1/jobs/{id}.json")), looks => looks >= Callers);
        var (looksBefore, watched) = (Looks("end.json"), System.Diagnostics.Stopwatch.StartNew());

        await service.WaitForLogAsync(id, "unit", times: service.CountLogged(id, "unit") + 3);
        var (looks, mostForOne) = (Looks("end.json") - looksBefore, watched.Elapsed / TimeSpan.FromMilliseconds(25));
        await service.CancelAsync(id);

        // One watch pauses at least that long between looks, so a slow machine only makes this easier.
        Assert.InRange(looks, 0, mostForOne + 5);
        Assert.All(await waiting, job => Assert.Equal("cancelled", job.State));

        int Looks(string what) => fixture.Link.Requests.Count(request => request.Contains(id) && request.Contains(what));
    }
}
