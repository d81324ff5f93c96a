using System.Runtime.CompilerServices;
using System.Text;
using TemplateDesign.Formats.Reports;
using TemplateDesign.Formats.Text;
using Wcwidth;

namespace TemplateDesign.Formats.Results;

/// <summary>A result for a terminal.</summary>
internal static class TextReport
{
    // One longer cell sticks out, rather than pushing every row wide.
    private const int WidestColumn = 48;

    public static void Write(Stream output, Report report)
    {
        using var text = Words.Writer(output);
        WriteTop(text, new(report));
        if (report.Result.Options.Count > 0)
        {
            Write(text, ReportTables.TradeOff(report));
        }

        if (report.Result.Dies.Count > 0)
        {
            Write(text, ReportTables.Dies(report));
        }

        foreach (var batch in report.Batches)
        {
            Write(text, Layout(report, batch));
        }

        if (report.Result.Plan is not { } plan)
        {
            return;
        }

        var balanced = report.Balanced;
        Write(text, ReportTables.Quantities(report, plan, balanced));
        if (balanced is not null)
        {
            Write(text, ReportTables.BalancedRuns(report, balanced));
            text.WriteLine();
            text.WriteLine("This plan makes less than is needed overall. The balanced runs come closer:");
            text.WriteLine($"{Summary.Figures(balanced)}. Set balance to have that plan recommended.");
        }
    }

    public static void Write(Stream output, PlanCheck check)
    {
        using var text = Words.Writer(output);
        if (check.Recount is { } plan)
        {
            text.WriteLine($"The plan is valid: {Summary.Figures(plan)}. {Summary.MadeAgainstOrdered(plan)}.");
            Need.Notices(plan).ForEach(text.WriteLine);
            Write(text, ReportTables.Quantities(new(check.Order, new() { Status = SolveStatus.Feasible, Plan = plan }), plan));
            return;
        }

        text.WriteLine($"The plan is not valid. It has {Words.Count(check.Faults.Count, "fault")}:");
        foreach (var fault in check.Faults)
        {
            text.WriteLine("  " + Words.Printable(fault.ToString()));
        }
    }

    private static void WriteTop(StreamWriter text, Description description)
    {
        var report = description.Report;
        string reference = report.Order.Reference is { } given ? $" ({Words.Name(given)})" : "";
        text.WriteLine($"{report.Title}{reference}: {Summary.Rules(report)}");
        text.WriteLine();
        text.WriteLine(description.Headline + ".");
        foreach (string notice in description.Notices)
        {
            text.WriteLine(notice);
        }

        text.WriteLine(description.Proof);
        foreach (var (label, fact) in description.Facts())
        {
            text.WriteLine($"{label}: {fact}.");
        }
    }

    private static ReportTable Layout(Report report, TemplateBatch batch)
    {
        long sheets = batch.Sheets;
        var setup = PressSetup.Lines(report.Order, batch.Template, report.SheetOf(batch.Template));
        string title = $"{batch.Heading}: run {batch.RunText}"
            + (batch.Blanks > 0 ? $", with {Words.Count(batch.Blanks, "blank slot")}" : "")
            + (batch.MakeReadySheets > 0 ? $"\n  Pull {batch.PullText}" : "")
            + string.Concat(setup.Select(line => "\n  " + line));
        return ReportTable.Of(title, batch.Placements)
            .Count("Slots", held => held.Slots)
            .Count("#", held => held.Variation + 1)
            .Text("Variation", held => report.Names[held.Variation])
            .Count("Made", held => held.Slots * sheets)
            .Build();
    }

    private static void Write(StreamWriter text, ReportTable table)
    {
        var columns = table.Columns;
        List<string[]> rows = [Array.ConvertAll(columns, column => column.Header)];
        rows.AddRange(table.Rows.Select(row => columns.Select((column, index) => column.Show(row[index])).ToArray()));
        var widths = new int[columns.Length];
        foreach (string[] row in rows)
        {
            for (int index = 0; index < row.Length; index++)
            {
                widths[index] = Math.Max(widths[index], Math.Min(WidestColumn, Width(row[index])));
            }
        }

        text.WriteLine();
        text.WriteLine(table.Title);
        var line = new StringBuilder();
        foreach (string[] row in rows)
        {
            line.Clear();
            for (int index = 0; index < row.Length; index++)
            {
                int padding = Math.Max(0, widths[index] - Width(row[index]));
                bool left = columns[index].Kind == ColumnKind.Text;
                line.Append(' ', left ? 2 : 2 + padding).Append(row[index]).Append(' ', left ? padding : 0);
            }

            text.WriteLine(line.ToString().TrimEnd());
        }
    }

    private static int Width(string text) => Ascii.IsValid(text) ? text.Length : UnicodeWidth(text);

    // Apart, so that the width tables are loaded only when a name needs them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int UnicodeWidth(string text) => Math.Max(0, UnicodeCalculator.GetWidth(text));
}
