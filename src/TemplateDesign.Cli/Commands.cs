using System.CommandLine;
using System.CommandLine.Help;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Cli;

/// <summary>Parses the command line, runs its command, and turns each failure into a message and an exit code.</summary>
internal static class Commands
{
    public static int Run(string[] args, Terminal terminal)
    {
        // Building the help, and every command's flags, would take a fair share of a small solve's time.
        var root = args is ["solve", ..] && !Array.Exists(args, word => word is "--help" or "-h" or "-?" or "/h" or "/?")
            ? new Command("template-design") { new SolveCommand(terminal) }
            : Root(terminal);

        // A file's name may start with @.
        var parsed = root.Parse(
            args is [] ? ["--help"] : SettingFlags.WithPlainSwitches(args),
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            ReportUsage(parsed, terminal);
            return ExitCode.BadInput;
        }

        try
        {
            using var output = Words.Writer(terminal.Output);
            return parsed.Invoke(
                new InvocationConfiguration { Output = output, Error = TextWriter.Null, EnableDefaultExceptionHandler = false });
        }
        catch (OrderException error)
        {
            foreach (var fault in error.Faults)
            {
                terminal.Tell("error: " + SettingFlags.InTermsOfFlags(fault.ToString()));
            }

            return ExitCode.BadInput;
        }
        catch (IOException error)
        {
            terminal.Tell($"error: {error.Message}");
            return ExitCode.InternalError;
        }
        catch (Exception error)
        {
            foreach (string line in $"internal error: {error}".Split('\n'))
            {
                terminal.Tell(line);
            }

            return ExitCode.InternalError;
        }
    }

    private static RootCommand Root(Terminal terminal)
    {
        var root = new RootCommand("Plans ganged print runs: which variations share each template, and how long to run it.")
        {
            new SolveCommand(terminal), new ReadCommand(terminal), new CheckCommand(terminal), new ImposeCommand(terminal),
            new ServeCommand(terminal), new CertifyCommand(terminal), new VerifyCommand(terminal),
        };
        root.Directives.Clear();
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return root;
    }

    private static void ReportUsage(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command;
        string[] known =
            [.. command.Options.Select(option => option.Name), .. command.Subcommands.Select(subcommand => subcommand.Name)];

        // An unknown flag can be taken for the order's file, and the parser then complains of what follows it.
        string? unknown = parsed.Tokens.Select(token => token.Value.Split('=')[0])
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal) && word != "--" && !known.Contains(word));
        unknown ??= command is RootCommand && parsed.UnmatchedTokens is [var first, ..] ? first : null;
        string? nearest = unknown is null ? null : Spelling.Nearest(unknown, known);
        terminal.Tell(unknown is null
            ? $"error: {parsed.Errors[0].Message}"
            : $"error: {unknown} is not known here.{(nearest is null ? "" : $" Did you mean {nearest}?")}");
        terminal.Tell($"See template-design {(command is RootCommand ? "" : command.Name + " ")}--help.");
    }
}
