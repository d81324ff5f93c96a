using System.Net;

namespace TemplateDesign.ServiceBenchmark;

/// <summary>Times and costs, beside the command line's where it has any.</summary>
internal static class Speed
{
    // The wrapper script builds it.
    private static readonly string Tool = Repository.PathTo("src/TemplateDesign.Cli/bin/Release/net10.0/template-design");
    private static readonly string Catfood = Repository.PathTo("samples/catfood.json");

    public static async Task NewWorkerAsync(int rounds)
    {
        string order = Repository.PathTo("tests/TemplateDesign.ServiceBenchmark/hard-4-n40-s48-t4.json");
        Markdown.Table(
            "A hard order on a new worker",
            "hard-4-n40-s48-t4 to its proof. Each round starts a new service, and this is its first request.",
            "Round", "Command line", "Service", "Ratio", "Its solving time", "The same again");
        for (int round = 1; round <= rounds; round++)
        {
            var (alone, expected) = await CommandLineAsync(order);
            using var rig = await Rig.StartDirectAsync();
            var (first, job) = await PostAsync(rig.Service, order);
            var (second, _) = await PostAsync(rig.Service, order);
            Assert.Equal((SolveStatus.Optimal, expected.Plan!.Sheets), (job.Result.Status, job.Result.Plan!.Sheets));
            Markdown.Row(
                $"{round}",
                Markdown.Time(alone),
                Markdown.Time(first),
                Markdown.Ratio(first / alone),
                Markdown.Time(job.Result.Seconds),
                Markdown.Time(second));
        }
    }

    public static async Task SmallJobAsync()
    {
        const int Times = 11;
        using var rig = await Rig.StartAsync([]);
        Markdown.Table(
            "Catfood",
            $"A POST with `wait`, {Times} times. Calls are all that reach storage meanwhile, whatever they are for.",
            "Where", "Median", "Slowest", "Median calls to storage");
        await RowAsync("Command line", Times, () => CommandLineAsync(Catfood));
        await RowAsync("Service, first request", 1, SolveAsync);
        await RowAsync("Service", Times, SolveAsync);
        string[] longOnes =
            await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => rig.Service.SubmitAsync(Orders.Endless.ToJson())));
        await Task.WhenAll(longOnes.Select(id => rig.Service.WaitForLogAsync(id, "unit")));
        await RowAsync("Service, beside two long jobs", Times, SolveAsync);

        async Task<(double, SolveResult)> SolveAsync()
        {
            var (seconds, job) = await PostAsync(rig.Service, Catfood);
            return (seconds, job.Result);
        }

        async Task RowAsync(string where, int times, Func<Task<(double Seconds, SolveResult Result)>> solve)
        {
            List<(double Seconds, double Calls)> seen = [];
            while (seen.Count < times)
            {
                int before = rig.Link.Requests.Count;
                var (seconds, result) = await solve();
                result.AssertOptimal(Orders.Catfood, 2, Orders.CatfoodSheets);
                seen.Add((seconds, rig.Link.Requests.Count - before));
            }

            Markdown.Row(
                where,
                Markdown.Time(Median(seen.Select(each => each.Seconds))),
                Markdown.Time(seen.Max(each => each.Seconds)),
                where == "Command line" ? Markdown.Nothing : $"{Median(seen.Select(each => each.Calls))}");
        }
    }

    public static async Task BurstAsync()
    {
        const int Jobs = 160;
        using var rig = await Rig.StartDirectAsync();
        await PostAsync(rig.Service, Catfood);
        var began = DateTimeOffset.UtcNow;
        var jobs = await Task.WhenAll(Enumerable.Range(0, Jobs).Select(_ => rig.Service.SolveAsync(Orders.Catfood.ToJson())));
        Array.ForEach(jobs, job => job.AssertOptimal(Orders.Catfood, 2, Orders.CatfoodSheets));
        double[] ends = [.. jobs.Select(job => ((DateTimeOffset)job.Json["endedAt"]! - began).TotalSeconds).Order()];

        Markdown.Table(
            "A burst",
            $"{Jobs} orders of catfood posted at once, and when each ended.",
            "Jobs", "First", "A quarter", "Half", "All");
        Markdown.Row([$"{Jobs}", .. new[] { 0, Jobs / 4, Jobs / 2, Jobs - 1 }.Select(place => Markdown.Time(ends[place]))]);
    }

    public static async Task WaitersAsync()
    {
        using var rig = await Rig.StartAsync([]);
        string id = await rig.Service.SubmitAsync(Orders.Endless.ToJson());
        await rig.Service.WaitForLogAsync(id, "unit");
        Markdown.Table(
            "Callers who wait", "Each waits 20 s on one running job.", "Callers", "Calls to storage, the job's included");
        foreach (int callers in new[] { 1, 200 })
        {
            int before = rig.Link.Requests.Count;
            await Task.WhenAll(Enumerable.Range(0, callers).Select(_ => rig.Service.GetAsync(id, "wait=20&brief=true")));
            Markdown.Row($"{callers}", $"{rig.Link.Requests.Count - before:N0}");
        }
    }

    public static async Task LargeResultAsync()
    {
        using var rig = await Rig.StartDirectAsync();
        var order = Orders.Labels(10_000) with { Costs = Orders.Endless.Costs, EffortLimit = 20 };
        string id = await rig.Service.SubmitAsync(order.ToJson(), "brief=true");
        await Eventually.Async(() => rig.Service.GetAsync(id, "brief=true&wait=20"), job => job.HasEnded);
        Markdown.Table("A large result", "10,000 variations on 6 slots, as JSON.", "Form", "As it is", "With gzip");
        foreach (bool sparse in new[] { false, true })
        {
            Markdown.Row(sparse ? "`sparse`" : "Usual", await SizeAsync(sparse, "identity"), await SizeAsync(sparse, "gzip"));
        }

        async Task<string> SizeAsync(bool sparse, string coding)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, $"api/solves/{id}/plan?sparse={sparse}");
            request.Headers.AcceptEncoding.ParseAdd(coding);
            var content = (await rig.Service.Http.SendAsync(request)).EnsureSuccessStatusCode().Content;
            return $"{(await content.ReadAsByteArrayAsync()).Length / 1e6:0.00} MB";
        }
    }

    private static double Median(IEnumerable<double> figures) => figures.Order().ElementAt(figures.Count() / 2);

    private static async Task<(double Seconds, SolveResult Result)> CommandLineAsync(string order)
    {
        var clock = Stopwatch.StartNew();
        using var tool =
            Process.Start(new ProcessStartInfo(Tool, ["solve", order, "--format", "json"]) { RedirectStandardOutput = true })!;
        using var output = new MemoryStream();
        await tool.StandardOutput.BaseStream.CopyToAsync(output);
        await tool.WaitForExitAsync();
        return (clock.Elapsed.TotalSeconds, ResultReader.Read(output.ToArray()));
    }

    private static async Task<(double Seconds, JobView Job)> PostAsync(Service service, string order)
    {
        byte[] file = await File.ReadAllBytesAsync(order);
        var clock = Stopwatch.StartNew();
        var response = await service.PostAsync(file, "wait=60");
        double seconds = clock.Elapsed.TotalSeconds;
        return (seconds, await JobView.ReadAsync(response, HttpStatusCode.OK));
    }
}
