namespace TemplateDesign.Formats;

internal enum CellKind
{
    Text,

    /// <summary>A workbook's own number. Its text has a decimal point and no grouping.</summary>
    Number,
    Date,

    /// <summary>A formula that was saved without its value.</summary>
    Uncalculated,
}

/// <summary>One cell, trimmed.</summary>
internal sealed record Cell(string Text, CellKind Kind = CellKind.Text)
{
    public static readonly Cell Blank = new("");
    public static readonly Cell Uncalculated = new("=", CellKind.Uncalculated);

    public bool IsBlank => Text.Length == 0;

    /// <summary>Blank, or a dash.</summary>
    public bool SaysNothing => Text is "" or "-" or "–" or "—";

    public bool IsNumber => Kind == CellKind.Number || (Kind == CellKind.Text && TypedNumber.IsNumber(Text));

    public static OrderException NotCalculated(string place) =>
        new(place, "This formula was saved without its value. Open the workbook in a spreadsheet program and save it.");

    /// <summary>Pasted text often carries spaces of no width at its ends.</summary>
    public static Cell Of(string text) =>
        text.Trim().Trim('\u200B', '\uFEFF', '\u200E', '\u200F').Trim() is { Length: > 0 } trimmed ? new(trimmed) : Blank;
}

/// <summary>A row with something in it, numbered as a spreadsheet shows it.</summary>
internal sealed record Row(int Number, Cell[] Cells, bool Hidden = false)
{
    /// <summary>Blank for a column that the row does not reach, and for no column.</summary>
    public Cell this[int? column] => column < Cells.Length ? Cells[column.Value] : Cell.Blank;

    public string Place(int column) => "cell " + Table.Reference(column, Number);
}

/// <summary>The rows of a CSV file or a worksheet. The separator is the file's; a worksheet has none.</summary>
internal sealed record Table(List<Row> Rows, char? Separator = null)
{
    /// <summary>Columns past this are not looked at.</summary>
    public const int MostColumns = 256;

    /// <summary>Room for the most variations, with a subtotal to each. Readers stop one row past it.</summary>
    public const int MostRows = 2 * Limits.Variations;

    public static string Reference(int column, int row) => Invariant($"{Letter(column)}{row}");

    public static string Letter(int column) => (column < 26 ? "" : Letter((column / 26) - 1)) + (char)('A' + (column % 26));
}
