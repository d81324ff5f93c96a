using System.CommandLine;
using TemplateDesign.Formats.Text;
using TemplateDesign.Verifier;

namespace TemplateDesign.Cli;

internal sealed class VerifyCommand : Command
{
    private readonly Terminal terminal;
    private readonly ClaimedResult claimed;
    private readonly Argument<string> proofPath =
        new("PROOF") { Description = "The certificate that certify wrote, or - for standard input." };

    public VerifyCommand(Terminal terminal)
        : base("verify", "Check a certificate of a result's status and bounds. Give the flags that it was solved with.")
    {
        this.terminal = terminal;
        claimed = new(this, terminal);
        Add(proofPath);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(proofPath);
        var files = claimed.Read(parsed, path);
        Verdict verdict;
        try
        {
            verdict = files.Faults
                ?? Verdict.Of(files.Order, files.Result, InputFile.Read(path, Basics.MostBytes, terminal));
        }
        catch (OrderException error) when (error.Faults.SequenceEqual(Refuse.LargerThan(Basics.MostBytes).Faults))
        {
            verdict = new(Outcome.Rejected, [Invariant($"The certificate is larger than {Basics.MostBytes >> 20} MB.")]);
        }

        return ClaimedResult.Report(verdict, terminal.Output);
    }
}
