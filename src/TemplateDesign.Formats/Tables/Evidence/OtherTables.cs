using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>After a gap, a row of words alone over rows of numbers is a header, in whatever words.</summary>
internal static class OtherTables
{
    public static void Check(Listing list)
    {
        var lines = list.Lines;
        int at = Enumerable.Range(1, Math.Max(0, lines.Count - 2)).FirstOrDefault(index =>
            lines[index] is { IsOpen: true, Amounts: [{ Fault: not null }], Row: var row } && list.Layout.FollowsGap(index)
            && row.Filled.All(cell => cell.IsWords && !Vocabulary.IsPending(cell.Text)) && lines[index + 1].Row.HasNumber);
        if (at > 0 && !list.Layout.Table.IsTypedList)
        {
            list.Findings.Fault(
                lines[at].Spot.Place,
                $"Another table may start in {Findings.Name([lines[at].Row])}.",
                list.Findings.Skip("leave that table out", lines[at..].Rows()),
                list.Findings.Skip("read it as more of the list", lines[at].Row));
            lines[at..].ForEach(line => line.Verdict ??= Verdict.OtherTable);
        }
    }
}
