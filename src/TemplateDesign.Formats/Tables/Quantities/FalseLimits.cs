namespace TemplateDesign.Formats;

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
            string percentRole = (role == Setting.MinColumn ? Setting.UnderPercentColumn : Setting.OverPercentColumn).Name;
            if (!roles.Picks.Settles(role) && (farBelow || IsFixedOrTrade(role, column, pairs)))
            {
                roles[role] = null;
                bool mayBePercent = pairs.TrueForAll(pair => pair.Limit <= (role == Setting.MinColumn ? 50 : 100));
                findings.Warn($"Not read: {roles.Noun} {column}, whose figures are no tolerance round the quantities. " +
                    (mayBePercent ? $"If they are per cent, set {percentRole} to {column.Letter}."
                        : $"If they are limits in items all the same, set {role.Name} to {column.Letter}."));
            }
            else if (role == Setting.MaxColumn && farBelow && (roles[Setting.MinColumn] is null || Vocabulary.Overs.In(new(column.Title.Text))))
            {
                throw new OrderException(role.Name, $"The figures in {roles.Noun} {column} are far below the quantities, so no plan could keep " +
                    $"to them. If they are per cent, set {percentRole} to {column.Letter} in place of this.");
            }
        }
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
        bool isTrade = Vocabulary.TradeLimits.In(new(column.Title.Text));
        return (isFixed || isTrade) && pairs.Exists(pair =>
            role == Setting.MaxColumn ? pair.Limit < pair.Ordered : pair.Limit > pair.Ordered || 5 * pair.Limit < 4 * pair.Ordered);
    }
}
