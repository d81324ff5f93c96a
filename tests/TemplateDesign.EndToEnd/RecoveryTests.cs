namespace TemplateDesign.EndToEnd;

/// <summary>Machines and storage fail in mid-solve, and the job still ends with the right plan.</summary>
public sealed class RecoveryTests
{
    /// <summary>How long a dead host's units stay hidden from the next. It is shortened only to save waiting.</summary>
    private const string QuickRedelivery =
        "AzureFunctionsJobHost__extensions__durableTask__storageProvider__workItemQueueVisibilityTimeout=00:00:10";

    [Fact]
    public async Task A_job_survives_its_host_being_killed_and_another_survives_storage_being_away()
    {
        using var azurite = await Azurite.StartAsync();
        using var link = new StorageLink(azurite);
        string killed;
        using (var doomed = await Service.StartAsync(link.ConnectionString, QuickRedelivery))
        {
            var stalled = link.StallReportOf(unit: 3);
            killed = await doomed.SubmitAsync(Orders.HerbsInThousands.ToJson());
            await stalled;
            await doomed.WaitForAsync(killed, job => job.Runs.Any(run => run.Outcome != "running"));
        }

        using var service = await Service.StartAsync(link.ConnectionString, QuickRedelivery);
        var resumed = await service.WaitForEndAsync(killed);
        resumed.AssertOptimal(Orders.HerbsInThousands, 2, 87_000);
        Assert.Equal(2, resumed.Runs.DistinctBy(run => run.Worker).Count());

        var writing = link.StallReportOf(unit: 3);
        string cutOff = await service.SubmitAsync(Orders.Catfood.ToJson());
        await writing;
        link.Cut();
        var refused = await service.PostAsync(Orders.Needing(5).ToJson(), idempotencyKey: "while away");
        var health = await service.Http.GetAsync("api/health");
        link.Restore();

        await refused.JsonAsync(HttpStatusCode.ServiceUnavailable);
        Assert.NotNull(refused.Headers.RetryAfter);
        Assert.Equal("unhealthy", (string?)(await health.JsonAsync(HttpStatusCode.ServiceUnavailable))["checks"]!["storage"]);
        (await service.WaitForEndAsync(cutOff)).AssertOptimal(Orders.Catfood, 2, Orders.CatfoodSheets);
        string retried = await service.SubmitAsync(Orders.Needing(5).ToJson(), idempotencyKey: "while away");
        (await service.WaitForEndAsync(retried)).AssertOptimal(Orders.Needing(5), 1, 5);
    }
}
