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
        var headers = lines.SkipLast(1).Where((line, index) =>
            line is { IsOpen: true, Amounts: [{ Fault: not null }] } && list.Layout.FollowsGap(index)
            && line.Row.Filled.All(cell => cell.IsWords && !Vocabulary.IsPending(cell.Text)) && lines[index + 1].Row.HasNumber);
        if (!list.Layout.Table.IsTypedList && headers.FirstOrDefault() is { } first && lines.IndexOf(first) is var at)
        {
            list.Findings.Fault(
                first.Spot.Place,
                $"Another table may start in {Findings.Name([first.Row])}.",
                list.Findings.Skip("leave that table out", lines[at..].Rows()),
                list.Findings.Skip("read it as more of the list", first.Row));
            lines[at..].ForEach(line => line.Verdict ??= Verdict.OtherTable);
        }
    }
}
