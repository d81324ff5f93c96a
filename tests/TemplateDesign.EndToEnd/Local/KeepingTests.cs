using System.Diagnostics;
using System.Runtime.Versioning;

namespace TemplateDesign.EndToEnd.Local;

/// <summary>What <c>serve</c> has accepted stays, however it stops and whatever the disk does.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class KeepingTests : IAsyncLifetime
{
    private Serve serve = null!;

    public async Task InitializeAsync() => serve = await Serve.StartAsync();

    public Task DisposeAsync()
    {
        serve?.Dispose();
        return Task.CompletedTask;
    }

    [Fact]
    public async Task After_a_kill_jobs_keys_and_files_are_the_same_and_a_running_job_is_solved_again()
    {
        string[] ended =
        [
            (await serve.SolveAsync(Orders.PressRoom.ToJson(), "columns=2&sparse=true")).Id,
            (await serve.SolveAsync(Orders.Catfood.ToJson(), "underPercent=10&balance=true")).Id,
            (await serve.SolveAsync(Orders.Catfood.ToJson(), "templates=1")).Id,
            (await serve.SolveAsync(Orders.CatfoodCsv, Orders.Sizes)).Id,
            (await serve.CancelAsync(await serve.SubmitAsync(Orders.Endless.ToJson()))).Id,
        ];
        string running = await serve.SubmitAsync(Orders.Endless.ToJson(), idempotencyKey: "kept");
        string erased = await serve.SubmitAsync(Orders.Endless.ToJson());
        await serve.Http.DeleteAsync($"api/solves/{erased}?erase=true");
        string[] paths = ["", "/order", "/description", "/plan?format=html"];
        string[] links = [.. from id in ended from path in paths select $"api/solves/{id}{path}"];
        string[] before = await Task.WhenAll(links.Select(serve.Http.GetStringAsync));

        // What a kill in mid-write leaves.
        serve.Kill();
        await File.WriteAllTextAsync(serve.FileOf(ended[0]) + ".tmp", """{"formatVersion": 1,"id": "0""");
        await serve.RestartAsync();

        Assert.Equal(before, await Task.WhenAll(links.Select(serve.Http.GetStringAsync)));
        Assert.Equal([running, .. ended.Reverse()], await serve.ListAllAsync("limit=2"));
        Assert.Equal(running, await serve.SubmitAsync(Orders.Endless.ToJson(), idempotencyKey: "kept"));
        (await serve.WaitForAsync(running, job => job.State == "running" && job.HasPlan)).Result.AssertValid(Orders.Endless);
        Assert.Empty(Directory.GetFiles(serve.Folder, "*.tmp", SearchOption.AllDirectories));
    }

    /// <summary>The files are as version 1.2.0 wrote them. If this fails, add a migration and leave them alone.</summary>
    [Fact]
    public async Task A_folder_in_the_first_format_opens_whole_and_its_open_job_is_solved()
    {
        serve.Kill();
        foreach (string file in Directory.GetFiles(Repository.PathTo("tests/TemplateDesign.EndToEnd/Released/1.2.0/jobs")))
        {
            File.Copy(file, serve.FileOf(Path.GetFileNameWithoutExtension(file)));
        }

        await serve.RestartAsync();

        var ended = await serve.GetAsync(Assert.Single(await serve.ListAllAsync("reference=J-1042&state=completed")));
        Assert.Equal((SolveStatus.Optimal, 1215), (ended.Result.Status, ended.Result.AssertValid(Orders.PressRoom).Cost));
        Assert.Equal(ended.Id, await serve.SubmitAsync(Orders.PressRoom.ToJson(), idempotencyKey: "ended"));
        (await serve.WaitForEndAsync(Intake.Digest("key\nopen"))).AssertOptimal(Orders.Needing(5), 1, 5);
    }

    [Fact]
    public async Task A_request_to_terminate_ends_the_program_but_not_its_running_job()
    {
        string id = await serve.SubmitAsync(Orders.Endless.ToJson());
        await serve.WaitForAsync(id, job => job.HasPlan);

        using var signal = new ChildProcess(new ProcessStartInfo("sh", ["-c", $"kill {serve.ProcessId}"]));
        await serve.ExitAsync();
        await serve.RestartAsync();

        await serve.WaitForAsync(id, job => job.State == "running" && job.HasPlan);
    }

    [Fact]
    public async Task On_a_full_disk_an_order_is_refused_whole_and_can_be_sent_again()
    {
        const string Key = "full";
        File.CreateSymbolicLink(serve.FileOf(Intake.Digest($"key\n{Key}")) + ".tmp", "/dev/full");

        var refused = await serve.PostAsync(Orders.Needing(5).ToJson(), idempotencyKey: Key);

        Assert.Contains("free some space", (string)(await refused.JsonAsync(HttpStatusCode.ServiceUnavailable))["detail"]!);
        Assert.Empty(await serve.ListAllAsync(""));
        Assert.Empty(Directory.GetFiles(Path.Combine(serve.Folder, "jobs")));
        (await serve.WaitForEndAsync(await serve.SubmitAsync(Orders.Needing(5).ToJson(), idempotencyKey: Key)))
            .AssertOptimal(Orders.Needing(5), 1, 5);
    }

    [Fact]
    public async Task A_plan_that_cannot_be_saved_says_so_and_is_saved_once_it_can_be()
    {
        string id = await serve.SubmitAsync(Orders.Endless.ToJson());
        var obstacle = Directory.CreateDirectory(serve.FileOf(id) + ".tmp");

        var unsaved = await serve.CancelAsync(id);
        obstacle.Delete();
        await Eventually.Async(() => serve.GetAsync(id), job => !SaysUnsaved(job));
        await serve.RestartAsync();

        var saved = await serve.GetAsync(id);
        Assert.True(SaysUnsaved(unsaved));
        Assert.Equal(("cancelled", $"{unsaved.Json["result"]!["plan"]}"), (saved.State, $"{saved.Json["result"]!["plan"]}"));

        static bool SaysUnsaved(JobView job) => job.Result.Warnings.Any(warning => warning.Contains("could not be saved"));
    }

    [Fact]
    public async Task A_damaged_file_is_named_and_left_alone_and_the_other_jobs_open()
    {
        string[] ids = await Task.WhenAll(
            Enumerable.Range(1, 3).Select(async sheets => (await serve.SolveAsync(Orders.Needing(sheets).ToJson())).Id));
        serve.Kill();
        await File.WriteAllTextAsync(serve.FileOf(ids[0]), "");
        await File.WriteAllTextAsync(serve.FileOf(ids[1]), (await File.ReadAllTextAsync(serve.FileOf(ids[1])))[..^50]);

        await serve.RestartAsync();

        foreach (string id in ids[..2])
        {
            await (await serve.Http.GetAsync($"api/solves/{id}")).ProblemAsync(HttpStatusCode.NotFound, "id");
            await Eventually.Async(() => Task.FromResult(serve.Log), log => log.Contains(serve.FileOf(id)));
            Assert.True(File.Exists(serve.FileOf(id)));
        }

        Assert.Equal([ids[2]], await serve.ListAllAsync(""));
    }

    [Fact]
    public async Task A_small_job_ends_while_long_ones_hold_every_turn_and_a_waiting_job_gets_the_next()
    {
        List<string> longOnes = [];
        for (int i = 0; i < 6; i++)
        {
            longOnes.Add(await serve.SubmitAsync(Orders.Endless.ToJson()));
        }

        (await serve.SolveAsync(Orders.Needing(9).ToJson())).AssertOptimal(Orders.Needing(9), 1, 9);

        await Eventually.Async(() => serve.ListAllAsync("state=queued"), ids => ids.SequenceEqual([longOnes[5], longOnes[4]]));
        (await serve.CancelAsync(longOnes[5])).Result.AssertValid(Orders.Endless);
        await Task.WhenAll(longOnes[..4].Select(serve.CancelAsync));
        await serve.WaitForAsync(longOnes[4], job => job.State == "running");
    }
}
