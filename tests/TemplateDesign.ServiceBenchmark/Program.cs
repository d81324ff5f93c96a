// Runs parts of the service's benchmark on the test host and Azurite, and prints Markdown. A wrong answer throws.
using Microsoft.Extensions.Configuration;
using TemplateDesign.ServiceBenchmark;

string[] wanted = [.. args.TakeWhile(argument => !argument.StartsWith('-'))];
var options = new ConfigurationBuilder().AddCommandLine(args[wanted.Length..]).Build();
(string Name, string Summary, Func<Task> RunAsync)[] parts =
[
    ("new", "a hard order on a new worker [--rounds 3]", () => Speed.NewWorkerAsync(options.GetValue("rounds", 3))),
    ("small", "catfood alone and beside two long jobs, and its calls to storage", Speed.SmallJobAsync),
    ("burst", "160 small jobs at once", Speed.BurstAsync),
    ("waiters", "the calls to storage of 200 callers who wait on one job", Speed.WaitersAsync),
    ("large", "the size of a result for 10,000 variations", Speed.LargeResultAsync),
    ("backlog", "eight equal jobs on one host [--seconds 15]", () => Load.BacklogAsync(options.GetValue("seconds", 15))),
    ("limits", "how far 2,000 groups, and width 32, pass their time limit", Load.LimitsAsync),
    ("hosts", "one proof on one host and on two, beside the simulation of the fan-out", Hosts.CompareAsync),
    ("kills", "jobs with repeats, under three kills and an outage [--jobs 1000]",
        () => new Kills(options.GetValue("jobs", 1_000)).RunAsync()),
    ("outage", "uploads across a long outage [--seconds 600]", () => Recovery.OutageAsync(options.GetValue("seconds", 600))),
    ("upgrade", "jobs that a release leaves in mid-solve [--release 1.0.1|1.1.0]",
        () => Recovery.UpgradeAsync(options["release"] ?? "1.1.0")),
];

if (wanted is [] || wanted.Except(parts.Select(part => part.Name)).Any())
{
    Console.Error.WriteLine("Usage: tests/benchmark-service PART... [OPTION...]");
    Array.ForEach(parts, part => Console.Error.WriteLine($"  {part.Name,-8} {part.Summary}"));
    return 2;
}

foreach (string name in wanted)
{
    await parts.Single(part => part.Name == name).RunAsync();
}

return 0;
