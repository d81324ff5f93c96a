using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace TemplateDesign.Formats;

/// <summary>Splits separated text into rows and cells.</summary>
internal static class CsvTable
{
    private const int SampleCharacters = 1 << 16;

    // The rarer that one is inside a cell, the earlier it comes.
    private const string Separators = "\t;|,";

    public static Table Read(string text, List<string> warnings)
    {
        char separator = TakeDeclaredSeparator(ref text) ?? DetectSeparator(text[..Math.Min(text.Length, SampleCharacters)]);
        return new([.. Rows(text, separator, warnings).Take(Table.MostRows + 1)], separator);
    }

    private static char? TakeDeclaredSeparator(ref string text)
    {
        int end = text.AsSpan().IndexOfAny('\r', '\n');
        var line = text.AsSpan(0, Math.Max(end, 0)).TrimStart('"');
        if (line.Length < 5 || !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            || !line[5..].Trim(['"', ' ', line[4]]).IsEmpty)
        {
            return null;
        }

        text = text[(text.AsSpan(end).StartsWith("\r\n") ? end + 2 : end + 1)..];
        return line[4] is not ('"' or ' ')
            ? line[4]
            : throw Refuse.Invalid("Its sep= line names no usable separator. Remove that line.");
    }

    private static char DetectSeparator(string sample)
    {
        var trials = Separators
            .Select(separator => new Trial(separator, [.. Rows(sample, separator, null).Take(Header.SearchedRows)]))
            .ToList();
        if (trials[0].IsQuantitiesAlone)
        {
            return trials[0].Separator;
        }

        // The comma of 250,000 splits rows too, so it must do far better than another separator to be preferred.
        int header = trials.Max(trial => trial.HeaderScore), split = trials.Max(trial => trial.RowsWithNumber);
        return trials.First(trial => header > 0 ? trial.HeaderScore == header : 2 * trial.RowsWithNumber >= split).Separator;
    }

    /// <summary>Without a list for warnings, it is a trial and complains of nothing.</summary>
    private static IEnumerable<Row> Rows(string text, char separator, List<string>? warnings)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A quote inside a cell, as in 12" pizza, is harmless. One that is left open swallows rows.
            BadDataFound = bad =>
            {
                if (warnings is not null && IsLeftOpen(bad.Field))
                {
                    throw new OrderException(
                        Invariant($"row {bad.Context.Parser!.Row}"), "A quote opens here and is not closed. Close or remove it.");
                }
            },
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        bool warned = warnings is null;
        while (parser.Read())
        {
            var cells = new Cell[Math.Min(parser.Count, Table.MostColumns)];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = Cell.Of(parser[column]);
                if (!warned && HoldsRow(parser[column], separator))
                {
                    warnings!.Add(
                        $"The quoted text in cell {Table.Reference(column, parser.Row)} runs over lines that look like rows. " +
                        "They were not read as variations.");
                    warned = true;
                }
            }

            if (!Array.TrueForAll(cells, cell => cell.IsBlank))
            {
                yield return new(parser.Row, cells);
            }
        }
    }

    private static bool IsLeftOpen(ReadOnlySpan<char> field) =>
        field.TrimStart(' ').StartsWith('"') && (field.ContainsAny('\r', '\n') || field.Count('"') == 1);

    // Two stray quotes, such as ditto marks, make one valid cell of the rows between them.
    private static bool HoldsRow(string text, char separator) =>
        text.AsSpan().ContainsAny('\r', '\n')
        && text.Split('\r', '\n')
            .Any(line => line.Contains(separator) && line.Split(separator).Any(part => TypedNumber.IsNumber(part.Trim())));

    /// <summary>The start of the file as one separator splits it.</summary>
    private sealed record Trial(char Separator, List<Row> Rows)
    {
        public int HeaderScore { get; } = Split(Rows).Select(row => Header.Score(row, Settings.None)).DefaultIfEmpty().Max();

        public int RowsWithNumber { get; } = Split(Rows).Count(row => row.Cells.Any(cell => cell.IsNumber));

        public bool IsQuantitiesAlone => Rows is [{ Cells: [var top] }, _, ..] && Vocabulary.IsQuantity(top.Text)
            && !top.Text.AsSpan().ContainsAny(Separators) && Rows.Skip(1).All(row => row.Cells is [{ IsNumber: true }]);

        private static IEnumerable<Row> Split(List<Row> rows) => rows.Where(row => row.Cells.Length > 1);
    }
}
