using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Counting;

/// <summary>The items that a quantity of 1 stands for: by a setting, a header like "Qty (000s)", or another column.</summary>
internal sealed class Scale
{
    /// <summary>A figure this large is in items already, whatever unit it is priced in.</summary>
    private const int LargestInThousands = 10_000;

    private static readonly string Name = Setting.QuantityScale.Name;

    private readonly Roles roles;
    private readonly Dictionary<Column, long> byColumn = [];
    private readonly Dictionary<string, long> byUnit = [];

    /// <exception cref="OrderException">The setting is no scale, or a header leaves the scale in doubt.</exception>
    public Scale(List<Row> rows, Roles roles, Settings settings, Findings findings)
    {
        this.roles = roles;
        if (settings[Setting.QuantityScale] is { } text && !Settings.IsUnset(text))
        {
            Given = Numbers.Whole(text, Name) is >= 1 and <= Units.Million and var scale
                ? scale
                : throw new OrderException(
                    Name, Invariant($"{text} is out of range. Use a number from 1 to {Units.Million:N0}."));
            return;
        }

        if (roles.PerPack is { } perPack)
        {
            if (!roles.Picks.Joins('*'))
            {
                findings.Warn(
                    $"The quantities in {roles.Describe(roles.Quantities)} were multiplied by {roles.Describe(perPack)}.",
                    Choice.AsTheyAre);
            }

            findings.Doubt(
                rows.Where(row => roles.Counts(row) && PackOf(row) is null), "With no pack size, the quantity was read as items");
            return;
        }

        foreach (var column in roles.Counted)
        {
            ReadHeader(column, rows, findings);
        }

        if (roles.Unit is { } unit)
        {
            ReadUnits(unit, rows, findings);
        }
    }

    /// <summary>The setting's, which overrides all but a unit typed in the cell.</summary>
    public long? Given { get; }

    public bool IsKnown => Given is not null || roles.PerPack is not null || byColumn.Count + byUnit.Count > 0;

    public long Of(Row row, Column column) =>
        Given ?? PackOf(row) ?? byColumn.GetValueOrDefault(column, byUnit.GetValueOrDefault(row[roles.Unit?.Index].Text, 1));

    private static bool IsLarge(Cell cell) => cell.Roughly >= LargestInThousands;

    /// <summary>Figures such as 2.5 cannot be items.</summary>
    private Choice[] Undoing(List<Row> rows) =>
        rows.SelectMany(roles.CellsOf).All(cell => double.IsInteger(Arithmetic.Count(cell))) ? [Choice.AsTheyAre] : [];

    private long? PackOf(Row row) =>
        roles.PerPack is { } column && Arithmetic.Count(row[column.Index]) is >= 1 and <= Units.Million and var size
            ? (long)size
            : null;

    private void ReadHeader(Column column, List<Row> rows, Findings findings)
    {
        // The M over a column of a matrix is a size.
        bool isSize = roles.IsMatrix || column.Meaning == Meaning.Size;
        string title = column.Title.Text[..^(isSize ? column.Title.Label.Length : 0)];
        string named = roles.Describe(column);
        if (Units.MentionedIn(title) is not { } scale)
        {
            return;
        }

        var multiplied = scale == Units.ThousandOrMillion ? Choice.AsThousands : Choice.Scale(scale);
        bool large = rows.Exists(row => IsLarge(row[column.Index]));
        if (roles.QuantityIsPicked)
        {
            findings.Warn($"The quantities in {named} were read as single items.", multiplied);
        }
        else if (scale == Units.ThousandOrMillion || large)
        {
            throw Choice.Refusal(
                Name,
                $"The {named} may count in thousands.",
                large ? [Choice.AsTheyAre, multiplied] : [multiplied, Choice.AsTheyAre]);
        }
        else
        {
            byColumn[column] = scale;
            findings.Warn(Invariant($"Each 1 in {named} was read as {scale:N0} items."), Undoing(rows));
        }
    }

    private void ReadUnits(Column column, List<Row> rows, Findings findings)
    {
        List<string> scaled = [];
        foreach (var unit in rows.Where(row => !row[column.Index].SaysNothing).GroupBy(row => row[column.Index].Text))
        {
            // As a unit of measure, M is the printer's thousand. Figures under the size of a pack count packs.
            long? scale = Units.Of(unit.Key) is Units.ThousandOrMillion ? Units.Thousand : Units.Of(unit.Key);
            long? pack = scale is null ? Packs.SizeIn(unit.Key) : null;
            if ((scale ?? pack) is > 1 and var items
                && !unit.Any(row => roles.CellsOf(row).Any(cell => IsLarge(cell) || Arithmetic.Count(cell) >= pack)))
            {
                byUnit[unit.Key] = items;
                scaled.Add(Invariant($"{Refuse.Quote(unit.Key)} as {items:N0} items"));
            }
        }

        if (scaled is not [])
        {
            findings.Warn($"The units in {roles.Describe(column)} were applied: {Refuse.List(scaled)}.", Undoing(rows));
        }
    }
}
