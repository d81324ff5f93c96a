using System.IO.Compression;
using System.IO.Pipes;
using System.Text;
using System.Text.Json.Nodes;
using TemplateDesign.Cli;
using TemplateDesign.Tests.Formats;
using static TemplateDesign.Tests.Cli.CommandLine;

namespace TemplateDesign.Tests.Cli;

public sealed class SolveCommandTests : IDisposable
{
    private static readonly string Catfood = Files.Sample("catfood.json");

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("catfood.json", 417_143)]
    [InlineData("catfood.csv", 417_143)]
    [InlineData("catfood.xlsx", 417_143)]
    [InlineData("catfood.dzn", 418)]
    public void Every_form_of_the_sample_gives_the_proved_plan(string name, int sheets)
    {
        var done = Run("solve", Files.Sample(name), "--slots", "9", "--over-percent=10", "--format", "json", "--threads", "1");
        var result = JsonNode.Parse(done.Output)!;

        Assert.Equal((0, ""), (done.ExitCode, done.Error));
        Assert.Equal(("optimal", sheets), ((string?)result["status"], (int)result["plan"]!["sheets"]!));
    }

    [Theory]
    [InlineData(0, "--over-percent none")]
    [InlineData(0, "--template-cost 300 --sheet-cost 0.04 --make-ready-sheets 50 --templates 2")]
    [InlineData(0, "--under-percent 10 --balance --run-multiple 1000")]
    [InlineData(3, "--templates 1")]
    public void Real_results_fit_the_schema(int exitCode, string flags)
    {
        var done = Run(["solve", .. flags.Split(' '), Catfood, "--format", "json"]);

        Assert.Equal(exitCode, done.ExitCode);
        Assert.True(Schemas.Result.Accepts(done.Output), done.Output);
    }

    [Fact]
    public void A_switch_takes_no_value_or_false()
    {
        const string Order = """
            { "slots": 2, "maxOvers": 0, "allowBlankSlots": true, "variations": [ { "name": "A", "quantity": 1 } ] }
            """;

        Assert.Equal(3, Pipe(Order, "solve", "-", "--allow-blank-slots", "false").ExitCode);
        Assert.Equal(0, Pipe(Order.Replace("true", "false"), "solve", "--allow-blank-slots", "-").ExitCode);
    }

    [Fact]
    public void Warnings_go_to_standard_error_and_into_the_result_and_a_pipe_gets_no_progress()
    {
        var done = Pipe("Spring\nA,10\nB,0", "solve", "-", "--slots", "2", "--max-overs", "5", "--format", "json");
        var warnings = JsonNode.Parse(done.Output)!["warnings"]!.AsArray();

        Assert.Equal(2, warnings.Count);
        Assert.Equal(string.Concat(warnings.Select(warning => $"warning: {warning}\n")), done.Error);
    }

    [Theory]
    [InlineData("plan.html", "<!DOCTYPE html>")]
    [InlineData("plan.JSON", "{")]
    [InlineData("plan.csv", "template,run")]
    [InlineData("plan.xlsx", "PK")]
    [InlineData("plan", "catfood: 7 variations")]
    public void The_output_file_is_replaced_in_the_format_of_its_extension(string name, string start)
    {
        string path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, new string('~', 100_000));

        Assert.Equal(new(0, "", ""), Run("solve", Catfood, "--output", path));
        Assert.StartsWith(start, File.ReadAllText(path));
        Assert.DoesNotContain("~~~~", File.ReadAllText(path));
    }

    [Fact]
    public void An_unwritable_output_fails_before_the_solve()
    {
        // A solve would warn of the tolerance that it assumes.
        var done = Pipe("A,1", "solve", "-", "--slots", "1", "--output", Path.Combine(folder.FullName, "missing", "plan.json"));

        done.AssertBadInput("cannot be written");
        Assert.DoesNotContain("warning", done.Error);
    }

    [Fact]
    public void Neither_the_order_nor_an_earlier_plan_is_lost_to_a_slip()
    {
        string path = Path.Combine(folder.FullName, "order.csv");
        File.WriteAllText(path, "A,1");

        Run("solve", path, "--slots", "1", "--output", Path.Combine(folder.FullName, ".", "order.csv"))
            .AssertBadInput("the order itself");
        Run("solve", Catfood, "--slots", "0", "--output", path).AssertBadInput("slots");
        Assert.Equal("A,1", File.ReadAllText(path));
    }

    [Fact]
    public void CSV_without_a_plan_leaves_the_reason_on_standard_error()
    {
        var done = Run("solve", Catfood, "--templates", "1", "--format", "csv");

        Assert.Equal(3, done.ExitCode);
        Assert.StartsWith("No plan can meet this order", done.Error);
    }

    [Theory]
    [InlineData("Set --slots to", "-")]
    [InlineData("There is no such file", "nowhere.json")]
    [InlineData("This is a folder", ".")]
    [InlineData("Did you mean --slots?", "- --slot 9")]
    [InlineData("Did you mean --slots?", "--slot 9 -")]
    [InlineData("--slots", "- --slots")]
    [InlineData("--slots", "- --slots 1 --slots 2")]
    [InlineData("\"nine\" is not", "- --slots nine")]
    [InlineData("\"pdf\" is not a format", "- --slots 9 --format pdf")]
    [InlineData("--threads: 0 is out of range", "- --slots 9 --threads 0")]
    [InlineData("costs.template", "- --slots 9 --sheet-cost 1")]
    public void Bad_input_gets_a_message_and_exit_code_2(string message, string args) =>
        Pipe("A,1", ["solve", .. args.Split(' ')]).AssertBadInput(message);

    [Fact]
    public void An_error_that_quotes_the_file_cannot_steer_the_terminal() =>
        Pipe("name,qty\nA,\u001b[2J", "solve", "-", "--slots", "1").AssertBadInput("\"\uFFFD[2J\"");

    [Fact]
    public void Input_past_the_limit_is_not_read_to_its_end()
    {
        using var input = new GZipStream(new MemoryStream(Zeros()), CompressionMode.Decompress);

        Run(input, false, "solve", "-").AssertBadInput("larger than 10 MB");
        Assert.Equal(0, input.ReadByte());

        // Through gzip, so that the stream cannot tell its length.
        static byte[] Zeros() => Files.Bytes(output =>
        {
            using var gzip = new GZipStream(output, CompressionLevel.Fastest, leaveOpen: true);
            gzip.Write(new byte[2 * Limits.FileBytes]);
        });
    }

    [Fact]
    public void Output_that_cannot_be_written_is_reported_in_one_line()
    {
        using var closed = new AnonymousPipeServerStream(PipeDirection.Out);
        closed.DisposeLocalCopyOfClientHandle();
        using var error = new MemoryStream();

        Assert.Equal(1, Commands.Run(["solve", Catfood], new(Stream.Null, closed, error)));
        Assert.Matches(@"\Aerror: .*\n\z", Encoding.UTF8.GetString(error.ToArray()));
    }

    [Fact]
    public void A_workbook_is_not_written_to_a_screen() =>
        Run(Stream.Null, outputIsScreen: true, "solve", Catfood, "--format", "xlsx").AssertBadInput("--output");
}
