using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>A row may be the one above it again, with an allowance or at another stage: "With 3%", "Cut qty".</summary>
internal static class DerivedRows
{
    public static void Check(Listing list)
    {
        var lines = list.Open;
        List<Line> derived = [.. lines.Where((line, index) => index > 0 && IsDerived(line, lines[index - 1]))];
        if (derived is [])
        {
            return;
        }

        List<Line> bases = [.. lines.SkipLast(1).Where((line, index) => IsDerived(lines[index + 1], line))];
        list.Findings.Fault(
            derived[0].Spot.Place,
            $"Worked out from the row above, and so perhaps counted twice: {Findings.Name(derived.Rows())}.",
            Without(derived),
            Without(bases),
            list.Findings.Keep(Invariant($"plan both, for {list.Total:N0}"), derived.Rows()));

        Choice Without(List<Line> some) => list.Findings.Skip(
            Invariant($"plan {list.Total - some.Items():N0} items without {Refuse.Quote(some[0].Row.Caption)}"), some.Rows());
    }

    private static bool IsDerived(Line line, Line above) =>
        line.Items > above.Items && line.Items <= 1.25m * above.Items && line.Amounts.Count == above.Amounts.Count
        && (Percent(line.Row) is { } percent && Percent(above.Row) is null
            ? Math.Abs(line.Items - (above.Items * (1 + (percent / 100)))) <= line.Amounts.Count
            : line.Amounts.Count > 1 && Stage(line.Row) is { } stage && Stage(above.Row) is { } earlier && stage != earlier);

    /// <summary>The figure before a per cent sign in its words.</summary>
    private static decimal? Percent(Row row) => row.Cells.FirstOrDefault(cell => cell.Text.Contains('%'))?.Text is { } text
        && text[..text.IndexOf('%')].TrimEnd().Split(' ', '+', '(') is [.., var figure]
        && Cell.Of(figure).Roughly is > 0 and < 100
            ? Cell.Of(figure).Roughly
            : null;

    private static string? Stage(Row row) => row.Cells.FirstOrDefault(cell => cell.IsWords && cell.Heading.IsQuantity)?.Text;
}
