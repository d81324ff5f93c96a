using System.Text;
using System.Text.Json.Nodes;
using TemplateDesign.Formats;
using TemplateDesign.Tests.Support;

namespace TemplateDesign.Tests.Formats;

public class ResultJsonTests
{
    private const string BarePlan = """
        { "templates": [ { "run": 260000, "slots": [1,1,1,2,2,2,0] }, { "run": 157143, "slots": [0,0,0,0,0,2,7] } ] }
        """;

    [Fact]
    public void A_result_survives_writing_and_reading()
    {
        var assumed = Examples.ProvedCatfood().Result with { AssumedOverPercent = 10 };
        foreach (var result in new[] { assumed, Examples.UnderProduced().Result, Examples.Infeasible().Result })
        {
            byte[] written = Files.Bytes(output => ResultJson.Write(output, result));
            var read = ResultReader.Read(written);

            Assert.Equivalent(result, read);
            Assert.Equal(written, Files.Bytes(output => ResultJson.Write(output, read)));
        }
    }

    [Fact]
    public void Any_layout_is_written_on_one_line()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 200; trial++)
        {
            int[] slots = [.. Enumerable.Range(0, random.Next(30)).Select(_ => random.Next(3) == 0 ? random.Next(1001) : 0)];
            var result =
                new SolveResult { Status = SolveStatus.Optimal, Plan = new() { Sheets = 1, Templates = [new(1, slots)] } };

            Assert.Contains($"\"slots\": [{string.Join(',', slots)}]\n", Files.Text(output => ResultJson.Write(output, result)));
        }
    }

    [Fact]
    public void The_gap_is_in_cost_where_there_are_costs() =>
        Assert.Equal(10, (decimal)JsonNode.Parse(ResultFormat.Json.Text(Examples.UnderProduced()))!["gapPercent"]!);

    [Fact]
    public void The_gap_of_a_balanced_plan_is_that_of_the_plan_that_was_searched()
    {
        var (_, result) = Examples.UnderProduced();
        Assert.Equal(10, Gap.Percent(result with { Plan = result.Options[0].BalancedPlan }));
    }

    [Fact]
    public void A_tiny_gap_is_not_rounded_away() => Assert.Equal(0.01m, Gap.Percent(1_000_000, 999_999));

    [Fact]
    public void A_bare_plan_or_a_whole_result_is_checked_and_recounted()
    {
        foreach (string plan in new[] { BarePlan, ResultFormat.Json.Text(Examples.ProvedCatfood()) })
        {
            var report = JsonNode.Parse(Files.Text(PlanCheck.Of(Examples.Catfood, Encoding.UTF8.GetBytes(plan)).WriteJson))!;

            Assert.True((bool)report["valid"]!);
            Assert.Equal(417_143, (int)report["plan"]!["sheets"]!);
            Assert.Equal(1_100_001, (int)report["plan"]!["variations"]![6]!["made"]!);
        }
    }

    [Fact]
    public void A_request_with_a_broken_plan_gets_its_faults()
    {
        string order = File.ReadAllText(Files.Sample("catfood.json"));
        string request = $$"""{ "plan": {{BarePlan.Replace("157143", "157142")}}, "order": {{order}} }""";
        var report = JsonNode.Parse(Files.Text(PlanCheck.OfRequest(Encoding.UTF8.GetBytes(request)).WriteJson))!;

        Assert.False((bool)report["valid"]!);
        Assert.Equal("variations[6]", (string?)Assert.Single(report["faults"]!.AsArray())!["field"]);
        Assert.Null(report["plan"]);
    }

    [Theory]
    [InlineData("""{ "plan": { "templates": [ { "run": 1.5, "slots": [] } ] } }""", "plan.templates[0].run")]
    [InlineData("""{ "plan": { "templates": [ { "slots": [1] } ] } }""", "plan.templates[0].run")]
    [InlineData("""{ "plan": { "templates": [ { "run": 1, "slots": [0, "1"] } ] } }""", "plan.templates[0].slots[1]")]
    [InlineData("""{ "plan": { "status": "infeasible", "options": [ {} ] } }""", "plan")]
    [InlineData("""{ "plan": { "templates": [] } }""", "order")]
    [InlineData("""{ "plans": [] }""", "plans")]
    public void A_malformed_request_is_refused_by_its_field(string request, string field) =>
        Assert.Equal(
            field, Assert.Throws<OrderException>(() => PlanCheck.OfRequest(Encoding.UTF8.GetBytes(request))).Faults[0].Field);
}
