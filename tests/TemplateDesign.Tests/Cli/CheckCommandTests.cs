using System.Text.Json.Nodes;
using TemplateDesign.Formats;
using TemplateDesign.Tests.Formats;
using static TemplateDesign.Tests.Cli.CommandLine;

namespace TemplateDesign.Tests.Cli;

public class CheckCommandTests
{
    private static readonly string Catfood = Files.Sample("catfood.json");
    private static readonly string Result = ResultFormat.Json.Text(Examples.ProvedCatfood());

    [Fact]
    public void A_valid_plan_is_recounted()
    {
        var done = Pipe(Result, "check", Catfood, "-");

        Assert.Equal(0, done.ExitCode);
        Assert.StartsWith("The plan is valid: 2 templates, 417,143 sheets", done.Output);
        Assert.Contains("834,286", done.Output);
    }

    [Fact]
    public void Flags_change_the_order_that_a_plan_is_held_to()
    {
        var text = Pipe(Result, "check", Catfood, "-", "--run-multiple", "1000");
        var json = Pipe(Result, "check", Catfood, "-", "--run-multiple", "1000", "--format", "json");

        Assert.Equal((3, 3), (text.ExitCode, json.ExitCode));
        Assert.Contains("templates[1].run: 157,143 is not a multiple", text.Output);
        Assert.Equal("templates[1].run", (string?)JsonNode.Parse(json.Output)!["faults"]![0]!["field"]);
    }

    [Fact]
    public void A_file_that_is_no_plan_is_bad_input()
    {
        Pipe("{}", "check", Catfood, "-").AssertBadInput("the plan, templates: This is missing");
        Pipe(ResultFormat.Json.Text(Examples.Infeasible()), "check", Catfood, "-").AssertBadInput("holds no plan");
        Run("check", "-", "-").AssertBadInput("standard input");
    }
}
