using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Reports;

/// <summary>The templates of one group on one die. Only their sheets are alike, so only theirs are added up to pull.</summary>
internal sealed record Stock(string? Group, string? Die, List<TemplateBatch> Batches)
{
    public long Sheets => Batches.Sum(batch => batch.Sheets);

    public long MakeReadySheets => Batches.Sum(batch => batch.MakeReadySheets);

    public long SheetsToPull => Sheets + MakeReadySheets;

    /// <summary>"Gloss on B2", as far as the order has groups and dies.</summary>
    public string Name => Words.Name(Group ?? "No group") + (Die is null ? "" : $" on {Words.Name(Die)}");

    public string PullText => Words.Count(SheetsToPull) + Words.WithMakeReady(MakeReadySheets);

    public static List<Stock> Of(Order order, List<TemplateBatch> batches) =>
    [
        // A group has one die. Its name is never empty.
        .. batches.GroupBy(batch => PressSetup.Group(order, batch.Template) ?? "")
            .Select(group => new Stock(group.Key is "" ? null : group.Key, group.First().Template.Die, [.. group])),
    ];
}
