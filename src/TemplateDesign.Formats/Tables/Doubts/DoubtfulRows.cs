using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Tables.Shapes;

namespace TemplateDesign.Formats.Tables.Doubts;

/// <summary>Points out the rows that were left out, or read, where the user might have meant otherwise.</summary>
internal static class DoubtfulRows
{
    /// <summary>The lines, with those above the header and those of other tables.</summary>
    public static List<Line> WithOtherRows(List<Line> lines, Layout layout, Roles roles)
    {
        return [.. layout.Above.Select(Title), .. lines, .. layout.Apart.Select(Apart)];

        // Over a header, a title is plainly a title, unless it has a number where the quantities are.
        Line Title(Row row) => new(row)
        {
            Verdict = layout.HeaderRows is [] || roles.Quantities.Exists(column => row[column.Index].IsNumber)
                ? Verdict.Title
                : Verdict.PlainTitle,
        };

        Line Apart(Row row) =>
            new(row) { Verdict = !layout.Turned ? Verdict.OtherTable : row.HasNumber ? Verdict.Title : Verdict.PlainTitle };
    }

    public static void Find(List<Line> lines, Layout layout, Roles roles, Findings findings)
    {
        foreach (var line in lines.Where(line => line.Verdict is { Warns: true }))
        {
            bool canBeKept = line.Verdict!.Role != RowRole.Title && line.Verdict != Verdict.OtherTable && !line.Row.IsProse
                && !line.Row.SaysTotal && roles.Counts(line.Row)
                && roles.Labels.Exists(column => !line.Row[column.Index].IsBlank);
            findings.Doubt([line.Row], line.Verdict.Reason, canBeKept ? Remedy.Keep : Remedy.None);
        }

        var rows = lines.Where(line => line.Verdict is null).Rows();
        if (layout is { HeaderRows: [], Table.IsTypedList: false } && rows is [var top, var next, ..]
            && (next.Number > top.Number + 1 || top.First.Heading is { IsLabel: true, Exact: true }))
        {
            findings.Doubt([top], "Perhaps a header or a title, but read as a variation", Remedy.Skip);
        }

        findings.Doubt(
            rows.Where((row, index) => index > 0 && row.Number > rows[index - 1].Number + 1 && IsLabelledAsFact(row)),
            "Perhaps a fact about the job, but read as a variation",
            Remedy.Skip);
        findings.Doubt(
            rows.Where(row => row.Turned ? layout.Table.HiddenColumns.Contains(row.Number - 1) : row.Hidden),
            "Hidden in the workbook, but read all the same",
            Remedy.Skip);
    }

    private static bool IsLabelledAsFact(Row row) => Vocabulary.IsJobFact(row.First.Phrase);
}
