using System.CommandLine;

namespace TemplateDesign.Cli;

internal sealed class CheckCommand : Command
{
    // Far more than an order may be: every template of every plan in a result lists every variation.
    private const int MostPlanBytes = 1 << 30;

    private readonly Terminal terminal;
    private readonly SettingFlags flags;
    private readonly Argument<string> orderPath = InputFile.OrderArgument();
    private readonly Argument<string> planPath =
        new("PLAN") { Description = "A plan or a whole result in JSON, or - for standard input." };
    private readonly Option<string> formatName =
        new("--format") { HelpName = "name", Description = "text or json. Default: text." };

    public CheckCommand(Terminal terminal)
        : base("check", "Recount a plan against an order. Give the flags that the plan was solved with.")
    {
        this.terminal = terminal;
        Add(orderPath);
        Add(planPath);
        Add(formatName);
        flags = new(this, Setting.All);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string orderFile = parsed.GetRequiredValue(orderPath), planFile = parsed.GetRequiredValue(planPath);
        string format = parsed.GetValue(formatName)?.ToLowerInvariant() ?? "text";
        if (format is not ("text" or "json"))
        {
            throw new OrderException("--format", $"A check cannot be written as {Refuse.Quote(format)}. Use text or json.");
        }

        if (orderFile == InputFile.StandardInput && planFile == InputFile.StandardInput)
        {
            throw new OrderException("PLAN", "The order already comes from standard input. Name a file for one of them.");
        }

        var check = Check(InputFile.ReadOrder(orderFile, flags.Read(parsed), terminal).Order, planFile);
        if (format == "json")
        {
            check.WriteJson(terminal.Output);
        }
        else
        {
            TextReport.Write(terminal.Output, check);
        }

        return check.Valid ? ExitCode.Plan : ExitCode.Infeasible;
    }

    private PlanCheck Check(Order order, string planFile)
    {
        try
        {
            return PlanCheck.Of(order, InputFile.Read(planFile, MostPlanBytes, terminal));
        }
        catch (OrderException error)
        {
            // There are two files, so say which.
            throw new OrderException([.. error.Faults.Select(fault => fault with { Field = "the plan, " + fault.Field })]);
        }
    }
}
