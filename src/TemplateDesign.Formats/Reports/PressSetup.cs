using TemplateDesign.Formats.Sheets;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Reports;

/// <summary>What the press must be set up with for a template.</summary>
internal static class PressSetup
{
    /// <summary>A plan from elsewhere need not state the group, so it is taken from the variations.</summary>
    public static string? Group(Order order, Template template) =>
        SparseSlots.Placements(template.Slots) is [var first, ..] ? order.Variations[first.Variation].Group : null;

    public static List<string> Inks(Order order, Template template)
    {
        // LINQ over placements would be compiled at every start.
        List<string> inks = [];
        foreach (var held in SparseSlots.Placements(template.Slots))
        {
            inks.AddRange(order.Variations[held.Variation].Inks);
        }

        return [.. inks.Distinct()];
    }

    /// <summary>"Group: Gloss", "Die: B2", "Sheet: 707 × 500 mm" and "Inks: C, M", as far as they are known.</summary>
    public static IEnumerable<string> Lines(Order order, Template template, DieSheet? sheet = null)
    {
        if (Group(order, template) is { } group)
        {
            yield return "Group: " + Words.Name(group);
        }

        if (template.Die is { } die)
        {
            yield return "Die: " + Words.Name(die);
        }

        if ((sheet ?? new(order.DieOf(template))) is { Die.Geometry.Sheet: not null, Layout: { } layout })
        {
            yield return $"Sheet: {Unit.Millimetre.Show(layout.Sheet)}{(layout.Settings.Rotation == 0 ? "" : ", items turned")}";
        }

        if (Inks(order, template) is [_, ..] inks)
        {
            yield return "Inks: " + Words.List(inks);
        }
    }
}
