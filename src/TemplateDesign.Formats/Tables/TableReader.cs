using System.Globalization;

namespace TemplateDesign.Formats;

/// <summary>Turns a table's rows into variations. A row that might be one is never left out without a word.</summary>
internal sealed class TableReader
{
    private readonly OrderDraft draft;
    private readonly char? separator;
    private readonly Row? header;
    private readonly List<Row> title, body, read = [];
    private readonly Columns columns;
    private readonly QuantityCells quantities;

    private TableReader(OrderDraft draft, Table table, Settings settings)
    {
        (this.draft, separator) = (draft, table.Separator);
        (header, int first) = table.Rows.Count <= Table.MostRows
            ? Header.Find(table.Rows, settings)
            : throw Refuse.TooManyVariations();
        title = table.Rows[..(header is null ? first : first - 1)];

        // Reports repeat the header on each page.
        body = table.Rows[first..].FindAll(row => header is null || !row.Cells.SequenceEqual(header.Cells));
        if (body is [])
        {
            throw Refuse.Invalid("There is nothing under the header. List the variations, each with a name and a quantity.");
        }

        columns = new(header, body, settings, draft.Warnings);
        quantities =
            new(body.SelectMany(row => columns.Numeric.Select(column => row[column])), separator, settings, draft.Warnings);
    }

    public static void Fill(OrderDraft draft, Table table, Settings settings) => new TableReader(draft, table, settings).Fill();

    private void Fill()
    {
        // Under a header, a title is plainly a title, unless it has a number where the quantities are.
        List<Row> leftOut = title.FindAll(row => header is null || row[columns.Quantity].IsNumber);
        var total = new RunningTotal(draft.Warnings);
        int last = body.FindLastIndex(row => !row[columns.Quantity].SaysNothing);
        bool inFooter = false;
        for (int index = 0; index < body.Count; index++)
        {
            var row = body[index];
            inFooter |= index > last && index > 0 && row.Number > body[index - 1].Number + 1;
            if (IsNote(row, inFooter))
            {
                leftOut.Add(row);
                continue;
            }

            RefuseSplitCells(row);
            long quantity = quantities.Read(row, columns.Quantity) ?? throw new OrderException(
                row.Place(columns.Quantity),
                $"{Refuse.Quote(row[columns.Name].Text)} has no quantity. Give it one, or 0, or remove the row.");
            if (total.IsTotal(row, columns, quantity, index == last))
            {
                inFooter = index == last;
            }
            else
            {
                Add(row, quantity);
            }
        }

        Warn(leftOut, "Left out as a title or a note");
        WarnOfDoubts();
        draft.Locate = Locate;
    }

    private void WarnOfDoubts()
    {
        if (header is null && read is [var top, var next, ..]
            && (next.Number > top.Number + 1 || Vocabulary.NameRank(top[columns.Name].Text) is not null))
        {
            Warn([top], "Perhaps a header or a title, but read as a variation");
        }

        Warn(
            title.FindAll(row => row.Cells.Any(cell => Vocabulary.MentionsScale(cell.Text))),
            "The quantities were read as single items, though the title may speak of thousands");
        Warn(read.FindAll(row => row.Hidden), "Hidden in the workbook, but read all the same");
        Warn(
            [.. read.Where((_, i) => draft.Variations[i] is var (_, ordered) and var variation
                && (variation.MinQuantity > ordered || variation.MaxQuantity < ordered))],
            "The min and max, read as numbers of items, do not allow the ordered quantity");
    }

    private bool IsNote(Row row, bool inFooter)
    {
        var (name, quantity) = (row[columns.Name].Text, row[columns.Quantity]);
        return quantity.SaysNothing
            ? inFooter || name == "" || name.StartsWith("# ", StringComparison.Ordinal) || Vocabulary.IsTotal(name)
            : quantity.Kind == CellKind.Uncalculated && Vocabulary.IsTotal(name);
    }

    private void Add(Row row, long quantity)
    {
        draft.Add(new(Name(row), quantity)
        {
            MinQuantity = quantities.Read(row, columns.Least),
            MaxQuantity = quantities.Read(row, columns.Most),
        });
        read.Add(row);
    }

    private string Name(Row row) => columns.Name is not { } column ? Invariant($"Row {row.Number}") : row[column] switch
    {
        { IsBlank: true } => throw new OrderException(row.Place(column), "This has no name. Give it one, or remove the row."),
        { Kind: CellKind.Uncalculated } => throw Cell.NotCalculated(row.Place(column)),
        var cell => cell.Text.ReplaceLineEndings(" "),
    };

    /// <summary>A separator in an unquoted cell moves the cells after it: Liver,250,000 would order 250.</summary>
    private void RefuseSplitCells(Row row)
    {
        int width = separator is null || header is null ? int.MaxValue : header.Cells.Length;
        if (Array.FindLastIndex(row.Cells, cell => !cell.IsBlank) >= width)
        {
            throw new OrderException(
                Invariant($"row {row.Number}"),
                "This has more cells than the header. Put quotes round a cell that holds the separator, or add a header.");
        }

        foreach (int column in separator == ',' ? columns.Numeric : [])
        {
            string before = column > 0 ? row[column - 1].Text : "", text = row[column].Text, after = row[column + 1].Text;
            bool lostItsEnd = text.Length is > 0 and <= 3 && (after == "000" || (IsGroup(after) && row.Cells.Length > width));
            if (lostItsEnd || (IsGroup(text) && text[0] == '0' && before is [.., >= '0' and <= '9']))
            {
                string whole = Refuse.Quote(lostItsEnd ? $"{text},{after}" : $"{before},{text}");
                throw new OrderException(
                    row.Place(column), $"{whole} looks like one number, split at its comma. Remove that comma.");
            }
        }

        static bool IsGroup(string text) => text.Length == 3 && text.All(char.IsAsciiDigit);
    }

    private void Warn(List<Row> rows, string what)
    {
        if (rows is not [])
        {
            var named =
                rows.ConvertAll(row => Invariant($"{row.Number} ({Refuse.Quote(row.Cells.First(cell => !cell.IsBlank).Text)})"));
            draft.Warnings.Add($"{what}: {(rows.Count == 1 ? "row" : "rows")} {Refuse.List(named)}.");
        }
    }

    private string Locate(string field) => field.Split('[', ']') is ["variations", var index, var part]
        && (part switch { ".minQuantity" => columns.Least, ".maxQuantity" => columns.Most, _ => columns.Quantity }) is { } column
            ? read[int.Parse(index, CultureInfo.InvariantCulture)].Place(column)
            : field;
}
