using TemplateDesign.Formats.Tables.Cells;

namespace TemplateDesign.Formats.Tables.Columns;

/// <summary>Three columns of which, in most rows, the first times the second makes the third.</summary>
/// <param name="Quantity">Whole numbers.</param>
/// <param name="Price">For one item, or for <paramref name="Basis"/> of them.</param>
/// <param name="Amount">To the right of both.</param>
/// <param name="Basis">The items that a price is for. It is a thousandth where the quantities count thousands.</param>
internal sealed record Pricing(Column Quantity, Column Price, Column Amount, double Basis)
{
    public const double PerItemOfThousands = 0.001;
    public const int MostColumns = 12;

    private const int MostRows = 12;

    private static readonly double[] Bases = [.. Prices.Bases, PerItemOfThousands];

    /// <summary>Null if the table has no such columns.</summary>
    public static Pricing? Find(List<Row> rows, List<Column> columns, Column quantity)
    {
        var figures = columns.Where(column => column != quantity && (column.HoldsNumbers || column.HoldsMoney)
            && !column.HoldsLineNumbers && !column.HoldsCodes && !column.Heading.IsQuantity).TakeLast(MostColumns).ToList();
        var sample = figures.Count < 2 ? []
            : rows.Where(row => Arithmetic.Count(row[quantity.Index]) > 1 && !row.SaysTotal).Take(MostRows).ToList();
        var pricings =
            from amount in figures
            where amount.Index > quantity.Index
            from price in figures
            where price.Index < amount.Index && (IsMoney(price) || IsMoney(amount))
            from pricing in Array.ConvertAll(Bases, basis => new Pricing(quantity, price, amount, basis))
            where 2 * sample.Count(pricing.HoldsIn) > sample.Count
            select pricing;
        return pricings.FirstOrDefault();
    }

    public static bool IsMoney(Column column) => column.HoldsMoney || column.HoldsFractions;

    public bool HoldsIn(Row row, double quantity, double basis) =>
        Prices.Make(quantity, Prices.Values(row[Price.Index]), Prices.Values(row[Amount.Index]), basis);

    /// <summary>The quantity that the row's amount pays for; null if it has no price or no amount.</summary>
    public double? PaidFor(Row row) =>
        Prices.Values(row[Price.Index]) is [> 0 and var price, ..] && Prices.Values(row[Amount.Index]) is [> 0 and var amount, ..]
            ? amount * Basis / price
            : null;

    private bool HoldsIn(Row row) => HoldsIn(row, Arithmetic.Count(row[Quantity.Index]), Basis);
}
