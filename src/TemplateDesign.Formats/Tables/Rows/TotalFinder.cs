namespace TemplateDesign.Formats;

/// <summary>Tells totals and subtotals from variations, by their label and by adding up the rows above or below them.</summary>
internal sealed class TotalFinder
{
    /// <summary>A total may be in items or in the column's unit, and may or may not count struck and hidden rows.</summary>
    private static readonly Func<Line, decimal>[] Ways =
    [
        line => line.Verdict is null ? Items(line) : 0,
        line => line.Verdict is null ? Written(line) : 0,
        Written,
        line => line.Verdict is null && !line.Row.Hidden ? Written(line) : 0,
    ];

    private readonly List<Line> lines;
    private readonly Roles roles;
    private readonly Findings findings;
    private readonly List<Label> labels;

    /// <summary>For each way, the sum of the plain rows from each index to the end, and the sums so far at each break.</summary>
    private readonly decimal[][] below;
    private readonly HashSet<decimal>[] breaks = Array.ConvertAll(Ways, _ => new HashSet<decimal> { 0 });
    private readonly decimal[] above = new decimal[Ways.Length];
    private int rows, rowsInSection;

    private TotalFinder(List<Line> all, Roles roles, Findings findings)
    {
        lines = all.FindAll(line => line.Verdict?.Role is null or RowRole.Struck or RowRole.Section or RowRole.Header or RowRole.Total);
        (this.roles, this.findings) = (roles, findings);
        labels = [.. lines.Select((line, index) => line.Verdict is null && line.Amounts is not [] ? LabelOf(index) : Label.None)];
        TrustGrandTotal();
        below = Array.ConvertAll(Ways, way =>
        {
            var sums = new decimal[lines.Count + 1];
            for (int index = lines.Count - 1; index >= 0; index--)
            {
                sums[index] = sums[index + 1] + (labels[index] is Label.Total or Label.Hint ? 0 : way(lines[index]));
            }

            return sums;
        });
    }

    private enum Label
    {
        None,

        /// <summary>"Total", with a code or a size of its own.</summary>
        Product,

        /// <summary>No name at all.</summary>
        Blank,

        /// <summary>"Liver total", "Total Care".</summary>
        Hint,
        Total,
    }

    public static void Mark(List<Line> lines, Roles roles, Findings findings) => new TotalFinder(lines, roles, findings).Mark();

    private static decimal Items(Line line) => line.Amounts.Sum(amount => (decimal)amount.Items);

    private static decimal Written(Line line) => line.Amounts.Sum(amount => amount.Written);

    // Thirds from a formula do not add up to the last digit.
    private static decimal Near(decimal sum) => decimal.Round(sum, 4);

    private Label LabelOf(int index)
    {
        var (row, before) = (lines[index].Row, index > 0 ? lines[index - 1].Row : null);
        var own = roles.Labels.FindAll(column => row[column.Index] is { IsBlank: false } cell && !cell.Is(Marks.Merged));
        var others = own.FindAll(column => !Vocabulary.IsTotal(row[column.Index].Phrase));
        if (RowSorter.IsLabelledTotal(row) && (others.Count < own.Count || own is []))
        {
            // A code like the others', or a line number before the last row, shows a line of the order.
            bool last = index == lines.Count - 1;
            bool hasOwnLabel = others.Exists(column => (row[column.Index].Text, before?[column.Index].Text) is var (text, above)
                && text != above && !row[column.Index].SaysNothing && (!last || text.Length == above?.Length));
            bool numbered = !last && roles.Columns.Exists(column => column.HoldsLineNumbers && row[column.Index].IsNumber);
            return hasOwnLabel || (numbered && own is not [] && !IsSubtotal(row)) ? Label.Product : Label.Total;
        }

        bool hinted = row.Cells.Any(cell => !cell.IsNumber && Vocabulary.Totals.In(cell.Phrase))
            || (roles.IsMatrix && row.Filled.First().Heading.IsQuantity && row.Gist != before?.Gist && index == lines.Count - 1);
        return hinted ? Label.Hint : own is [] && roles.Labels is not [] ? Label.Blank : Label.None;
    }

    /// <summary>A last total that counts every row above it shows that none of those is a total.</summary>
    private void TrustGrandTotal()
    {
        int grand = labels.LastIndexOf(Label.Total);
        if (grand > 1 && Items(lines[grand]) == lines[..grand].Sum(Ways[0]))
        {
            for (int index = 0; index < grand; index++)
            {
                labels[index] = labels[index] == Label.Total && Items(lines[index]) > 0 ? Label.Product : labels[index];
            }
        }
    }

