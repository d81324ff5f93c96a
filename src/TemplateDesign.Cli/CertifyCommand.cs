using System.CommandLine;
using TemplateDesign.Certifying;
using TemplateDesign.Formats.Orders;
using TemplateDesign.Verifier;

namespace TemplateDesign.Cli;

internal sealed class CertifyCommand : Command
{
    // The order's own limit is the solve's, and a proof that can be checked takes longer than one that cannot.
    private const double DefaultSeconds = 120;

    private readonly Terminal terminal;
    private readonly ClaimedResult claimed;
    private readonly Option<string> outputPath =
        new("--output", "-o") { HelpName = "file", Description = "Write the certificate here.", Required = true };

    public CertifyCommand(Terminal terminal)
        : base("certify", "Prove a result's status and bounds again, for verify. Give the flags that it was solved with.")
    {
        this.terminal = terminal;
        claimed = new(this, terminal);
        Options.Single(option => option.Name == "--time-limit-seconds").Description =
            Invariant($"Stop after this long, and write what is proved so far. Default: {DefaultSeconds}.");
        Add(outputPath);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string target = parsed.GetRequiredValue(outputPath);
        var files = claimed.Read(parsed);
        using var file = target == "-" ? null : claimed.OpenBeside(parsed, target);
        var (verdict, certificate) = files.Faults is { } faults ? (faults, []) : Certify(files);
        if (certificate.Length > 0 && file is not null)
        {
            file.Replace(stream => stream.Write(certificate));
        }

        terminal.Output.Write(file is null ? certificate : []);
        return ClaimedResult.Report(verdict, file is null ? terminal.Error : terminal.Output);
    }

    private (Verdict, byte[]) Certify(ClaimedResult.Files files)
    {
        using var interrupt = new Interrupt();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt.Token);
        double seconds = files.Given(Setting.TimeLimitSeconds) ? files.Read.TimeLimitSeconds : DefaultSeconds;
        stop.CancelAfter(TimeSpan.FromSeconds(seconds));
        long effort = (files.Given(Setting.EffortLimit) ? files.Read.EffortLimit : null) ?? Limits.Effort;
        using var progress = terminal.ErrorIsScreen ? new ProgressLine(terminal.Error) : null;
        progress?.Show("starting");
        return Certifier.Certify(files.Order, files.Result, effort, text => progress?.Show(text), stop.Token);
    }
}
