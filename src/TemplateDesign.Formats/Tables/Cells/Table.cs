using System.Globalization;
using System.Runtime.CompilerServices;

namespace TemplateDesign.Formats.Tables.Cells;

internal enum Joint
{
    /// <summary>A separator, a colon or a dash.</summary>
    Firm,
    Times,

    /// <summary>A space or an arrow.</summary>
    Loose,
}

/// <summary>A row with something in it, numbered as a spreadsheet shows it.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    public bool Hidden { get; init; }

    /// <summary>In separated text, the cells that its line has, with the empty ones at its end.</summary>
    public int Written { get; init; }

    /// <summary>A line of the text round a list, such as a mail's greeting.</summary>
    public bool IsProse { get; init; }

    /// <summary>In a mail, how many replies or forwards deep it is quoted.</summary>
    public int QuoteDepth { get; init; }

    /// <summary>In a typed list, what parts the name from the quantity.</summary>
    public Joint Joint { get; init; }

    /// <summary>It is a column of the file, turned. Its number is then that column's, from 1.</summary>
    public bool Turned { get; init; }

    /// <summary>The file's column that its first cell is in, where lists stand side by side.</summary>
    public int Shift { get; init; }

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsBlank);

    public Cell First => Filled.First();

    public bool HasNumber => Array.Exists(Cells, cell => cell.IsNumber);

    public bool SaysTotal => Array.Exists(Cells, cell => cell.SaysTotal);

    /// <summary>"row", or "column" if it was turned.</summary>
    public string Noun => Turned ? "column" : "row";

    public string Label => Turned ? Table.Letter(Number - 1) : Invariant($"{Number}");

    /// <summary>Its first words, or else its first number.</summary>
    public string Gist => (Filled.FirstOrDefault(cell => cell.IsWords) ?? First).Text;

    /// <summary>Its first few cells of words, by which a message names it.</summary>
    public string Caption => Filled.Any(cell => cell.IsWords)
        ? string.Join(", ", Filled.Where(cell => cell.IsWords).Take(3).Select(cell => cell.Text))
        : Gist;

    /// <summary>Blank for a column that the row does not reach, and for no column.</summary>
    public Cell this[int? column] => column >= 0 && column < Cells.Length ? Cells[column.Value] : Cell.Blank;

    public string Reference(int column) =>
        Turned ? Table.Reference(Number - 1, column + 1) : Table.Reference(column + Shift, Number);

    public string Place(int column) => "cell " + Reference(column);

    /// <summary>Where its filled cells are.</summary>
    public IEnumerable<Spot> Spots() => Cells.Select((_, column) => new Spot(this, column)).Where(spot => !spot.Cell.IsBlank);

    public Row With(int column, Cell cell)
    {
        Cell[] cells = [.. Cells, .. Enumerable.Repeat(Cell.Blank, Math.Max(0, column + 1 - Cells.Length))];
        cells[column] = cell;
        return this with { Cells = cells };
    }

    /// <summary>A row is equal only to itself, which is quick to tell.</summary>
    public bool Equals(Row? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    public bool SaysTheSameAs(Row other) =>
        Filled.Select(cell => cell.Text).SequenceEqual(other.Filled.Select(cell => cell.Text));
}

/// <summary>A cell, and where it is.</summary>
internal sealed record Spot(Row Row, int Column)
{
    public Cell Cell => Row[Column];

    public string Reference => Row.Reference(Column);

    public string Place => Row.Place(Column);
}

/// <summary>The filled rows of a text file or a worksheet.</summary>
internal sealed record Table(List<Row> Rows)
{
    /// <summary>A header is looked for in this many filled rows.</summary>
    public const int TopRows = 100;

    /// <summary>Columns past this are looked at only in the top rows, where a list may run across.</summary>
    public const int MostColumns = 256;

    /// <summary>As many as a worksheet has.</summary>
    public const int MostColumnsAcross = 16_384;

    /// <summary>That of separated text; else null.</summary>
    public char? Separator { get; init; }

    /// <summary>It was typed as lines, so it has no header, and its columns are name, quantity and remark.</summary>
    public bool IsTypedList { get; init; }

    public HashSet<int> HiddenColumns { get; init; } = [];

    /// <summary>The number of the last filled row, which may be a copy that was not kept.</summary>
    public int LastRow { get; init; }

    /// <summary>It has too many rows for an order, and they were not all read.</summary>
    public bool Overflows { get; init; }

    public static string Reference(int column, int row) => Invariant($"{Letter(column)}{row}");

    public static string Letter(int column) => (column < 26 ? "" : Letter((column / 26) - 1)) + (char)('A' + (column % 26));

    /// <summary>The column, from 0, that a setting picks by letter or by its number from 1; else null.</summary>
    public static int? Position(string pick) =>
        int.TryParse(pick, CultureInfo.InvariantCulture, out int number) ? Math.Max(number, 0) - 1
        : pick.Length <= 2 ? ColumnOf(pick)
        : null;

    /// <summary>The column and row of a reference such as B3; else null.</summary>
    public static (int Column, int Row)? Locate(ReadOnlySpan<char> reference) =>
        reference.IndexOfAnyInRange('0', '9') is > 0 and var digits && ColumnOf(reference[..digits]) is { } column
        && int.TryParse(reference[digits..], CultureInfo.InvariantCulture, out int row) && row > 0
            ? (column, row)
            : null;

    /// <summary>The column, from 0, of one to three letters; else null.</summary>
    private static int? ColumnOf(ReadOnlySpan<char> letters)
    {
        int number = 0;
        foreach (char letter in letters)
        {
            if (letters.Length > 3 || !char.IsAsciiLetter(letter))
            {
                return null;
            }

            number = (26 * number) + char.ToUpperInvariant(letter) - 'A' + 1;
        }

        return number > 0 ? number - 1 : null;
    }
}
