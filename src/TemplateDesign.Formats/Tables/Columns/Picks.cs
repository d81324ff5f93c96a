using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Columns;

/// <summary>The columns that settings pick.</summary>
internal sealed class Picks(List<Column> columns, Settings settings, string noun)
{
    public const int MostChoices = 3;

    /// <summary>Whether the setting picks a column or turns its role off.</summary>
    public bool Settles(Setting role) => settings[role] is not null;

    /// <summary>None if the setting is not given.</summary>
    /// <exception cref="OrderException">It names no column, or could mean several.</exception>
    public List<Column> Of(Setting role)
    {
        if (settings[role] is not { } pick || Settings.IsUnset(pick))
        {
            return [];
        }

        char[] marks = role == Setting.QuantityColumn ? [',', '+', '*'] : role == Setting.NameColumn ? [','] : [];
        string[] parts = marks is [] ? [pick] : pick.Split(Array.Find(marks, pick.Contains), StringSplitOptions.TrimEntries);
        return Find(pick, role) is { } whole ? [whole]
            : [.. parts.Select(part => Find(part, role) ?? throw Missing(part, role)).Distinct()];
    }

    /// <exception cref="OrderException">There are several.</exception>
    public Column? Only(IEnumerable<Column> candidates, Setting role) => candidates.ToList() switch
    {
        [] => null,
        [var only] => only,
        var several => throw Several(
            several, role, [.. several.Take(MostChoices).Select(column => new Choice($"read {column}", (role, column.Letter)))]),
    };

    public OrderException Several(List<Column> candidates, Setting role, Choice[] choices) =>
        Choice.Refusal(role.Name, $"It could be any of the {noun}s {Column.List(candidates)}.", choices);

    /// <summary>Whether the quantities' setting parts its columns with this sign, and not with commas.</summary>
    public bool Joins(char sign) =>
        settings[Setting.QuantityColumn] is { } pick && !pick.Contains(',') && pick.Contains(sign)
        && (sign == '+' || !pick.Contains('+')) && Of(Setting.QuantityColumn).Count > 1;

    private Column? Find(string pick, Setting role) =>
        Only(columns.Where(column => pick != "" && column.Title.Text.Equals(pick, StringComparison.OrdinalIgnoreCase)), role)
        ?? (Table.Position(pick) is { } position ? columns.ElementAtOrDefault(position) : null)
        ?? Only(columns.Where(column => pick != "" && column.Title.Label.Equals(pick, StringComparison.OrdinalIgnoreCase)), role);

    private OrderException Missing(string pick, Setting role) =>
        new(role.Name, $"There is no {noun} {Refuse.Quote(pick)}. " +
            $"Use one of: {Column.List(columns.Where(column => !column.IsEmpty))}.");
}
