using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Tables.Shapes;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Doubts;

/// <summary>Says which quantities were read, where that was a choice, and how to have the others read.</summary>
internal sealed class RivalQuantities(Layout layout, Roles roles, List<Line> variations, Findings findings)
{
    private readonly Column chosen = roles.Quantities[0];
    private readonly List<Column> unused = roles.Unused;

    public void Warn()
    {
        WarnOfChoice();
        var parts = unused.FindAll(column => column is { MayCount: true, Meaning: Meaning.Unknown or Meaning.Size });
        bool addUp = !roles.IsMatrix && parts.Count > 1 && Arithmetic.AddsUp(layout.Body, chosen, parts);
        if (addUp)
        {
            findings.Warn($"Not read: {roles.Describe(parts)}, which add up to the quantities.", AsMatrix(parts));
        }

        if (unused.FindAll(column => !(addUp && parts.Contains(column)) && IsRival(column)) is [var first, ..] rivals)
        {
            bool alike = roles.IsMatrix || (parts.Contains(first) && chosen.Meaning is Meaning.Size or Meaning.Unknown);
            findings.Warn(
                $"Not read: {(rivals.TrueForAll(rival => rival.Hidden) ? "hidden " : "")}{roles.Describe(rivals)}, " +
                "which may hold quantities too.",
                alike ? AsMatrix([.. roles.Quantities, .. rivals])
                : From(rivals.MaxBy(rival => (rival.Heading.Claim, rival.Roundness))!));
        }

        if (roles.Quantities.Count > 1 && unused.Find(IsRowTotal) is { } total)
        {
            findings.Doubt(
                variations.Rows()
                    .Where(row => row[total.Index].IsNumber && !Arithmetic.AddsUp([row], total, roles.Quantities)),
                $"The cells were read, but do not add up to {roles.Describe(total)}");
        }
    }

    private static Choice AsMatrix(List<Column> columns) =>
        Choice.Quantities("read each of their cells as a variation", Column.Letters(columns));

    private static Choice From(Column column) => Choice.Quantities($"plan from {column}", column.Letter);

    private void WarnOfChoice()
    {
        if (roles.QuantityIsPicked || layout.HeaderRows is not [var header, ..])
        {
            return;
        }

        string named = roles.Describe(roles.Quantities);
        if (roles.AddsColumns)
        {
            findings.Warn($"The quantities in {named} were added up.", AsMatrix(roles.Quantities));
        }
        else if (roles.IsMatrix && layout.Asked is null)
        {
            findings.Warn(
                $"Each cell of {named} was read as a variation.",
                Choice.Quantities("add them up", Column.Letters(roles.Quantities, '+')));
        }
        else if (roles.Earlier is { } earlier)
        {
            findings.Warn(
                $"The quantities were read from {named}, and from {earlier} only where that is blank.", From(earlier));
        }
        else if (!roles.IsMatrix && (chosen.Heading.Claim != Claim.Plain || chosen.Hidden))
        {
            string guess = $", with {header.Noun} {header.Label} ({Refuse.Quote(header.Gist)}) as the header";
            findings.Warn(
                $"The quantities were read from {(chosen.Hidden ? "hidden " : "")}{named}{(layout.HeaderIsGuess ? guess : "")}.");
        }
    }

    private bool IsRival(Column column)
    {
        bool differs = variations.Exists(line =>
            line.Row[column.Index] is { IsNumber: true } cell && cell.Text != line.Row[chosen.Index].Text);
        if (!differs || column == roles.Earlier || (roles.Quantities.Count > 1 && IsRowTotal(column)))
        {
            return false;
        }

        // Beside a header that says quantity, an unknown number is no rival. Beside a price, nor is a total.
        return column.Heading.IsQuantity || column.Meaning == Meaning.Size
            || (column is { MayCount: true, Heading.Claim: Claim.Perhaps } && !roles.Columns.Exists(other => other.HoldsMoney))
            || (column.Meaning == Meaning.Unknown && !chosen.Heading.IsQuantity && (column.MayCount || column.StandsApart))
            || (column.Meaning == Meaning.Particular && chosen.Meaning == Meaning.Unknown && column.Roundness > chosen.Roundness);
    }

    private bool IsRowTotal(Column column) =>
        column.HoldsNumbers && Arithmetic.AddsUp(layout.Body, column, roles.Quantities);
}
