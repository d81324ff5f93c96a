using System.Globalization;
using TemplateDesign.Formats.Tables.Language;

namespace TemplateDesign.Formats.Tables.Cells;

internal enum CellKind
{
    Text,

    /// <summary>A workbook's own number.</summary>
    Number,
    Date,

    /// <summary>A formula that was saved without its value.</summary>
    Uncalculated,
}

/// <summary>How a workbook made or drew a cell.</summary>
[Flags]
internal enum Marks
{
    None = 0,
    Formula = 1,
    Struck = 2,

    /// <summary>A copy of the cell above, which is merged down over this one.</summary>
    Merged = 4,

    /// <summary>It is merged with the cells to its right.</summary>
    Spans = 8,
}

/// <summary>One cell: its text as it is shown, trimmed, and the value behind it if it is a workbook's number.</summary>
internal sealed class Cell
{
    public static readonly Cell Blank = new("", CellKind.Text, 0, Marks.None);
    public static readonly Cell Uncalculated = new("=", CellKind.Uncalculated, 0, Marks.Formula);

    private const double LargestValue = 1e27;

    private readonly Marks marks;
    private bool? saysTotal;

    private Cell(string text, CellKind kind, decimal value, Marks marks) =>
        (Text, Kind, Value, this.marks, Typed) = (text, kind, value, marks, TypedNumber.Of(text));

    public string Text { get; }

    public CellKind Kind { get; }

    public decimal Value { get; }

    /// <summary>The text as a number; null if it is none.</summary>
    public TypedNumber? Typed { get; }

    public Phrase Phrase => field ??= new(Text);

    /// <summary>What the cell would mean as a header.</summary>
    public Heading Heading => field ??= Heading.Of(IsNumber ? "" : Text);

    public bool IsBlank => Text.Length == 0;

    /// <summary>Blank, or a dash.</summary>
    public bool SaysNothing => Kind == CellKind.Text && Text is "" or "-" or "–" or "—" or "－";

    /// <summary>A percentage is not, and nor is "10m", which may be a length, or the size 2X.</summary>
    public bool IsNumber => Kind == CellKind.Number
        ? !Text.EndsWith('%')
        : Kind == CellKind.Text && Typed is { Unit: not Units.ThousandOrMillion } && Text is not [_, 'X'];

    public bool IsWords => Kind == CellKind.Text && !IsNumber && Text.Any(char.IsLetter);

    public bool SaysTotal => saysTotal ??= IsWords && Vocabulary.IsTotal(Phrase);

    /// <summary>Such as #N/A.</summary>
    public bool IsError => Text is ['#', _, _, .., '!' or '?'] or "#N/A";

    /// <summary>Its number, where a point is the decimal mark if it can be. Good enough to tell what a column is.</summary>
    public decimal? Roughly => !IsNumber ? null : Kind == CellKind.Number ? Value : Typed!.Point ?? Typed.Comma;

    public static OrderException NotCalculated(string place) =>
        new(place, "This formula was saved without its value. Open the workbook in a spreadsheet program and save it.");

    /// <summary>Pasted text often carries spaces of no width at its ends.</summary>
    public static Cell Of(string text) =>
        text.Trim().Trim('\u200B', '\uFEFF', '\u200E', '\u200F').Trim() is { Length: > 0 } trimmed
            ? new(trimmed, CellKind.Text, 0, Marks.None)
            : Blank;

    /// <summary>A workbook's number. One that is shown as nothing, or cut short as in 1.2E+15, is shown in full.</summary>
    public static Cell Of(double number, string shown)
    {
        if (!(Math.Abs(number) < LargestValue))
        {
            return Of(number.ToString(CultureInfo.InvariantCulture));
        }

        // The conversion keeps fifteen digits, which drops the noise of 1.1 × 3000, as Excel does. Long codes keep theirs.
        decimal value = double.IsInteger(number) && Math.Abs(number) < long.MaxValue ? (long)number : (decimal)number;
        bool inFull = string.IsNullOrWhiteSpace(shown) || shown.Contains("E+", StringComparison.Ordinal) || shown == "###";
        return new(inFull ? value.ToString(CultureInfo.InvariantCulture) : shown.Trim(), CellKind.Number, value, Marks.None);
    }

    public static Cell OfDate(string shown) => new(shown.Trim(), CellKind.Date, 0, Marks.None);

    public bool Is(Marks mark) => (marks & mark) != 0;

    public Cell With(Marks more) => IsBlank || (marks | more) == marks ? this : new(Text, Kind, Value, marks | more);

    public Cell With(bool struck, bool formula = false) =>
        With((struck ? Marks.Struck : Marks.None) | (formula ? Marks.Formula : Marks.None));

    public bool SameAs(Cell other) => Text == other.Text && Kind == other.Kind && Value == other.Value && marks == other.marks;
}
