using System.Diagnostics;
using TemplateDesign.Certifying;
using TemplateDesign.Formats;
using TemplateDesign.Formats.Orders;
using TemplateDesign.Solving;
using TemplateDesign.Verifier;

namespace TemplateDesign.Benchmarks;

/// <summary>The size of certificates, and the times to make and check them beside the solve's.</summary>
internal static class Certificates
{
    private const int Seeds = 4, SolveSeconds = 10, Allowance = 10;

    /// <summary>The paper's cases, each trade's orders, or those of an <see cref="OrderList"/>.</summary>
    public static bool Print(string[] arguments)
    {
        string[] files = Array.FindAll(arguments, File.Exists);
        if (Settings.Parse([.. arguments.Except(files)], cap: 60, ["paper", .. ShopOrders.Trades]) is not { } settings)
        {
            return false;
        }

        Markdown.Table(
            "Certificates",
            $"A solve has {SolveSeconds} s, threads {settings.Threads}. A proof is certified on one, for up to {settings.Cap} s.",
            "Order", "Templates", "Solve", "Certify", "Ratio", "Verify", "Size", "Verdict");

        // Two quick proofs, one by cuts and one by duals, leave the code compiled.
        Variation[] many = [.. Enumerable.Range(1, 18).Select(i => new Variation($"V{i}", 500 + (i * i * 37)))];
        Measure("", PaperOrders.Catfood with { Templates = 3 }, settings);
        Measure("", new() { Slots = 2, Costs = new(100, 0.1m), MaxTemplatesPerVariation = 1, Variations = many }, settings);

        var orders = (files.Length > 0 ? files.SelectMany(OrderList.Read) : Generated(settings)).ToList();
        List<Proof> proofs = [];
        foreach (var proof in orders.Select(one => Measure(one.Name, one.Order, settings)).OfType<Proof>())
        {
            proofs.Add(proof);
            proof.Print();
        }

        var verified = proofs.FindAll(proof => proof.Outcome == Outcome.Proved);
        new Proof(
            $"All {verified.Count} that are verified", null, verified.Sum(proof => proof.Solve),
            verified.Sum(proof => proof.Certify), verified.Sum(proof => proof.Verify), verified.Sum(proof => proof.Bytes),
            Outcome.Proved).Print();
        int quick = verified.Count(proof => proof.Ratio <= Allowance);
        Console.WriteLine($"\nOf {orders.Count} orders, the solver proves {proofs.Count}. Of those, {verified.Count} are "
            + $"certified and verified, and {quick} are certified within {Allowance} times their solve.");
        return true;
    }

    private static IEnumerable<(string Name, Order Order)> Generated(Settings settings) =>
    [
        .. PaperOrders.Cases.Where(_ => settings.Includes("paper")).Select(paper => (paper.Name, paper.ToOrder(1))),
        .. from trade in ShopOrders.Trades.Where(settings.Includes)
           from seed in Enumerable.Range(1, Seeds)
           select ($"{trade} {seed}", ShopOrders.Of(trade, seed)),
    ];

    /// <summary>Null if the solver has no proof.</summary>
    private static Proof? Measure(string name, Order order, Settings settings)
    {
        var result = Solver.Solve(order with { TimeLimitSeconds = SolveSeconds }, new() { Threads = settings.Threads });
        if (result.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible))
        {
            return null;
        }

        using var written = new MemoryStream();
        ResultFormat.Json.Write(written, order, result);
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(settings.Cap));
        var clock = Stopwatch.StartNew();
        var (_, certificate) = Certifier.Certify(OrderJson.WithSlots(order), written.ToArray(), cancellation: limit.Token);
        double certifying = clock.Elapsed.TotalSeconds;
        var outcome = Verdict.Of(OrderJson.WithSlots(order), written.ToArray(), certificate).Outcome;
        double verifying = clock.Elapsed.TotalSeconds - certifying;
        return new(name, result.Plan?.Templates.Count, result.Seconds, certifying, verifying, certificate.Length, outcome);
    }

    private sealed record Proof(
        string Name, int? Templates, double Solve, double Certify, double Verify, int Bytes, Outcome Outcome)
    {
        // A result gives its time in whole milliseconds.
        public double Ratio => Certify / Math.Max(0.001, Solve);

        public void Print() => Markdown.Row(
            Name, $"{Templates}", Markdown.Time(Solve), Markdown.Time(Certify), Markdown.Ratio(Ratio), Markdown.Time(Verify),
            $"{Bytes / 1000.0:N1} kB", $"{Outcome}");
    }
}
