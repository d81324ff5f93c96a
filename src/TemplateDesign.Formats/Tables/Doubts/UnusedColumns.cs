using TemplateDesign.Formats.Json;
using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Columns;
using TemplateDesign.Formats.Tables.Counting;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;

namespace TemplateDesign.Formats.Tables.Doubts;

/// <summary>Accounts for the columns that have no role, and suggests the setting for one that may hold a rule.</summary>
internal sealed class UnusedColumns(Roles roles, List<Line> variations, Findings findings)
{
    public IEnumerable<LeftOut> LeftOut =>
        roles.Unused.Select(column => new LeftOut($"{roles.Noun} {column.Letter}", column.Title.Text, Reason(column)));

    public void Warn()
    {
        var free = roles.Free.Where(column => !column.IsEmpty && roles.Of(column) is [] or ["name"]).ToList();
        free.FindAll(column => column.Meaning == Meaning.Tolerance).ForEach(WarnOfTolerance);
        Suggest(
            free.Find(column => column is { Meaning: Meaning.PackSize, HoldsWholeNumbers: true }),
            Setting.PackSizeColumn,
            "round the quantities up to whole packs");
        if (free.Find(column => column.HoldsNumbers && Vocabulary.Versions.In(column.Phrase)) is { } versions)
        {
            findings.Doubt(
                variations.Rows().Where(row => row[versions.Index].Roughly > 1),
                $"Read as one variation, though {roles.Describe(versions)} counts several");
        }

        Suggest(Varied(free, Meaning.Group), Setting.GroupColumn, "keep its values on separate templates");
        Suggest(Varied(free, Meaning.Inks), Setting.InksColumn, "limit the inks on a template with maxInks");
        if (free.FindAll(column => column.Meaning != Meaning.Tolerance && IsRule(column)) is [_, ..] rules)
        {
            findings.Warn(
                $"Not read: {roles.Describe(rules)}. A spreadsheet gives the variations only; the rules are settings.");
        }
    }

    private static bool IsRule(Column column) => Setting.Find(column.Title.Text) is { Kind: not SettingKind.Text };

    private string Reason(Column column) => column switch
    {
        _ when column == roles.Earlier => $"It is read only where {roles.Describe(roles.Quantities)} is blank",
        { HoldsMoney: true } => "It holds money",
        { HoldsLineNumbers: true } => "It numbers the lines",
        { Meaning: Meaning.Least or Meaning.Most or Meaning.Tolerance } => "It was not taken for a limit on the quantities",
        { Meaning: Meaning.PackSize or Meaning.Group or Meaning.Inks } => "A rule is read only if a setting picks its column",
        { HoldsCodes: true } or { HoldsNumbers: false } or { Heading.IsLabel: true } => "The names do not need it",
        _ => $"The quantities are in {roles.Describe(roles.Quantities)}",
    };

    /// <summary>Only advice that works is given: overruns are not greatest quantities, and "Min overs" is no rule.</summary>
    private void WarnOfTolerance(Column column)
    {
        var title = column.Phrase;
        bool least = Vocabulary.Leasts.In(title), overs = Vocabulary.Overs.In(title), unders = Vocabulary.Unders.In(title);
        bool percent = overs || unders || title.Words.Contains("percent")
            || variations.Exists(line => line.Row[column.Index].Text.EndsWith('%'));
        var (role, fits) = (percent, least || unders) switch
        {
            (true, true) => (Setting.UnderPercentColumn, !overs && FalseLimits.MayBePercent(column, variations, under: true)),
            (true, false) => (Setting.OverPercentColumn, FalseLimits.MayBePercent(column, variations, under: false)),
            (false, true) => (Setting.MinColumn, All(column, (limit, ordered) => limit <= ordered && 2 * limit >= ordered)),
            (false, false) => (Setting.MaxColumn, All(column, (limit, ordered) => limit >= ordered)),
        };
        if (!roles.Picks.Settles(role) && roles[role] is null)
        {
            string kind = percent ? "a tolerance in per cent" : "a limit in items";
            findings.Warn(
                $"Not read: {roles.Describe(column)}.", fits ? [new($"read it as {kind}", (role, column.Letter))] : []);
        }
    }

    private bool All(Column column, Func<double, double, bool> fits) => column.HoldsNumbers && variations.TrueForAll(line =>
        !line.Row[column.Index].IsNumber || fits(Arithmetic.Count(line.Row[column.Index]), (double)line.Items));

    private Column? Varied(List<Column> free, Meaning meaning) => free.Find(column =>
        column.Meaning == meaning && column.HoldsWords && variations.DistinctBy(line => line.Row[column.Index].Text).Count() > 1);

    private void Suggest(Column? column, Setting role, string purpose)
    {
        if (column is not null && !roles.Picks.Settles(role))
        {
            findings.Warn($"Not read as a rule: {roles.Describe(column)}.", new Choice(purpose, (role, column.Letter)));
        }
    }
}
