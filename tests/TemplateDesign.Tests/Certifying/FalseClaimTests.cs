using TemplateDesign.Tests.Support;
using TemplateDesign.Verifier;

namespace TemplateDesign.Tests.Certifying;

/// <summary>Each claim here is false by the least that it can be, as brute force shows. No certificate may prove one.</summary>
public sealed class FalseClaimTests
{
    private const int MostTemplates = 3, Effort = 20;

    [Fact]
    public void No_certificate_proves_a_bound_that_a_plan_breaks()
    {
        int tried = 0, accepted = 0;
        for (int seed = 0; seed < 80; seed++)
        {
            var (order, random) = (CertifiableOrders.Tiny(seed), new Random(seed));
            foreach (var claimed in FalseBounds(order))
            {
                string honest = claimed.Certify(Effort).Certificate;
                string borrowed = (claimed with { Order = Harder(order, random) }).Certify(Effort).Certificate;
                string[] mutated = [.. Enumerable.Range(0, 6).Select(k => Mutate(k % 2 == 0 ? honest : borrowed, random))];
                foreach (string certificate in (string[])[honest, borrowed, .. mutated])
                {
                    var outcome = claimed.Verify(certificate).Outcome;
                    Assert.True(outcome is Outcome.ProvedLess or Outcome.Rejected, $"Seed {seed}: {claimed}\n{certificate}");
                    (tried, accepted) = (tried + 1, accepted + (outcome == Outcome.ProvedLess ? 1 : 0));
                }
            }
        }

        // Both ways of failing must be common, or the certificates are not reaching the mathematics.
        Assert.InRange(accepted, tried / 10, tried * 9 / 10);
    }

    [Fact]
    public void A_plan_that_is_not_the_best_is_never_verified_as_optimal()
    {
        int tried = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            var order = CertifiableOrders.Tiny(seed) with { Balance = false };
            var result = Solving.Solver.Solve(order with { EffortLimit = 30 }, new() { Threads = 1 });
            foreach (var plan in OtherPlans(order, result))
            {
                // With no bounds stated, the status alone must be held against the plan.
                var forged = new SolveResult { Status = SolveStatus.Optimal, Plan = plan };
                forged = forged with { AssumedOverPercent = result.AssumedOverPercent };
                if (Beats(order, result.Plan!, plan))
                {
                    Assert.Equal(Outcome.ProvedLess, Claimed.Of(order, forged).RoundTrip(Effort).Verdict.Outcome);
                    tried++;
                }
            }
        }

