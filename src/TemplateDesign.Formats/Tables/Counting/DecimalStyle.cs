using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Counting;

/// <summary>A quantity that is text, and the items that its 1 stands for.</summary>
internal sealed record TypedQuantity(TypedNumber Number, long Unit);

/// <summary>Whether 250.000 is 250 or 250,000, settled once for a table. The mark is null if nothing settles it.</summary>
internal sealed record DecimalStyle(char? Mark, bool IsGuess = false)
{
    /// <param name="typed">The table's quantities.</param>
    /// <param name="others">The table's other numbers, such as prices.</param>
    /// <param name="separator">The file's, if it has one.</param>
    /// <param name="setting">The user's choice.</param>
    public static DecimalStyle Of(List<TypedQuantity> typed, IEnumerable<TypedNumber> others, char? separator, string? setting)
    {
        var twoWays = typed.FindAll(cell => cell.Number.IsTwoWays);
        if (Chosen(setting) is var chosen && (chosen is not null || twoWays is []))
        {
            return new(chosen);
        }

        // 1.100.000 and 250000.00 can be read one way only. So can 1.500, if nothing else speaks, as a quantity is whole.
        var shown = Shown(typed.Select(cell => cell.Number));
        var whole = Marks(twoWays, cell => IsWhole(cell.Number.Point, cell.Unit), cell => IsWhole(cell.Number.Comma, cell.Unit));
        var evidence = shown is [] ? whole : shown;
        if (evidence is [var only])
        {
            return new(only);
        }

        // Left are the likes of 60,000. A file's separator is not its decimal mark, and three decimals would not show 500.
        var forThousands =
            Marks(twoWays, cell => cell.Number.Point > cell.Number.Comma, cell => cell.Number.Comma > cell.Number.Point);
        if (evidence is not [] || forThousands is not [var mark] || twoWays.Exists(cell => cell.Unit > 1))
        {
            return new(Mark: null);
        }

        bool hasPlainSmall = typed.Exists(cell => cell.Number.Point == cell.Number.Comma && cell.Number.Point is > 0 and < 1000);
        var elsewhere = Shown(others);
        bool likely = hasPlainSmall || separator == (mark == '.' ? ',' : ';')
            || (elsewhere is [] ? separator is not (',' or ';') : elsewhere == $"{mark}");
        return new(likely ? mark : null, likely);
    }

    private static bool IsWhole(decimal? value, long unit) => decimal.IsInteger(value!.Value % 1 * Math.Max(1, unit));

    private static char? Chosen(string? setting) => setting?.ToLowerInvariant() switch
    {
        null or Settings.Unset => null,
        "point" or "." => '.',
        "comma" or "," => ',',
        _ => throw new OrderException(
            Setting.DecimalMark.Name, $"{Refuse.Quote(setting)} is not a decimal mark. Use point or comma."),
    };

    private static string Shown(IEnumerable<TypedNumber> numbers) =>
        Marks(numbers, number => number.Point is not null, number => number.Comma is not null);

    /// <summary>The decimal marks that some cell fits alone.</summary>
    private static string Marks<T>(IEnumerable<T> cells, Func<T, bool> fitsPoint, Func<T, bool> fitsComma) =>
        (cells.Any(cell => fitsPoint(cell) && !fitsComma(cell)) ? "." : "")
        + (cells.Any(cell => fitsComma(cell) && !fitsPoint(cell)) ? "," : "");
}
