using Azure.Data.Tables;
using TemplateDesign.Functions.Orchestration;

namespace TemplateDesign.EndToEnd;

/// <summary>Small slices make an order go through as many units as a long solve would.</summary>
public sealed class LongSolveTests(LongSolveTests.Fixture fixture) : IClassFixture<LongSolveTests.Fixture>
{
    /// <summary>Its proof takes far more units than these tests wait for, and they stay small.</summary>
    private static readonly Order Hard = Orders.Magazine with { Templates = 5, OverPercent = null };

    private static readonly string[] SmallSlices =
    [
        "TemplateDesign__SliceMilliseconds=1", "TemplateDesign__Width=8", "TemplateDesign__SweepSeconds=60", Service.NoHeadStart,
    ];

    private readonly Service service = fixture.Service;

    [Fact]
    public async Task History_stays_bounded()
    {
        int units = SolveOrchestrator.UnitsPerHistory(width: 8);
        string id = await service.SubmitAsync(Hard.ToJson());
        await service.WaitForLogAsync(id, "begins a history in attempt 0,", times: 2);

        var job = await service.CancelAsync(id);

        job.Result.AssertValid(Hard);
        Assert.True(job.Runs.Length > units);
        Assert.Equal(Enumerable.Range(job.Runs[0].Id, job.Runs.Length), job.Runs.Select(run => run.Id));
        var history = new TableClient(fixture.Azurite.ConnectionString, "TemplateDesignHistory").QueryAsync<TableEntity>();
        int scheduled = await history.CountAsync(
            row => row.PartitionKey.StartsWith(id, StringComparison.Ordinal) && row.GetString("EventType") == "TaskScheduled");
        Assert.InRange(scheduled, 1, units - 1);
    }

    [Fact]
    public async Task Two_hosts_on_one_task_hub_share_a_jobs_units()
    {
        using var second = await Service.StartAsSecondAsync(fixture.Azurite.ConnectionString, SmallSlices);
        string id = await service.SubmitAsync(Hard.ToJson());

        await second.WaitForAsync(id, job => job.Runs.Select(run => run.Worker).OfType<string>().Distinct().Count() == 2);

        (await second.CancelAsync(id)).Result.AssertValid(Hard);
        await Task.WhenAll(service.WaitForLogAsync(id, "unit"), second.WaitForLogAsync(id, "unit"));
    }

    public sealed class Fixture : ServiceFixture
    {
        protected override Task<string[]> PrepareAsync() => Task.FromResult(SmallSlices);
    }
}
