using System.Text;
using System.Text.Json.Nodes;
using TemplateDesign.Formats.Orders;
using TemplateDesign.Tests.Support;
using TemplateDesign.Verifier;

namespace TemplateDesign.Tests.Certifying;

/// <summary>What the verifier makes of orders, plans and damaged certificates.</summary>
public sealed class VerifierInputTests
{
    private static readonly Claimed Catfood = Claimed.Solved(PaperOrders.Catfood with { Templates = 2 });

    [Fact]
    public void The_verifier_references_none_of_ours_and_is_short()
    {
        Assert.All(typeof(Verdict).Assembly.GetReferencedAssemblies(), name => Assert.StartsWith("System.", name.Name));
        var files = Directory.GetFiles(Claimed.InRepository("src/TemplateDesign.Verifier"), "*.cs");
        Assert.InRange(files.SelectMany(File.ReadLines).Count(), 100, 999);
    }

    [Fact]
    public void The_specifications_example_proves_catfood()
    {
        string example = File.ReadAllText(Claimed.InRepository("docs/certificate-format.md")).Split("```")
            .Single(block => block.TrimStart().StartsWith(Certificate.Header, StringComparison.Ordinal));
        Assert.Equal(Outcome.Proved, Catfood.Verify(example.Trim()).Outcome);
        Assert.Equal(Outcome.Proved, Catfood.Verify(example.TrimStart().ReplaceLineEndings("\r\n")).Outcome);
        Assert.Equal(Outcome.Rejected, Catfood.Verify(example.Trim().Replace(" 417143", " 417144")).Outcome);
    }

