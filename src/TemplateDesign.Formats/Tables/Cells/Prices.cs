using TemplateDesign.Formats.Tables.Language;

namespace TemplateDesign.Formats.Tables.Cells;

/// <summary>Whether a quantity times a price makes an amount.</summary>
internal static class Prices
{
    /// <summary>The items that a price may be for.</summary>
    public static readonly double[] Bases = [1, 1000, 100];

    /// <summary>What a cell may be worth: nothing if it is no figure, and two values for the likes of 1.500.</summary>
    public static double[] Values(Cell cell) => cell.Kind == CellKind.Number ? [(double)cell.Value] : Values(cell.Text);

    /// <summary>A currency's sign or code at either end is passed over.</summary>
    public static double[] Values(string text)
    {
        int start = text.AsSpan().IndexOfAnyInRange('0', '9'), end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        return start >= 0 && IsCurrency(text[..start]) && (IsCurrency(text[end..]) || TypedNumber.Of(text) is { Unit: 1 })
            && TypedNumber.Of(text[start..end]) is { } number
            ? number.IsTwoWays ? [(double)number.Point!, (double)number.Comma!] : [(double)(number.Point ?? number.Comma)!]
            : [];
    }

    /// <summary>An amount is rounded to the cent, and a price may be shown to fewer places than it has.</summary>
    public static bool Make(double quantity, double[] prices, double[] amounts, double basis) =>
        Array.Exists(prices, price => Array.Exists(amounts, amount =>
            amount > 0 && Math.Abs((quantity * price / basis) - amount) <= 0.0051 + (0.001 * amount)));

    private static bool IsCurrency(string text) => text.Trim() is var sign
        && (sign == "" || (sign.Length <= 3 && sign.Any(Units.IsCurrency))
            || (sign.Length <= 4 && Vocabulary.Money.Is(new(sign))));
}
