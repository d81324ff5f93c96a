namespace TemplateDesign.Formats;

/// <summary>Finds where a table's header is, and where its variations start.</summary>
internal static class Header
{
    public const int SearchedRows = 100;

    private const int NameScore = 1;
    private const int QuantityScore = 2;

    /// <summary>How much a row looks like a header; 0 for not at all.</summary>
    public static int Score(Row row, Settings settings)
    {
        bool name =
            row.Cells.Any(cell => Vocabulary.NameRank(cell.Text) is not null || IsPicked(cell, settings[Setting.NameColumn]));
        bool quantity =
            row.Cells.Any(cell => Vocabulary.IsQuantity(cell.Text) || IsPicked(cell, settings[Setting.QuantityColumn]));

        // One known word beside a number is a variation called "Item", or a line of a title such as "Ordered: 2024".
        return name && quantity ? NameScore + QuantityScore
            : row.Cells.Any(cell => cell.IsNumber) ? 0
            : quantity ? QuantityScore
            : name && row.Cells.Count(cell => !cell.IsBlank) > 1 ? NameScore : 0;
    }

    public static bool NamesQuantity(Table table, Settings settings) =>
        table.Rows.Take(SearchedRows).Any(row => Score(row, settings) >= QuantityScore);

    /// <summary>The header, if there is one, and the index of the first row after it and any title.</summary>
    public static (Row? Header, int First) Find(List<Row> rows, Settings settings)
    {
        // "Quantities" alone in the first column, over wider rows, is a title.
        bool wide = rows.Exists(IsWide);
        int[] scores = [.. rows.Take(SearchedRows).Select(row => wide && !IsWide(row) ? 0 : Score(row, settings))];
        if (scores.Length > 0 && scores.Max() is > 0 and var best)
        {
            int index = Array.IndexOf(scores, best);
            return (rows[index], index + 1);
        }

        int first = rows.FindIndex(row => row.Cells.Any(cell => cell.IsNumber));
        if (first < 0)
        {
            throw Refuse.Invalid("No quantities were found. " +
                "Put names in one column and quantities in another, with commas, semicolons or tabs between.");
        }

        // Over a number, a word is a header in terms that we do not know. Anything with a digit may be a mistyped quantity.
        while (first > 0 && Above(first).Any(cell => cell.Text.Any(char.IsDigit) && !cell.Text.Any(char.IsWhiteSpace)))
        {
            first--;
        }

        return (first > 0 && Above(first).Any(cell => !cell.IsBlank) ? rows[first - 1] : null, first);

        IEnumerable<Cell> Above(int index) => rows[index - 1].Cells.Where((_, column) => rows[index][column].IsNumber);
    }

    private static bool IsWide(Row row) => row.Cells.Skip(1).Any(cell => !cell.IsBlank);

    // A letter or a number picks by position, and may well be some variation's name.
    private static bool IsPicked(Cell cell, string? pick) =>
        pick is not null && Columns.Position(pick) is null && cell.Text.Equals(pick, StringComparison.OrdinalIgnoreCase);
}