    [Fact]
    public void It_works_out_the_same_limits_as_brute_force()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            var order = CertifiableOrders.Tiny(seed);
            Assert.Equal(
                order.Variations.Select(variation => BruteForce.Range(order, variation)),
                Claimed.Bare(order, "lowerBound", 0).Headline().Rules.Demands
                    .Select(one => (one.Least, one.Most == Basics.Unlimited ? long.MaxValue : one.Most)));
        }
    }

    [Fact]
    public void It_rejects_exactly_the_plans_that_the_checker_does()
    {
        int tried = 0, valid = 0;
        for (int seed = 0; seed < 250; seed++)
        {
            var (order, random) = (CertifiableOrders.Tiny(seed), new Random(seed));

            // A plan for a looser order breaks just the rules that were dropped.
            var plan = Solving.Solver.Solve(Looser(order, random) with { EffortLimit = 3 }, new() { Threads = 1 }).Plan;
            for (int k = 0; k < 8 && plan is not null; k++, tried++)
            {
                List<Template> templates = [.. plan.Templates.Select(one => one with { Group = null })];
                var changed = PlanFigures.Of(order, k == 0 ? templates : Changed(order, [.. templates], random));
                bool isValid = Checker.Check(order, changed) is [];
                Assert.True(
                    isValid == (Bare(order, changed).Verify(Claimed.NoClaims).Outcome == Outcome.Proved), $"Seed {seed}, {k}");
                valid += isValid ? 1 : 0;
            }
        }

        Assert.InRange(valid, tried / 20, tried * 9 / 10);
    }

    [Theory]
    [InlineData("status", "\"infeasible\"", "The status does not agree")]
    [InlineData("plan", "null", "The status does not agree")]
    [InlineData("lowerBound", "417144", "The plan itself is below")]
    [InlineData("costLowerBound", "1", "there are no costs")]
    [InlineData("assumedOverPercent", "10", "cannot assume that limit")]
    [InlineData("unbalancedPlan", "{}", "no plan that the order has balanced")]
    public void A_result_that_contradicts_itself_is_rejected(string field, string json, string message) =>
        AssertSays(
            Outcome.Rejected, message, Catfood.With(result => result[field] = JsonNode.Parse(json)).Verify(Claimed.NoClaims));

    [Theory]
    [InlineData("First", true)]
    [InlineData("Second", false)]
    [InlineData("Third", false)]
    public void A_group_keeps_to_one_die(string die, bool isValid)
    {
        var order = new Order { Variations = [new("A", 4)], Dies = [new("First", 1, new(1, 1)), new("Second", 1, new(1, 1))] };
        var plan = new Plan { Sheets = 4, Templates = [new(2, [1]) { Die = "First" }, new(2, [1]) { Die = die }] };
        Assert.Equal(isValid ? Outcome.Proved : Outcome.Rejected, Bare(order, plan).Verify(Claimed.NoClaims).Outcome);
    }

    [Theory]
    [InlineData("""{ "run": 1, "slots": [0, 2] }, { "run": 2, "slots": [2, 0] }""", true)]
    [InlineData("""{ "run": 2, "slots": [1, 1] }, { "run": 1, "slots": [2, 0] }""", false)]
    [InlineData("""{ "run": 1, "slots": [0, 2] }, { "run": 1, "slots": [2, 0] }, { "run": 1, "slots": [2, 0] }""", false)]
    public void A_balanced_plan_has_the_layouts_of_the_plan_that_is_proved(string templates, bool isValid)
    {
        var order = new Order { Slots = 2, Balance = true, Templates = 3, Variations = [new("A", 4), new("B", 2)] };
        var claimed = new Claimed(order, $$"""
            { "status": "optimal", "plan": { "templates": [ {{templates}} ] },
              "unbalancedPlan": { "templates": [ { "run": 2, "slots": [2, 0] }, { "run": 1, "slots": [0, 2] } ] } }
            """);
        Assert.Equal(isValid ? Outcome.Proved : Outcome.Rejected, claimed.Verify(Claimed.NoClaims).Outcome);
    }

    [Fact]
    public void Groups_that_can_share_their_templates_in_too_many_ways_are_refused_by_name()
    {
        Variation[] variations = [new("A", 5_000) { Group = "A" }, new("B", 5_000) { Group = "B" }];
        var claimed = Claimed.Bare(new() { Slots = 1, Templates = 9_000, Variations = variations }, "lowerBound", 1);
        string certificate = $"{Certificate.Header}\nclaim 0 1 1100 0 0 0\nempty\nclaim 1 1 1100 0 0 0\nempty\nend";
        AssertSays(Outcome.Refused, "templates: ", claimed.Verify(certificate));
    }

    [Fact]
    public void A_plan_that_misstates_its_totals_is_rejected()
    {
        var costed = Claimed.Solved(PaperOrders.Catfood with { Costs = new(1000, 0.01m), Templates = 1 });
        Verdict With(string field, decimal value) => costed.With(json => json["plan"]![field] = value).Verify(Claimed.NoClaims);
        AssertSays(Outcome.Rejected, "its sheets", With("sheets", 549_999));
        AssertSays(Outcome.Rejected, "its cost", With("cost", 6499.99m));
    }

    [Theory]
    [InlineData("""{ "slots": 2, "maxWidth": 3, "variations": [ { "quantity": 1 } ] }""", "maxWidth: The verifier")]
    [InlineData("""{ "slots": 2, "variations": [ { "quantity": 1, "beside": 2 } ] }""", "beside: The verifier does not cover")]
    [InlineData("""{ "dies": [ { "slots": 2, "only": 1 } ], "variations": [ { "quantity": 1 } ] }""", "only: The verifier")]
    [InlineData("""{ "item": "9x5cm", "sheet": "A3", "variations": [ { "quantity": 1 } ] }""", "slots: This is missing")]
    [InlineData("""{ "slots": 2, "slots": 3, "variations": [ { "quantity": 1 } ] }""", "not JSON of the right form")]
    [InlineData("""{ "slots": 2, "spoilagePercent": 5e11, "variations": [ { "quantity": 1000000000 } ] }""", "quantity: This")]
    [InlineData("""{ "formatVersion": 2, "slots": 2, "variations": [ { "quantity": 1 } ] }""", "formatVersion")]
    public void What_it_does_not_cover_is_refused_by_name(string order, string message) =>
        AssertSays(Outcome.Refused, message, Verdict.Of(
            Encoding.UTF8.GetBytes(order), """{ "status": "unknown" }"""u8.ToArray(), _ => { }));

    [Fact]
    public void It_knows_every_field_of_the_order_schema()
    {
        var schema = JsonNode.Parse(File.ReadAllText(Claimed.InRepository("docs/schemas/order.schema.json")))!;
        foreach (string field in schema["properties"]!.AsObject().Select(property => property.Key))
        {
            var order = JsonNode.Parse(OrderJson.WithSlots(Catfood.Order))!.AsObject();
            order.TryAdd(field, null);
            var verdict = Verdict.Of(
                Encoding.UTF8.GetBytes(order.ToJsonString()), Encoding.UTF8.GetBytes(Catfood.Result), _ => { });
            Assert.True(verdict.Outcome == Outcome.ProvedLess, verdict.Lines[0]);
        }
    }

    [Theory]
    [InlineData("", "Line 2 of the certificate")]
    [InlineData("claim 0 2 2 0 1 417143|cut 0 1 5|fit 0", "ends early")]
    [InlineData("claim 0 2 2 0 1 417143|end", "Line 3 of the certificate: The step is out of place")]
    [InlineData("end|claim 0 2 2 0 1 1|empty|end", "out of place")]
    [InlineData("claim 0 2 2 0 1 417143|trust|end", "no such step")]
    [InlineData("claim 0 2 2 0 1 4e5|empty|end", "malformed")]
    [InlineData("claim 0 2 2 0 1 99999999999999999999|empty|end", "malformed")]
    [InlineData("claim 1 2 2 0 1 1|empty|end", "out of range")]
    [InlineData("claim 0 2 10001 0 1 1|empty|end", "out of range")]
    [InlineData("claim 0 2 2 0 1 1|empty 0|end", "too many numbers")]
    [InlineData("claim 0 2 2 0 1 417143|empty|end", "This empty step does not rule")]
    [InlineData("claim 0 2 2 0 1 417143|bound|end", "This bound step does not rule")]
    [InlineData("claim 0 2 2 0 1 417143|pack|end", "This pack step does not rule")]
    [InlineData("claim 0 2 2 0 1 417143|count 0|end", "This count step does not rule")]
    [InlineData("claim 0 2 2 0 1 417143|fit 1 -1 0|end", "out of range")]
    [InlineData("claim 0 1 2 0 1 417143|fit 0|end", "fixed number of templates")]
    [InlineData("claim 0 9 9 0 1 417143|fit 0|end", "fixed number of templates")]
    [InlineData("claim 0 8 8 0 1 417143|full 0|end", "more work or memory")]
    [InlineData("claim 0 2 2 0 1 417143|duals 1 1 2 0 0 1100000 0 0|bound|end", "leave a run out")]
    [InlineData("claim 0 2 2 0 1 417143|duals 1 2 1 0 0 5 0 0 0 0 0 1100000 0 0|bound|end", "out of range")]
    public void A_damaged_certificate_is_rejected(string lines, string message) =>
        AssertSays(Outcome.Rejected, message, Catfood.Verify($"{Certificate.Header}\n{lines.Replace('|', '\n')}"));

    [Fact]
    public void Full_templates_may_not_be_assumed_where_blanks_are_allowed()
    {
        var order = new Order { Slots = 3, AllowBlankSlots = true, MaxOvers = 0, Variations = [new("A", 5), new("B", 5)] };
        string certificate = $"{Certificate.Header}\nclaim 0 1 1 0 0 1\nfull 0\nend";
        AssertSays(Outcome.Rejected, "This full step", Claimed.Bare(order, "templatesLowerBound", 2).Verify(certificate));
    }

    [Fact]
    public void A_certificate_past_a_limit_is_rejected()
    {
        const string Start = Certificate.Header + "\n", Claim = "claim 0 2 2 0 1 1\n";
        static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
        AssertSays(Outcome.Rejected, "must start with", Catfood.Verify("template-design-certificate 2\nend"));
        AssertSays(
            Outcome.Rejected, "too deep", Catfood.Verify(Start + Claim + Times("split 0 1\n", Basics.MostOpenRegions)));
        AssertSays(Outcome.Rejected, "too long", Catfood.Verify(Start + Claim + new string('1', Basics.MostBytesOfLine + 1)));
        AssertSays(Outcome.Rejected, "too many claims", Catfood.Verify(Start + Times(Claim + "empty\n", 1_001) + "end"));
        AssertSays(Outcome.Rejected, "too large", Verdict.Of(
            OrderJson.WithSlots(Catfood.Order), Encoding.UTF8.GetBytes(Catfood.Result), new byte[Basics.MostBytes + 1]));
    }

    private static void AssertSays(Outcome outcome, string message, Verdict verdict)
    {
        Assert.Contains(message, verdict.Lines[0]);
        Assert.Equal(outcome, verdict.Outcome);
    }

    /// <summary>The plan with no bounds and no stated figures, as placements or as slots.</summary>
    private static Claimed Bare(Order order, Plan plan) => new Claimed(order, """{ "status": "feasible" }""").With(result =>
        result["plan"] = System.Text.Json.JsonSerializer.SerializeToNode(new
        {
            templates = plan.Templates.Select(one => one.Run % 2 == 0
                ? (object)new { run = one.Run, die = one.Die, slots = one.Slots }
                : new { run = one.Run, die = one.Die, placements = one.Slots.Select(Placement) }),
        }));

    private static object Placement(int slots, int index) => new { variation = index + 1, slots };

    private static Order Looser(Order order, Random random) => random.Next(8) switch
    {
        0 => order with { MaxInks = null },
        1 => order with { MaxVariationsPerTemplate = null },
        2 => order with { MaxTemplatesPerVariation = null, Templates = order.Templates + 1 },
        3 => order with { MaxRun = null, MinRun = 1 },
        4 => order with { AllowBlankSlots = true, RunMultiple = 1 },
        5 when order.Dies is null => order with { Variations = [.. order.Variations.Select(one => one with { Group = null })] },
        6 => order with { Dies = order.Dies?.Select(die => die with { Groups = null }).ToList() },
        _ => order,
    };

    private static List<Template> Changed(Order order, List<Template> templates, Random random)
    {
        int j = random.Next(templates.Count), i = random.Next(order.Variations.Count), by = (2 * random.Next(2)) - 1;
        var one = templates[j];
        templates[j] = random.Next(4) switch
        {
            0 => one with { Run = one.Run + by },
            1 when one.Slots.Sum() + by > 0 =>
                one with { Slots = [.. one.Slots.Select((slots, k) => k == i ? Math.Max(0, slots + by) : slots)] },
            2 => one with { Die = order.Dies?[random.Next(order.Dies.Count)].Name },
            _ => one with { Run = Math.Max(1, one.Run / 2) },
        };
        return templates[j].Run == one.Run / 2
            ? [.. templates, templates[j] with { Run = one.Run - templates[j].Run }] : templates;
    }
}
