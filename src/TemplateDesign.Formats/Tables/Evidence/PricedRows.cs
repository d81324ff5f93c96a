using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>Where quantity times price makes the amount in most rows, it must in each.</summary>
internal static class PricedRows
{
    public static void Check(Listing list)
    {
        var lines = list.Open;
        if (list.Roles.Quantities is not [{ Heading.Claim: not Claim.Later } quantity]
            || Pricing.Find(lines.Rows(), list.Roles.Columns, quantity) is not { } pricing)
        {
            return;
        }

        string amounts = list.Roles.Describe(pricing.Amount);
        if (pricing.Basis == Pricing.PerItemOfThousands && !list.Quantities.IsScaled)
        {
            list.Findings.Fault(
                Setting.QuantityScale.Name,
                $"The amounts in {amounts} pay for a thousand times the quantities.",
                Choice.AsThousands,
                Choice.AsTheyAre);
            return;
        }

        // Discounts and minimum charges move an amount too, but not to that of another round quantity.
        var broken = lines.FindAll(line => IsBroken(line, pricing));
        var others = broken.FindAll(line => line.Items == line.Written
            && pricing.PaidFor(line.Row) is < Limits.Quantity and var paid && Math.Abs(paid - Round(paid)) < 0.001 * paid);
        list.Findings.Doubt(broken.Except(others).Rows(), $"Quantity times price is far from {amounts}");
        if (others is [var first, ..])
        {
            var rows = others.Rows();
            list.Object(
                Listing.IsMuch(others.Sum(line => Math.Abs(Paid(line) - line.Items)), list.Total),
                first.Spot,
                Invariant($"The amount in {amounts} pays for {Paid(first):N0}, not {first.Items:N0}: {Findings.Name(rows)}."),
                list.Findings.Correct("go by the amount", others.Select(line => (line.Spot, Invariant($"{Paid(line)}")))),
                list.Findings.Keep("go by the quantity", rows));
        }

        long Paid(Line line) => (long)Round(pricing.PaidFor(line.Row)!.Value);
    }

    private static double Round(double quantity) => 50 * Math.Round(quantity / 50);

    private static bool IsBroken(Line line, Pricing pricing) =>
        line.Written > 0 && pricing.PaidFor(line.Row) / (double)line.Written is > 1.5 or < 0.6
        && !Array.Exists(Prices.Bases, basis => pricing.HoldsIn(line.Row, (double)line.Items, basis));
}
