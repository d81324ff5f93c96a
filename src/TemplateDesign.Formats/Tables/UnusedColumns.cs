namespace TemplateDesign.Formats;

/// <summary>Accounts for the columns that have no role, and warns of those that might have changed the plan.</summary>
internal sealed class UnusedColumns(Layout layout, Roles roles, List<Line> variations, Findings findings)
{
    private readonly List<Column> unused =
        roles.Columns.FindAll(column => !column.IsEmpty && roles.Of(column) is [] && column != roles.Earlier);

    public IEnumerable<LeftOut> LeftOut => unused.Select(column => new LeftOut($"{roles.Noun} {column.Letter}", column.Title.Text, Reason(column)));

    public void Warn()
    {
        WarnOfQuantities();
        var free = roles.Free.Where(column => !column.IsEmpty && roles.Of(column) is [] or ["name"]).ToList();
        foreach (var column in free.Where(column => column.Meaning == Meaning.Tolerance))
        {
            WarnOfTolerance(column);
        }

        Suggest(free, Meaning.PackSize, Setting.PackSizeColumn, "The quantities were read as items. To round them up to whole packs");
        Suggest(free, Meaning.Group, Setting.GroupColumn, "To keep its values on separate templates");
        Suggest(free, Meaning.Inks, Setting.InksColumn, "To limit the inks on a template with maxInks");
        if (free.FindAll(column => column.Meaning != Meaning.Tolerance && IsRule(column)) is [_, ..] rules)
        {
            findings.Warn($"Not read: {Named(rules)}. A spreadsheet gives the variations only; the rules are settings.");
        }
    }

    private static bool IsRule(Column column) => Setting.Find(column.Title.Text) is { Kind: not SettingKind.Text };

    private string Named(List<Column> columns) => $"{roles.Noun}{(columns.Count > 1 ? "s" : "")} {Column.List(columns)}";

    private string Reason(Column column) =>
        column.HoldsMoney ? "It holds money"
        : column.HoldsLineNumbers ? "It numbers the lines"
        : column.Meaning switch
        {
            Meaning.Least or Meaning.Most or Meaning.Tolerance => "It was not taken for a limit on the quantities",
            Meaning.PackSize or Meaning.Group or Meaning.Inks => "It would change the plan, so it is read only if a setting picks it",
            _ when column.HoldsCodes || !column.HoldsNumbers || column.Heading.IsLabel => "The names do not need it",
            _ => $"The quantities are in {Named(roles.Quantities)}",
        };

    private void WarnOfQuantities()
    {
        var chosen = roles.Quantities[0];
        var rivals = unused.FindAll(IsRival);
        var sizes = rivals.FindAll(column => column.Meaning is Meaning.Size or Meaning.Unknown);
        if (roles.IsMatrix)
        {
            WarnOfMatrix();
        }
        else if (!roles.QuantityIsPicked && layout.HeaderRows is [var header, ..] && (chosen.Heading.Claim != Claim.Plain || chosen.Hidden))
        {
            string guess = layout.HeaderIsGuess ? $", and {header.Noun} {header.Label} ({Refuse.Quote(header.Gist)}) as the header" : "";
            findings.Warn($"The {(chosen.Hidden ? "hidden " : "")}{Named([chosen])} was read as the quantities{guess}.");
        }

        if (!roles.IsMatrix && sizes.Count > 1 && QuantityChoice.AddsUp(layout, chosen, sizes))
        {
            findings.Warn($"Not read: {Named(sizes)}, which add up to the quantities. If each of their cells is a variation, " +
                $"set quantityColumn to {string.Join(',', sizes.Select(size => size.Letter))}.");
            rivals.RemoveAll(sizes.Contains);
        }

        if (rivals is [var first, ..])
        {
            findings.Warn($"Not read: {(rivals.TrueForAll(rival => rival.Hidden) ? "hidden " : "")}{Named(rivals)}, which may hold quantities too. " +
                (roles.IsMatrix || (sizes.Contains(first) && chosen.Meaning is Meaning.Size or Meaning.Unknown)
                    ? "If each of their cells is a variation, set quantityColumn to " +
                        $"{string.Join(',', roles.Quantities.Concat(rivals).OrderBy(each => each.Index).Select(each => each.Letter))}."
                    : $"To plan from {(rivals.Count > 1 ? "one of those" : "that")}, set quantityColumn to {first.Letter}."));
        }

        if (roles.Earlier is { } earlier)
        {
            findings.Warn($"The {Named([earlier])} was read only where {chosen} is blank. To plan from it alone, set quantityColumn to {earlier.Letter}.");
        }
    }