        Assert.InRange(tried, 30, int.MaxValue);
    }

    [Fact]
    public void The_bound_on_sheets_holds_for_the_plans_that_it_is_documented_to()
    {
        var catfood = PaperOrders.Catfood;
        var (one, two) = (Claimed.Solved(catfood with { Templates = 1 }), catfood with { Templates = 2 });
        var feasible = one.With(result => result["status"] = "feasible");

        // A cap on templates makes it a bound for all plans within the cap; otherwise it is one for the plan's own count.
        Assert.Equal(Outcome.ProvedLess, (feasible with { Order = two }).RoundTrip().Verdict.Outcome);
        Assert.Equal(Outcome.Proved, (feasible with { Order = catfood }).RoundTrip().Verdict.Outcome);

        // With dies, it is for the plan's die: a larger one would need fewer sheets, and so would a shorter run on this one.
        var dies = catfood with { Slots = 0, Dies = [new("Small", 9, new(1, 1)), new("Large", 18, new(1, 1))] };
        Outcome OnSmallDie(long run) => (feasible with { Order = dies }).With(result =>
        {
            result["lowerBound"] = run;
            result["plan"] = System.Text.Json.Nodes.JsonNode.Parse(
                $$"""{ "templates": [ { "run": {{run}}, "die": "Small", "slots": [1, 1, 1, 1, 1, 2, 2] } ] }""");
        }).RoundTrip().Verdict.Outcome;
        Assert.Equal((Outcome.Proved, Outcome.ProvedLess), (OnSmallDie(550_000), OnSmallDie(550_001)));
    }

    [Fact]
    public void A_plan_with_the_fewest_sheets_for_too_many_templates_is_not_optimal()
    {
        var claimed = Claimed.Solved(PaperOrders.Catfood with { Templates = 2 }) with { Order = PaperOrders.Catfood };
        Assert.Contains("templatesLowerBound: 1 is proved, but not 2.", claimed.RoundTrip().Verdict.Lines);
    }

    [Fact]
    public void An_order_is_not_infeasible_for_a_limit_that_was_only_assumed()
    {
        // Two slots make at least 2, which is over 10% too many. The planner then drops the limit, and says so.
        var order = new Order { Slots = 2, Variations = [new("A", 1)] };
        var forged = new Claimed(order, """{ "status": "infeasible", "assumedOverPercent": 10 }""");
        Assert.Equal(Outcome.ProvedLess, forged.RoundTrip().Verdict.Outcome);

        var (verdict, _) = Claimed.Solved(order).RoundTrip();
        Assert.Equal(Outcome.Proved, verdict.Outcome);
        Assert.Contains("no upper limit", verdict.Lines[^1]);
    }

    [Theory]
    [InlineData("claim 0 2 2 0 1 417143", 2, 417_143)]
    [InlineData("claim 0 2 2 0 1 417143", 1, 407_223)]
    [InlineData("claim 0 1 2 0 1 417143", 3, 407_223)]
    [InlineData("claim 0 2 2 100 3 1251629", 2, 417_143)]
    public void A_claim_holds_for_its_own_numbers_of_templates_and_no_further(string line, int templates, long sheets)
    {
        var part = Claimed.PartsOf(PaperOrders.Catfood).Single();
        long[] numbers = [.. line.Split(' ').Skip(2).Select(long.Parse)];
        part.Proved.Add(new(part, (int)numbers[0], (int)numbers[1], numbers[2], numbers[3], numbers[4]));
        part.Proved.Add(new(part, 1, 3, 0, 0, 0));
        Assert.Contains((templates, sheets), part.Possibilities());
    }

    private static IEnumerable<Claimed> FalseBounds(Order order)
    {
        var bests = BruteForce.Bests(order, order.Templates ?? MostTemplates);
        if (bests.Count == 0)
        {
            yield break;
        }

        yield return new(order, """{ "status": "infeasible" }""");
        yield return Claimed.Bare(order, "templatesLowerBound", bests.Min(best => best.Templates) + 1);
        yield return Claimed.Bare(order, "lowerBound", bests.Min(best => best.Sheets) + 1);
        if (order.Costs is not null || order.Dies is not null)
        {
            yield return Claimed.Bare(order, "costLowerBound", bests.Min(best => best.Cost) + 0.000_001m);
        }
    }

    /// <summary>The trade-off's plans that the order allows, and the best with one run a step longer.</summary>
    private static IEnumerable<Plan> OtherPlans(Order order, SolveResult result)
    {
        if (result.Plan is not { Templates: [var first, ..] templates })
        {
            return [];
        }

        var longer = PlanFigures.Of(order, [first with { Run = first.Run + order.RunMultiple }, .. templates.Skip(1)]);
        var rules = order with { OverPercent = result.AssumedOverPercent ?? order.OverPercent };
        return result.Options.Select(row => row.Plan).OfType<Plan>().Append(longer)
            .Where(plan => Checker.Check(rules, plan) is []);
    }

    private static bool Beats(Order order, Plan best, Plan other) =>
        best.Cost is not null ? best.Cost < other.Cost
        : order.Templates is not null ? best.Sheets < other.Sheets
        : (best.Templates.Count, best.Sheets).CompareTo((other.Templates.Count, other.Sheets)) < 0;

    /// <summary>A neighbouring order, for which the false claim may well be true.</summary>
    private static Order Harder(Order order, Random random) => random.Next(7) switch
    {
        0 => order with { AllowBlankSlots = false, MinRun = order.MinRun + 1, MaxRun = order.MaxRun + 1 },
        1 => order with { MaxInks = order.MaxInks is > 1 and var inks ? inks - 1 : null },
        2 => order with { MaxTemplatesPerVariation = 1 },
        3 => order with { OverPercent = 0 },
        4 when order.Slots > 1 => order with { Slots = order.Slots - 1 },
        _ => order with { Variations = [.. order.Variations.Select(one => one with { Quantity = one.Quantity * 5 / 4 })] },
    };

    /// <summary>Changes a number, often one of a claim, or a step's word.</summary>
    private static string Mutate(string certificate, Random random)
    {
        string[][] lines = [.. certificate.TrimEnd().Split('\n').Select(line => line.Split(' '))];
        var claims = Array.FindAll(lines, line => line[0] == "claim");
        string[] line = random.GetItems(claims.Length > 0 && random.Next(2) == 0 ? claims : lines, 1)[0];
        int at = line[0] == "claim" && random.Next(2) == 0 ? line.Length - 1 : random.Next(line.Length);
        line[at] = at == 0
            ? random.GetItems(["empty", "bound", "fit", "full", "pack"], 1)[0]
            : $"{long.Parse(line[at], null) + random.GetItems([-1, 1, 1, 2, 10, 1024], 1)[0]}";
        return string.Join('\n', lines.Select(words => string.Join(' ', words)));
    }
}
