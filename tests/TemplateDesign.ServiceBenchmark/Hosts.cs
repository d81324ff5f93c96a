namespace TemplateDesign.ServiceBenchmark;

/// <summary>Checks the simulation of the fan-out against real hosts, each of which runs one unit at a time.</summary>
internal static class Hosts
{
    private const int Slice = 400;

    // The fan-out benchmark's four-templates.
    private static readonly Order Proof =
        RandomOrders.Of(40, 48, 100_000, seed: 1) with { Templates = 4, TimeLimitSeconds = Limits.Seconds };

    public static async Task CompareAsync()
    {
        var (one, two) = (await MeasureAsync(hosts: 1), await MeasureAsync(hosts: 2));

        // One host runs the very units of the simulation, so it gives the speed of a core and the time of a trip.
        var counted = new Simulation(Slice, Slowdown: 1, Hop: 0).Run(Proof, width: 1);
        Assert.Equal((counted.Units, one.Sheets), (one.Units, two.Sheets));
        var fitted = new Simulation(Slice, 1000 * one.Work / counted.Work, 1000 * (one.Time - one.Work) / one.Units);
        var predicted = fitted.Run(Proof, width: 2);

        Markdown.Table(
            "The simulation beside real hosts",
            $"One proof, from its POST to its end. On one host a unit took {fitted.Slowdown:0.00} times its counted effort. "
            + "The simulation is given that, and one host's time between units as its hop, so at width 1 it agrees.",
            "Where", "Width", "Units", "Work", "Between units", "Time", "Speed-up");
        Row("One host", 1, one.Units, one.Work, one.Time);
        Row("Two hosts", 2, two.Units, two.Work, two.Time);
        Row("Simulated", 2, predicted.Units, predicted.Work / 1000, predicted.Time / 1000);

        void Row(string where, int width, int units, double work, double time) => Markdown.Row(
            where,
            $"{width}",
            $"{units}",
            Markdown.Time(work),
            Markdown.Time(((width * time) - work) / units),
            Markdown.Time(time),
            Markdown.Ratio(one.Time / time));
    }

    private static async Task<(int Units, double Work, double Time, long Sheets)> MeasureAsync(int hosts)
    {
        using var rig = await Rig.StartDirectAsync(
            Service.NoHeadStart,
            $"TemplateDesign__Width={hosts}",
            $"TemplateDesign__SliceMilliseconds={Slice}",
            "AzureFunctionsJobHost__extensions__durableTask__maxConcurrentActivityFunctions=1");
        using var second = hosts == 2 ? await rig.StartSecondHostAsync() : null;

        // A few seconds of the same order have each worker compile its code, while the hosts share out the task hub.
        await SolveAsync(Proof with { TimeLimitSeconds = 3 });
        await Eventually.Async(
            () => rig.ReadHubAsync("Partitions", "CurrentOwner"),
            owners => owners.CountBy(owner => owner ?? "").All(owned => owned.Key != "" && owned.Value == owners.Length / hosts));
        var job = await SolveAsync(Proof);

        Assert.Equal(SolveStatus.Optimal, job.Result.Status);
        Assert.Equal(hosts, job.Runs.DistinctBy(run => run.Worker).Count());
        double work = job.Json["runs"]!.AsArray().Sum(run => (double)run!["seconds"]!);
        var time = (DateTimeOffset)job.Json["endedAt"]! - (DateTimeOffset)job.Json["createdAt"]!;
        return (job.Runs.Length, work, time.TotalSeconds, job.Result.Plan!.Sheets);

        // Reading a job builds its result, which would take a core from it.
        async Task<JobView> SolveAsync(Order order)
        {
            string id = await rig.Service.SubmitAsync(order.ToJson());
            await rig.Blobs.WaitForAsync($"jobs/{id}/plan.json");
            return await rig.Service.WaitForEndAsync(id);
        }
    }
}
