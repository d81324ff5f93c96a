using TemplateDesign.Functions.Uploads;

namespace TemplateDesign.EndToEnd;

/// <summary>The blob trigger as it runs in Azure. The test plays Event Grid, and so decides when events come.</summary>
[Collection(nameof(FanningService))]
public sealed class EventGridTests(FanningService.Fixture fixture)
{
    private readonly Service service = fixture.Service;
    private readonly Blobs blobs = fixture.Blobs;

    [Theory]
    [InlineData("repeat/order.json")]
    [InlineData("repeat/Größe 100%25 #1 {a}+b.json")]
    public async Task A_repeated_event_does_not_solve_twice(string path)
    {
        await blobs.UploadAsync(path, Orders.Catfood.ToJson());
        await Task.WhenAll(NotifyAsync(path), NotifyAsync(path));
        var plan = await blobs.WaitForAsync($"{path}.plan.json");
        var job = await service.WaitForEndAsync(plan.Details.Metadata["jobId"]);

        await NotifyAsync(path);
        await service.WaitForLogAsync(job.Id, "was submitted again", times: 2);

        job.AssertOptimal(Orders.Catfood, 2, Orders.CatfoodSheets);
        Assert.Equal(1, service.CountLogged(job.Id, "accepted"));
        Assert.Equal(job.Json.ToJsonString(), (await service.GetAsync(job.Id)).Json.ToJsonString());
    }

    [Fact]
    public async Task An_overwritten_orders_job_is_cancelled_and_leaves_the_plan_to_the_newer()
    {
        const string Path = "overwritten/order.json";
        await blobs.UploadAsync(Path, Orders.Endless.ToJson());
        string older = (await Upload.DownloadAsync(blobs.Orders, Path))!.JobId;
        await NotifyAsync(Path);
        await service.WaitForLogAsync(older, "accepted");

        await blobs.UploadAsync(Path, Orders.Needing(7).ToJson());
        await NotifyAsync(Path);

        var superseded = await service.WaitForEndAsync(older);
        Assert.Equal("cancelled", superseded.State);
        Assert.True(superseded.HasPlan);
        Assert.Equal(7, (await blobs.WaitForResultAsync(Path)).Plan?.Sheets);
    }

    [Fact]
    public void The_subscription_names_the_trigger() =>
        Assert.Contains(
            $"functionName=Host.Functions.{UploadTrigger.Name}&", File.ReadAllText(Repository.PathTo("infra/events.bicep")));

    private Task NotifyAsync(string path) => service.NotifyAsync(blobs.Orders.GetBlobClient(path));
}
