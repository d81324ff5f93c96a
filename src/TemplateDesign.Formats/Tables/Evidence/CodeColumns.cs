using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>
/// Long numbers of one length are codes. Where another column could count, they are passed over when the columns are chosen.
/// Where none could, they must not be planned on a guess.
/// </summary>
internal static class CodeColumns
{
    private const int ShortestCode = 6;

    public static void Check(Listing list)
    {
        var roles = list.Roles;
        if (!roles.QuantityIsPicked && !list.Layout.Table.IsTypedList && list.Open.Count > 2
            && roles.Quantities.Find(IsCodes) is { } codes)
        {
            list.Findings.Fault(
                Setting.QuantityColumn.Name,
                $"The numbers in {roles.Describe(codes)} look like codes, and nothing heads them as quantities.",
                [
                    .. roles.Columns.Where(column => column.HoldsWholeNumbers && !column.HoldsLineNumbers)
                        .OrderBy(IsCodes).ThenByDescending(column => column.Roundness).Take(Picks.MostChoices)
                        .Select(column => Choice.Quantities($"read {column}", column.Letter)),
                ]);
        }
    }

    private static bool IsCodes(Column column) => !column.Heading.IsQuantity && column.Meaning != Meaning.Size
        && (column.CodeLength >= ShortestCode || column.Meaning == Meaning.Code || column.Typical >= Limits.Quantity / 10);
}
