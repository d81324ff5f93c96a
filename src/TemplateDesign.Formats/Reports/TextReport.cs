using System.Runtime.CompilerServices;
using System.Text;
using Wcwidth;

namespace TemplateDesign.Formats;

/// <summary>A result for a terminal.</summary>
internal static class TextReport
{
    // One longer cell sticks out, rather than pushing every row wide.
    private const int WidestColumn = 48;

    public static void Write(Stream output, Report report)
    {
        using var text = Words.Writer(output);
        text.WriteLine($"{report.Title}: {Summary.Rules(report)}");
        text.WriteLine();
        text.WriteLine(Summary.Headline(report.Result) + ".");
        text.WriteLine(Summary.Proof(report));
        if (report.Result.Options.Count > 0)
        {
            Write(text, ReportTables.TradeOff(report));
        }

        foreach (var group in report.Groups)
        {
            Write(text, Layout(report, group));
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
            text.WriteLine("The recommended plan makes less than was ordered overall. The balanced runs come closer:");
            text.WriteLine($"{Summary.Figures(balanced)}. Set balance to have that plan recommended.");
        }
    }

    public static void Write(Stream output, PlanCheck check)
    {
        using var text = Words.Writer(output);
        if (check.Recount is { } plan)
        {
            text.WriteLine($"The plan is valid: {Summary.Figures(plan)}.");
            Write(text, ReportTables.Quantities(new(check.Order, new() { Status = SolveStatus.Feasible, Plan = plan }), plan));
            return;
        }

        text.WriteLine($"The plan is not valid. It has {Words.Count(check.Faults.Count, "fault")}:");
        foreach (var fault in check.Faults)
        {
            text.WriteLine("  " + Words.Printable(fault.ToString()));
        }
    }

    private static ReportTable Layout(Report report, TemplateGroup group)
    {
        long sheets = group.Sheets;
        int blanks = group.Blanks(report.Order.Slots);
        string title = $"{group.Heading}: run {group.RunText}{(blanks > 0 ? $", with {Words.Count(blanks, "blank slot")}" : "")}";
        return ReportTable.Of(title, group.Placements)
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
