using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;

namespace TemplateDesign.Formats.Tables.Counting;

/// <summary>
/// A column headed min or max may hold a supplier's minimum, stock levels or percentages. Taken as limits, those would wreck
/// the plan.
/// </summary>
internal static class FalseLimits
{
    /// <summary>Takes the role from a column that is plainly no limit, unless it was picked.</summary>
    /// <exception cref="OrderException">The picked greatest quantities can only be percentages.</exception>
    public static void Drop(List<Line> lines, Roles roles, QuantityCells cells, Findings findings)
    {
        foreach (var role in (Setting[])[Setting.MinColumn, Setting.MaxColumn])
        {
            if (roles[role] is not { } column)
            {
                continue;
            }

            var pairs = Pairs(lines, column, cells);
            bool farBelow = 2 * pairs.Count(pair => 2 * pair.Limit < pair.Ordered) > pairs.Count;
            if (!roles.Picks.Settles(role) && (farBelow || IsFixedOrTrade(role, column, pairs) || HoldsShares(column, lines)))
            {
                roles[role] = null;
                findings.Warn(
                    $"Not read: {roles.Describe(column)}, which holds no limits in items near the quantities.",
                    Choices(role, column, lines));
            }
            else if (role == Setting.MaxColumn && farBelow
                && (roles[Setting.MinColumn] is null || Vocabulary.Overs.In(column.Phrase)))
            {
                throw Choice.Refusal(
                    role.Name,
                    $"The figures in {roles.Describe(column)} are far below the quantities, so no plan could keep to them.",
                    new Choice("read them as per cent", (Setting.OverPercentColumn, column.Letter), (role, Settings.Unset)));
            }
        }
    }

    /// <summary>A min of 95 or a max of 110 is a share of the quantity, for which there is no column.</summary>
    public static bool MayBePercent(Column column, List<Line> lines, bool under) =>
        Figures(column, lines) is [_, ..] figures && figures.TrueForAll(figure => figure.Roughly <= (under ? 50 : 100));

    /// <summary>The figures of a column, with or without a sign for per cent.</summary>
    private static List<Cell> Figures(Column column, List<Line> lines) =>
        [.. lines.Select(line => Cell.Of(line.Row[column.Index].Text.TrimEnd('%'))).Where(cell => cell.IsNumber)];

    /// <summary>95% or 0.95.</summary>
    private static bool HoldsShares(Column column, List<Line> lines) =>
        Figures(column, lines) is [_, ..] figures
        && (lines.Count(line => line.Row[column.Index].Text.EndsWith('%')) == figures.Count
            || (column.HoldsFractions && figures.TrueForAll(figure => figure.Roughly < 2)
                && lines.Exists(line => line.Written > 4)));

    private static Choice[] Choices(Setting role, Column column, List<Line> lines)
    {
        var percentRole = role == Setting.MinColumn ? Setting.UnderPercentColumn : Setting.OverPercentColumn;
        return !column.HoldsFractions && MayBePercent(column, lines, under: role == Setting.MinColumn)
            ? [new("read it as a tolerance in per cent", (percentRole, column.Letter))]
            : role == Setting.MinColumn && !HoldsShares(column, lines)
                ? [new("use it all the same", (role, column.Letter))]
            : [];
    }

    /// <summary>A limit of 0 says "none needed", so it is no evidence.</summary>
    private static List<(long Ordered, long Limit)> Pairs(List<Line> lines, Column column, QuantityCells cells) =>
    [
        .. from line in lines
           where line.Amounts is [{ Items: > 0 }]
           let limit = cells.Read(line.Row, column)
           where limit is { Items: > 0 }
           select (line.Amounts[0].Items, limit.Items),
    ];

    /// <summary>One figure for every row, or a header such as "Min order qty", and a quantity that it does not suit.</summary>
    private static bool IsFixedOrTrade(Setting role, Column column, List<(long Ordered, long Limit)> pairs)
    {
        bool isFixed = pairs.DistinctBy(pair => pair.Limit).Count() == 1 && pairs.DistinctBy(pair => pair.Ordered).Count() > 1;
        bool isTrade = Vocabulary.TradeLimits.In(column.Phrase);
        return (isFixed || isTrade) && pairs.Exists(pair =>
            role == Setting.MaxColumn
                ? pair.Limit < pair.Ordered
                : pair.Limit > pair.Ordered || 5 * pair.Limit < 4 * pair.Ordered);
    }
}
