using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Shapes;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.PlainText;

/// <summary>Splits separated text into rows and cells.</summary>
internal static class CsvTable
{
    // The rarer that one is inside a cell, the earlier it comes.
    private const string Separators = "\t;|,，";

    public static Table Read(string text, char separator, List<string> warnings) =>
        Split(text, separator, warnings, int.MaxValue) with { Separator = separator };

    /// <summary>How the start of a file looks, split at the separator that suits it best.</summary>
    public static Trial Detect(string sample)
    {
        var trials = Array.ConvertAll(
            Array.FindAll(Separators.ToCharArray(), separator => separator == '\t' || sample.Contains(separator)),
            separator => new Trial(separator, Split(sample, separator, null, Table.TopRows).Rows));
        if (trials[0].IsQuantitiesAlone)
        {
            return trials[0];
        }

        // The comma of 250,000 splits rows too, so it must do far better than another separator to be preferred.
        int header = trials.Max(trial => trial.HeaderScore), split = trials.Max(trial => trial.RowsWithNumber);
        return trials.First(trial => header > 0 ? trial.HeaderScore == header : 2 * trial.RowsWithNumber >= split);
    }

    public static char? TakeDeclaredSeparator(ref string text)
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

    /// <summary>Without a list for warnings, it is a trial and complains of nothing.</summary>
    private static Table Split(string text, char separator, List<string>? warnings, int mostRows)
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
        var table = new TableBuilder();
        while (!table.IsFull && table.Count < mostRows && parser.Read())
        {
            for (int column = 0; column < Math.Min(parser.Count, table.Width); column++)
            {
                string cell = parser[column];
                table.Set(column, cell);
                if (!warned && HoldsRow(cell, separator))
                {
                    warnings!.Add(
                        $"The quoted text in cell {Table.Reference(column, parser.Row)} runs over lines that look like rows. " +
                        "They were not read as variations.");
                    warned = true;
                }
            }

            table.EndRow(parser.Row, written: parser.Count);
        }

        return table.Build();
    }

    private static bool IsLeftOpen(ReadOnlySpan<char> field) =>
        field.TrimStart(' ').StartsWith('"') && (field.ContainsAny('\r', '\n') || field.Count('"') == 1);

    // Two stray quotes, such as ditto marks, make one valid cell of the rows between them.
    private static bool HoldsRow(string text, char separator) =>
        text.AsSpan().ContainsAny('\r', '\n')
        && text.Split('\r', '\n')
            .Any(line => line.Contains(separator) && line.Split(separator).Any(part => Cell.Of(part).IsNumber));

    /// <summary>The start of the file as one separator splits it.</summary>
    internal sealed record Trial(char Separator, List<Row> Rows)
    {
        public int HeaderScore { get; } = Wide(Rows).Max(row => (int?)Header.Score(row, Settings.None)) ?? 0;

        public int RowsWithNumber { get; } = Wide(Rows).Count(row => row.HasNumber);

        public bool IsQuantitiesAlone => Rows is [{ Cells: [var top] }, _, ..] && top.Heading.IsQuantity
            && !top.Text.AsSpan().ContainsAny(Separators) && Rows.Skip(1).All(row => row.Cells is [{ IsNumber: true }]);

        private static IEnumerable<Row> Wide(List<Row> rows) => rows.Where(row => row.Cells.Length > 1);
    }
}
