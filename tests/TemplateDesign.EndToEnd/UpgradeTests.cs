using System.Text.Json;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Orchestration;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.EndToEnd;

/// <summary>
/// Each file in Released is a job in mid-solve, as that release stored it, with the plan that the release went on to prove.
/// The files must never be recorded again.
/// </summary>
public sealed class UpgradeTests
{
    [Theory]
    [InlineData("1.0.0/assumed-limit")]
    [InlineData("1.0.0/costs")]
    [InlineData("1.0.0/four-templates")]
    public async Task A_job_in_flight_replays_unit_for_unit_and_ends_with_the_same_proof(string name)
    {
        byte[] file = await File.ReadAllBytesAsync(Repository.PathTo($"tests/TemplateDesign.EndToEnd/Released/{name}.json"));
        var (job, outputs, state, receipts, templates, sheets) =
            JsonSerializer.Deserialize<Recording>(file, ServiceJson.Options)!;
        using var hub = new Hub(job.Order, state.Deserialize<SolveState>()!);
        foreach (var (unit, output) in outputs)
        {
            hub.Stored.Add(new(unit, 0), output);
        }

        foreach (var receipt in receipts.Deserialize<UnitReceipt[]>()!)
        {
            await hub.AnswerAsync(Assert.Single(hub.Waiting, request => request.Assignment.Matches(receipt.Assignment)), receipt);
        }

        Assert.Contains(hub.Waiting, request => request.Assignment.Unit.Resume is not null);
        await hub.LandAllAsync();
        hub.Result().AssertOptimal(job.Order, templates, sheets);
    }

    // The state and the receipts come from the orchestration's history, which spells its JSON in the default way.
    private sealed record Recording(
        Job Job, Dictionary<int, UnitOutput> Outputs, JsonElement State, JsonElement Receipts, int Templates, long Sheets);
}