    private void Mark()
    {
        int last = lines.FindLastIndex(line => line.Verdict is null), hints = labels.Count(label => label is Label.Hint or Label.Total);
        bool complete = lines.TrueForAll(line => line.Verdict is not null || (line.Amounts is not [] && line.Amounts.TrueForAll(amount => amount.Fault is null)));
        int next = 0, closed = -1;
        for (int index = 0; index < lines.Count; index++)
        {
            while (next < lines.Count && (next <= index || labels[next] is Label.None or Label.Product && lines[next].Verdict?.Role is null or RowRole.Struck))
            {
                next++;
            }

            var line = lines[index];
            line.Verdict ??= labels[index] switch
            {
                Label.Total when !complete || SumsAbove(line) || SumsBelow(index, next) => Verdict.Total,
                Label.Total => Unmatched(index, hints),
                Label.Hint when (rowsInSection > 1 || hints > 1) && (SumsAbove(line) || SumsBelow(index, next)) => Verdict.Sum,
                Label.Hint when rows == 0 && next > index + 2 && SumsBelow(index, next) => Verdict.Sum,
                Label.Blank when rows > 1 && SumsAbove(line) => Verdict.Sum,
                _ => null,
            };
            bool doubted = labels[index] is Label.Product or Label.Total
                || (index == last && (labels[index] == Label.Hint || (rows > 2 && Items(line) == above[0])));
            findings.Doubt(line.Verdict is null && doubted ? [line.Row] : [], "Perhaps a total, but read as a variation");
            closed = line.Verdict == Verdict.Total ? (rows > 0 && !IsSubtotal(line.Row) ? index : -1) : closed;
            Count(line);
        }

        findings.Doubt(
            closed < 0 ? [] : lines[closed..].Where(line => line.Verdict is null).Select(line => line.Row),
            "Under the total, but read as a variation");
        findings.Doubt(HeadingsThatSum(), "Perhaps a heading with its section's total, but read as a variation");
    }

    /// <summary>The rows that divide the whole list into sections, each being the sum of its own; none if there are none.</summary>
    private List<Row> HeadingsThatSum()
    {
        var kept = lines.FindAll(line => line.Verdict is null);
        List<Row> headings = [];
        for (int index = 0; index < kept.Count;)
        {
            int heading = index++;
            decimal left = Items(kept[heading]);
            for (; index < kept.Count && left > 0; index++)
            {
                left -= Items(kept[index]);
            }

            if (left != 0 || index < heading + 3 || Items(kept[heading]) == 2 * Items(kept[heading + 1]))
            {
                return [];
            }

            headings.Add(kept[heading].Row);
        }

        return headings.Count > 1 || kept.Count > 3 ? headings : [];
    }

    private static bool IsSubtotal(Row row) => new Phrase(row.Gist).Key is var key
        && (key.StartsWith("sub", StringComparison.Ordinal) || key.StartsWith('小') || key is "zwischensumme" or "soustotal" || !RowSorter.IsLabelledTotal(row));

    private bool SumsAbove(Line line) =>
        rows > 0 && Ways.Index().Any(way => way.Item(line) is > 0 and var sum && breaks[way.Index].Contains(Near(above[way.Index] - sum)));

    /// <summary>Whether it opens a section, or the list, and is the sum of that.</summary>
    private bool SumsBelow(int index, int next) => rowsInSection == 0 && Ways.Index().Any(way =>
        below[way.Index] is var sums && way.Item(lines[index]) is > 0 and var sum && (Near(sums[index] - sum) == 0 || Near(sums[index] - sums[next] - sum) == 0));

    /// <summary>A "Total" that is no larger than the rows round it is a product. Any other is a total that is wrong.</summary>
    private Verdict? Unmatched(int index, int labelled)
    {
        var line = lines[index];
        if (labelled == 1 && !IsSubtotal(line.Row) && lines.Exists(other => other != line && Ways[0](other) >= Items(line)))
        {
            return null;
        }

        var (side, sum) = rows > 0 ? ("above", above[0]) : ("below", below[0][index]);
        findings.Fault(new(line.Row.Place(line.Amounts[0].Column.Index), Invariant($"This total is {Items(line):N0}, ") +
            Invariant($"but the rows {side} add up to {sum:N0}. Correct or remove it; if it is a variation, rename it.")));
        return Verdict.Total;
    }

    private void Count(Line line)
    {
        bool adds = line.Verdict?.Role is null or RowRole.Struck;
        for (int way = 0; way < Ways.Length; way++)
        {
            above[way] += adds ? Ways[way](line) : 0;
            if (!adds)
            {
                breaks[way].Add(Near(above[way]));
            }
        }

        (rows, rowsInSection) = adds ? (rows + 1, rowsInSection + 1) : (rows, 0);
    }
}
