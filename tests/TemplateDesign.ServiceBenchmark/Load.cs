using System.Globalization;

namespace TemplateDesign.ServiceBenchmark;

/// <summary>What happens when one host has more to do than it has cores for.</summary>
internal static class Load
{
    public static async Task BacklogAsync(int seconds)
    {
        using var rig = await Rig.StartAsync(["TemplateDesign__DeadlineSeconds=2"]);
        var clock = Stopwatch.StartNew();
        List<string> ids = [];
        while (ids.Count < 8)
        {
            ids.Add(await rig.Service.SubmitAsync((Orders.Endless with { TimeLimitSeconds = seconds }).ToJson()));
        }

        double[] ends = await Task.WhenAll(ids.Select(async id =>
        {
            // Only the plans are watched, so that no request helps a job along.
            await rig.Blobs.WaitForAsync($"jobs/{id}/plan.json");
            double end = clock.Elapsed.TotalSeconds;
            Assert.Equal("completed", (await rig.Service.WaitForEndAsync(id)).State);
            return end;
        }));
        Markdown.Table(
            "A backlog",
            $"Eight equal jobs of {seconds} s, with the deadline cut to 2 s. None fails.",
            "Each ended after", "First against last");
        Markdown.Row(string.Join(", ", ends.Select(end => Markdown.Time(end))), Markdown.Ratio(ends.Min() / ends.Max()));
    }

    public static Order ManyGroups()
    {
        var random = new Random(1);
        return new()
        {
            Slots = 8,
            Costs = new(Template: 100, Sheet: 0.1m),
            Variations = [.. Enumerable.Range(0, 10_000).Select(i =>
                new Variation($"V{i}", random.Next(500, 50_000)) { Group = $"G{i / 5}" })],
        };
    }

    public static async Task LimitsAsync()
    {
        Markdown.Table(
            "Time limits", "One job with a limit of 10 s, from its POST to its end.", "Job", "Time", "Solving time", "Status");
        await RowAsync("2,000 groups", ManyGroups(), width: 4);
        await RowAsync("Width 32 on two cores", Orders.Endless with { TimeLimitSeconds = 10 }, width: 32);

        static async Task RowAsync(string name, Order order, int width)
        {
            using var rig = await Rig.StartAsync([$"TemplateDesign__Width={width}"]);
            await rig.Service.SolveAsync(Orders.Catfood.ToJson(), "templates=4&method=cp&timeLimitSeconds=1");
            string id = await rig.Service.SubmitAsync(order.ToJson(), "sparse=true&brief=true");
            await rig.Blobs.WaitForAsync($"jobs/{id}/plan.json");
            var job = await Eventually.Async(() => rig.Service.GetAsync(id, "brief=true"), seen => seen.HasEnded);
            Assert.Equal("completed", job.State);
            Markdown.Row(
                name,
                Markdown.Time((At("endedAt") - At("createdAt")).TotalSeconds),
                Markdown.Time((double)job.Json["summary"]!["seconds"]!),
                (string)job.Json["summary"]!["status"]!);

            DateTimeOffset At(string field) => DateTimeOffset.Parse((string)job.Json[field]!, CultureInfo.InvariantCulture);
        }
    }
}
