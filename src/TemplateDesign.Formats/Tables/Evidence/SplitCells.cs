using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Tables.Shapes;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>A separator in an unquoted cell moves the cells after it: Liver,250,000 would order 250.</summary>
internal sealed class SplitCells(Layout layout, Roles roles)
{
    private readonly char? separator = layout.Turned || layout.Period is not null ? null : layout.Table.Separator;
    private readonly int width = layout.HeaderRows is [] ? int.MaxValue
        : layout.HeaderRows.Max(header => Math.Max(header.Written, header.Cells.Length));

    /// <summary>Gives a fault for each row that shows signs of that, and returns those rows.</summary>
    public HashSet<Row> Check(List<Line> lines, Findings findings)
    {
        List<Line> open = separator is null ? [] : lines.FindAll(line => line.Verdict is null);
        bool suspected = open is not [] && AreAllSuspect(open);
        var splits = open.Select(line => separator == ',' && !line.IsKept ? SplitIn(line.Row, suspected) : null).ToList();
        List<Split> joinable = [.. splits.OfType<Split>().Where(split => Cell.Of(split.Text("")).IsNumber)];
        HashSet<Row> faulty = [];
        foreach (var (index, line) in open.Index())
        {
            var (row, split) = (line.Row, splits[index]);

            // One choice mends them all.
            Choice[] choices = split is null || split != joinable.FirstOrDefault() ? [] :
            [
                findings.Correct("join such numbers", joinable.SelectMany(each => each.Joined())),
                .. suspected ? new[] { findings.Keep("take them as they are", joinable.Select(each => each.Row)) } : [],
            ];
            if (row.Cells.Skip(width).Any(cell => !cell.IsBlank))
            {
                faulty.Add(row);
                findings.Fault(
                    Invariant($"row {row.Number}"),
                    "This has more cells than the header. Put quotes round a cell that holds the separator, or add a header.",
                    choices);
            }
            else if (split is not null)
            {
                faulty.Add(row);
                findings.Fault(
                    row.Place(roles.Counted.Select(each => each.Index).Where(column => column >= split.Start).Min()),
                    $"{Refuse.Quote(split.Text(","))} looks like one number, split at its comma.",
                    choices);
            }
        }

        return faulty;
    }

    private static bool IsDigits(Cell cell, int count) => cell.Text.Length == count && cell.Text.All(char.IsAsciiDigit);

    /// <summary>Every quantity is tiny and has three digits after it: Liver,2,500 under Name,Qty,Price.</summary>
    private bool AreAllSuspect(List<Line> lines) =>
        roles.Quantities is [{ Index: var column } quantity] && !roles.QuantityIsPicked
        && lines.TrueForAll(line => line.Row[column].Text.Length <= 2 && End(line.Row, column) is not null)
        && roles.Columns.ElementAtOrDefault(column + 1)?.Meaning
            is not (Meaning.PackSize or Meaning.Quantity or Meaning.Least or Meaning.Most)
        && Pricing.Find(layout.Body, roles.Columns, quantity) is null;

    /// <summary>Where the groups of digits after a cell end. In the Indian style, those before the last have two.</summary>
    private static int? End(Row row, int column)
    {
        int end = column + 1;
        while (row[column].Text.Length <= 2 && IsDigits(row[end], 2))
        {
            end++;
        }

        if (!IsDigits(row[end++], 3) || row[column].Text is not ([>= '1' and <= '9', ..] and { Length: <= 3 }))
        {
            return null;
        }

        return row[end].Text == "000" ? end + 1 : end;
    }

    private Split? SplitIn(Row row, bool suspected)
    {
        foreach (int column in roles.Counted.Select(each => each.Index))
        {
            if (End(row, column) is { } end && (suspected || row.Written > width
                || Enumerable.Range(column + 1, end - column - 1).Any(next => IsOutOfAppearance(row[next].Text, next))))
            {
                return new(row, column, end);
            }

            if (IsDigits(row[column], 3) && row[column].Text[0] == '0' && row[column - 1].Text is [.., >= '0' and <= '9'])
            {
                return new(row, column - 1, column + 1);
            }
        }

        return null;
    }

    /// <summary>Digits under notes, or with a nought before them where no code goes.</summary>
    private bool IsOutOfAppearance(string digits, int index)
    {
        var column = roles.Columns.ElementAtOrDefault(index);
        bool isLabel = column is not null && (column.Heading.IsLabel || roles.Labels.Contains(column));
        return digits == "000" || (digits[0] == '0' && !isLabel) || column is { Meaning: Meaning.Note or Meaning.Unit }
            || (column is { Title.Text: "" } && layout.HeaderRows is not [] && !isLabel);
    }

    /// <summary>The cells of a row that seem to be one number. The end is the cell after them.</summary>
    private sealed record Split(Row Row, int Start, int End)
    {
        public string Text(string between) => string.Join(between, Row.Cells[Start..End].Select(cell => cell.Text));

        /// <summary>The number in its first cell, and the later cells moved back.</summary>
        public IEnumerable<(Spot, string)> Joined() =>
            from column in Enumerable.Range(Start, Row.Cells.Length - Start)
            select (new Spot(Row, column), column == Start ? Text("") : Row[column + End - Start - 1].Text);
    }
}
