using System.Globalization;

namespace TemplateDesign.Formats;

/// <summary>Reads a table's quantities. Whether 250.000 is 250 or 250,000 is settled once, from all of them.</summary>
internal sealed class QuantityCells
{
    private readonly char? decimalMark;
    private readonly List<string> warnings;
    private bool guessed;

    public QuantityCells(IEnumerable<Cell> cells, char? separator, Settings settings, List<string> warnings)
    {
        this.warnings = warnings;
        List<Readings> typed = [.. cells.Where(cell => cell.Kind == CellKind.Text).Select(cell => Readings.Of(cell.Text))];
        List<Readings> twoWays = typed.FindAll(cell => cell.Differ);

        // 1.100.000 and 250000.00 can be read one way only. So can 1.500, if nothing else speaks, as a quantity is whole.
        var shown = Marks(typed.Select(cell => (cell.Point is not null, cell.Comma is not null)));
        var whole = Marks(twoWays.Select(cell => (decimal.IsInteger(cell.Point!.Value), decimal.IsInteger(cell.Comma!.Value))));
        var evidence = shown is [] ? whole : shown;
        decimalMark = Chosen(settings[Setting.DecimalMark]) ?? (evidence is [var only] ? only : null);
        if (decimalMark is not null || evidence is not [])
        {
            return;
        }

        // Left are the likes of 60,000. A file's separator is not its decimal mark, and three decimals would not show 500.
        var forThousands = Marks(twoWays.Select(cell => (cell.Point > cell.Comma, cell.Comma > cell.Point)));
        bool hasPlainSmall = typed.Exists(cell => cell.Point == cell.Comma && cell.Point is > 0 and < 1000);
        if (forThousands is [var mark] && (hasPlainSmall || separator == (mark == '.' ? ',' : ';')))
        {
            (decimalMark, guessed) = (mark, true);
        }
    }

    /// <summary>Null for a cell that says nothing.</summary>
    public long? Read(Row row, int? column)
    {
        var cell = row[column];
        if (cell.SaysNothing)
        {
            return null;
        }

        string place = row.Place(column!.Value), quoted = Refuse.Quote(cell.Text);
        decimal value = cell.Kind switch
        {
            CellKind.Date => throw new OrderException(
                place, $"This is a date, {cell.Text}. Format the cell as a number and type the quantity again."),
            CellKind.Uncalculated => throw Cell.NotCalculated(place),
            CellKind.Number => Numbers.Decimal(cell.Text, place),
            _ => ReadTyped(cell.Text, place),
        };
        if (!decimal.IsInteger(value))
        {
            throw new OrderException(place, $"{quoted} is not a whole number. Write the number of items in full.");
        }

        return value < 0
            ? throw new OrderException(place, $"{quoted} is negative. Use 0 or more.")
            : Numbers.Whole(Invariant($"{value:0}"), place);
    }

    private static char? Chosen(string? setting) => setting?.ToLowerInvariant() switch
    {
        null or Settings.Unset => null,
        "point" or "." => '.',
        "comma" or "," => ',',
        _ => throw new OrderException(
            Setting.DecimalMark.Name, $"{Refuse.Quote(setting)} is not a decimal mark. Use point or comma."),
    };

    /// <summary>The decimal marks that some cell fits alone.</summary>
    private static List<char> Marks(IEnumerable<(bool Point, bool Comma)> fits) =>
        [.. fits.Where(fit => fit.Point != fit.Comma).Select(fit => fit.Point ? '.' : ',').Distinct()];

    private decimal ReadTyped(string text, string place)
    {
        var readings = Readings.Of(text);
        string quoted = Refuse.Quote(text);
        if (!readings.Differ)
        {
            return readings.Point ?? readings.Comma ?? throw new OrderException(place, LooksRounded(text)
                ? $"{quoted} may have been rounded when it was saved. Format the column as a number and save it again."
                : $"{quoted} is not a number. Write the number of items in digits, like 250000.");
        }

        string choice =
            Invariant($"Set decimalMark to point for {readings.Point:0.###}, or to comma for {readings.Comma:0.###}.");
        decimal value = (decimalMark ?? throw new OrderException(place, $"{quoted} can be read two ways. {choice}")) == '.'
            ? readings.Point!.Value
            : readings.Comma!.Value;
        if (guessed)
        {
            warnings.Add(Invariant($"{quoted} in {place} was read as {value}, and others like it in the same way. {choice}"));
            guessed = false;
        }

        return value;
    }

    private static bool LooksRounded(string text) =>
        text.Contains('E', StringComparison.OrdinalIgnoreCase) && double.TryParse(text, CultureInfo.InvariantCulture, out _);

    /// <summary>A text's value with a decimal point, and with a decimal comma.</summary>
    private sealed record Readings(decimal? Point, decimal? Comma)
    {
        public bool Differ => Point is not null && Comma is not null && Point != Comma;

        public static Readings Of(string text) => new(TypedNumber.Read(text, '.'), TypedNumber.Read(text, ','));
    }
}
