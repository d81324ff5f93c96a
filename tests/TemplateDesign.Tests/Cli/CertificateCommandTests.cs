using System.Text;

namespace TemplateDesign.Tests.Cli;

public sealed class CertificateCommandTests : IDisposable
{
    private static readonly string Catfood = Sample("catfood.csv");
    private static readonly string[] Flags = ["--slots", "9", "--templates", "2"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    private string Result => Path.Combine(folder.FullName, "result.json");

    private string Proof => Path.Combine(folder.FullName, "proof.txt");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void A_spreadsheets_result_is_certified_and_verified()
    {
        Solve();
        var certified = Certify();
        Assert.Equal((0, ""), (certified.ExitCode, certified.Error));
        Assert.Contains("lowerBound: 417143 is proved.", certified.Output);
        Assert.Equal(certified, Verify());

        // A pipe, and a result as Windows PowerShell saves it.
        File.WriteAllText(Result, File.ReadAllText(Result), Encoding.Unicode);
        string piped = CommandLine.Run(["certify", Catfood, Result, "--output", "-", .. Flags]).Output;
        Assert.Equal(certified, CommandLine.Pipe(piped, ["verify", Catfood, Result, "-", .. Flags]));
    }

    [Theory]
    [InlineData("labels.json")]
    [InlineData("catfood.json", "--templates", "1", "--over-percent", "1")]
    [InlineData("catfood.json", "--slots", "none", "--item", "100x100mm", "--sheet", "350x350mm", "--sparse")]
    public void Dies_an_impossible_order_and_slots_from_sizes_are_verified(string sample, params string[] flags)
    {
        CommandLine.Run(
            ["solve", Sample(sample), "--output", Result, "--threads", "1", "--time-limit-seconds", "3600", .. flags]);
        Assert.Equal(0, CommandLine.Run(["certify", Sample(sample), Result, "--output", Proof, .. flags]).ExitCode);
        Assert.Equal(0, CommandLine.Run(["verify", Sample(sample), Result, Proof, .. flags]).ExitCode);
    }

    [Fact]
    public void A_certificate_that_proves_less_gives_4_and_a_false_one_3()
    {
        Solve();
        Certify();
        var looser = CommandLine.Run("verify", Catfood, Result, Proof, "--slots", "9", "--templates", "3");
        Assert.Equal(4, looser.ExitCode);
        Assert.Contains("lowerBound: 407223 is proved, but not 417143.", looser.Output);

        File.WriteAllText(Proof, File.ReadAllText(Proof).Replace(" 417143", " 417144"));
        Assert.Equal(3, Verify().ExitCode);
        Assert.StartsWith("Rejected.\nLine ", Verify().Output);
    }

    [Fact]
    public void A_certifier_that_is_stopped_gives_4_and_a_certificate_of_what_it_reached()
    {
        CommandLine.Run("solve", Sample("magazine.json"), "--templates", "3", "--output", Result, "--time-limit-seconds", "3600");
        var stopped = CommandLine.Run(
            "certify", Sample("magazine.json"), Result, "--templates", "3", "--output", Proof, "--effort-limit", "1");
        Assert.Equal(4, stopped.ExitCode);
        Assert.Equal(stopped, CommandLine.Run("verify", Sample("magazine.json"), Result, Proof, "--templates", "3"));
    }

    [Fact]
    public void The_help_gives_the_certifiers_own_time_limit() =>
        Assert.Matches(@"--time-limit-seconds <n> .* Default: 120\.", CommandLine.Run("certify", "--help").Output);

    [Fact]
    public void A_plan_that_breaks_the_order_is_rejected_and_gets_no_certificate()
    {
        Solve();
        var rejected = CommandLine.Run("certify", Catfood, Result, "--output", Proof, "--slots", "9", "--templates", "1");
        Assert.Equal((3, false), (rejected.ExitCode, File.Exists(Proof)));
        Assert.Contains("There are 2 templates", rejected.Output);
    }

    [Fact]
    public void A_huge_certificate_is_rejected_unread()
    {
        Solve();
        using (var huge = File.Create(Proof))
        {
            huge.SetLength(Verifier.Basics.MostBytes + 1L);
        }

        Assert.Equal((3, "Rejected.\nThe certificate is larger than 100 MB.\n"), (Verify().ExitCode, Verify().Output));
    }

    [Fact]
    public void Bad_input_is_named_and_nothing_is_written_over()
    {
        Solve();
        CommandLine.Run(["certify", Catfood, Result, "--output", Result, .. Flags]).AssertBadInput("This is the result itself");
        Verify().AssertBadInput("There is no such file");
        CommandLine.Run(["verify", Catfood, "-", "-", .. Flags]).AssertBadInput("Only one file");
        CommandLine.Run(["certify", Catfood, Catfood, "--output", Proof, .. Flags]).AssertBadInput("RESULT: ");
    }

    private static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "samples", name);

    private void Solve() => CommandLine.Run(["solve", Catfood, "--output", Result, "--time-limit-seconds", "3600", .. Flags]);

    private CommandLine Certify() => CommandLine.Run(["certify", Catfood, Result, "--output", Proof, .. Flags]);

    private CommandLine Verify() => CommandLine.Run(["verify", Catfood, Result, Proof, .. Flags]);
}
