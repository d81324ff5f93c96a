using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Readings;
using TemplateDesign.Formats.Tables.Rows;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables;

/// <summary>One product on several rows, as where each delivery has its own.</summary>
internal static class Repeats
{
    private static readonly Choice Adding = new("add them up", (Setting.Repeats, "add"));

    /// <summary>Whether they are to be added up; null if the settings do not say.</summary>
    /// <exception cref="OrderException">The setting is neither word.</exception>
    public static bool? AreAdded(Settings settings) => settings[Setting.Repeats]?.ToLowerInvariant() switch
    {
        null or Settings.Unset => null,
        "add" => true,
        "keep" => false,
        var other => throw new OrderException(Setting.Repeats.Name, $"{Refuse.Quote(other)} is not a choice. Use add or keep."),
    };

    /// <summary>A repeated id is always pointed out, and a repeated name until the settings say what to do.</summary>
    public static void Warn(List<Line> lines, Namer names, bool? added, Findings findings)
    {
        var rows = lines.Select((line, index) => new Listed(
            line.Row[names.Code?.Index] is { SaysNothing: false } code ? code.Text : "",
            names.ProductOf(index),
            line.Header?.Number ?? 0,
            line.Sections.LastOrDefault()?.Row.Number ?? 0)).ToList();
        var ids = rows.Where(row => row.Id != "").GroupBy(row => row.Id).ToList();
        var repeated = ids.FindAll(id => (added == true ? id.DistinctBy(row => row.Name) : id).Count() > 1);

        // One code for the whole list is the job's.
        if (repeated is not [] && (ids.Count > 1 || rows.DistinctBy(row => row with { Id = "" }).Count() == 1))
        {
            bool same = repeated.Exists(id => id.DistinctBy(row => row.Name).Count() < id.Count());
            Warn("id", repeated.ConvertAll(id => id.Key), same && added != true, findings);
        }
        else if (added is null && rows.Where(row => row.Name != "").GroupBy(row => row)
            .Where(product => product.Count() > 1).Select(product => product.Key.Name).ToList() is [_, ..] products)
        {
            Warn("name", products, canAdd: true, findings);
        }
    }

    /// <summary>Each product's variations, in the sequence of their first rows. Rules must be alike too.</summary>
    public static List<List<Origin>> Group(List<Origin> origins) =>
    [
        .. from origin in origins
           let unsized = origin.Variation with { Quantity = 0, MinQuantity = null, MaxQuantity = null, Inks = [] }
           group origin by (unsized, string.Join('\n', origin.Variation.Inks)) into product
           select product.ToList(),
    ];

    /// <summary>A row with no limit of its own counts its quantity towards the others'.</summary>
    public static Variation Add(List<Variation> rows) => rows[0] with
    {
        Quantity = rows.Sum(row => row.Quantity),
        MinQuantity = rows.Exists(row => row.MinQuantity is not null) ? rows.Sum(row => row.MinQuantity ?? row.Quantity) : null,
        MaxQuantity = rows.Exists(row => row.MaxQuantity is not null) ? rows.Sum(row => row.MaxQuantity ?? row.Quantity) : null,
    };

    private static void Warn(string kind, List<string> repeated, bool canAdd, Findings findings) => findings.Warn(
        $"The {kind} {Refuse.Quote(repeated[0])} is listed more than once" +
        (repeated is [_, _, ..] ? $", and so is {Refuse.List([.. repeated.Skip(1).Select(Refuse.Quote)])}" : "") +
        ". Each row was read as a variation of its own.",
        canAdd ? [Adding] : []);

    /// <summary>A row's id and name, and the numbers of the header and the heading that it stands under.</summary>
    private sealed record Listed(string Id, string Name, int Header, int Section);
}