    private bool IsRival(Column column)
    {
        var chosen = roles.Quantities[0];
        bool differs = variations.Exists(line => line.Row[column.Index] is { IsNumber: true } cell && cell.Text != line.Row[chosen.Index].Text);
        if (!differs || (roles.IsMatrix && IsRowTotal(column)))
        {
            return false;
        }

        // Beside a plain quantity, an unknown number is a rival only as one of several that add up to it.
        return column.Heading.IsQuantity || column.Meaning == Meaning.Size
            || (column.MayCount && column.Heading.Claim == Claim.Perhaps && !roles.Columns.Exists(other => other.HoldsMoney))
            || (column.MayCount && column.Meaning == Meaning.Unknown && (!chosen.Heading.IsQuantity || Addends.Contains(column)));
    }

    private List<Column> Addends => field ??= unused.FindAll(column => column is { MayCount: true, Meaning: Meaning.Unknown or Meaning.Size })
        is [_, _, ..] parts && QuantityChoice.AddsUp(layout, roles.Quantities[0], parts) ? parts : [];

    private bool IsRowTotal(Column column) => column.Heading.Claim >= Claim.Perhaps && QuantityChoice.AddsUp(layout, column, roles.Quantities);

    private void WarnOfMatrix()
    {
        if (!roles.QuantityIsPicked && layout.Asked is null)
        {
            findings.Warn($"Each cell of {Named(roles.Quantities)} was read as a variation. To plan from one {roles.Noun}, set quantityColumn.");
        }

        if (unused.Find(IsRowTotal) is { } total)
        {
            findings.Doubt(
                variations.Where(line => !QuantityChoice.AddsUp(line.Row, total, roles.Quantities)).Select(line => line.Row),
                $"The cells were read, but do not add up to {Named([total])}");
        }
    }

    /// <summary>Only advice that works is given: overruns are not greatest quantities, and "Min overruns" is no rule at all.</summary>
    private void WarnOfTolerance(Column column)
    {
        var title = new Phrase(column.Title.Text);
        bool least = Vocabulary.Leasts.In(title), overs = Vocabulary.Overs.In(title), unders = Vocabulary.Unders.In(title);
        bool percent = overs || unders || title.Words.Contains("percent") || variations.Exists(line => line.Row[column.Index].Text.EndsWith('%'));
        var role = !percent ? (least ? Setting.MinColumn : Setting.MaxColumn)
            : unders || least ? Setting.UnderPercentColumn
            : Setting.OverPercentColumn;
        var limits = variations.Where(line => line.Row[column.Index].IsNumber && line.Amounts is [_]).ToList();
        bool fits = percent
            ? !(least && overs) && limits.TrueForAll(line => line.Row[column.Index].Roughly <= (role == Setting.UnderPercentColumn ? 50 : 100))
            : limits is not [] && limits.TrueForAll(line => (decimal)QuantityChoice.Count(line.Row[column.Index]) is var limit
                && (least ? limit <= line.Amounts[0].Items && 2 * limit >= line.Amounts[0].Items : limit >= line.Amounts[0].Items));
        if (!roles.Picks.Settles(role) && roles[role] is null)
        {
            findings.Warn($"Not read: {Named([column])}." +
                (fits ? $" If it is {(percent ? "a tolerance in per cent" : "a limit in items")}, set {role.Name} to {column.Letter}." : ""));
        }
    }

    private void Suggest(List<Column> free, Meaning meaning, Setting role, string purpose)
    {
        var column = roles.Picks.Settles(role) ? null : free.Find(column => column.Meaning == meaning && (meaning == Meaning.PackSize
            ? column.HoldsNumbers && !column.HoldsFractions
            : column.HoldsWords && variations.DistinctBy(line => line.Row[column.Index].Text).Skip(1).Any()));
        if (column is not null)
        {
            findings.Warn($"Not read as a rule: {Named([column])}. {purpose}, set {role.Name} to {column.Letter}.");
        }
    }
}
