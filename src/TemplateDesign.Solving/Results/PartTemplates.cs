using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Results;

/// <summary>Turns a part's draft back into sheets and the whole order's sequence.</summary>
internal static class PartTemplates
{
    /// <summary>With identical layouts together, and the longest runs first.</summary>
    public static List<Template> Of(Order order, Part part, Draft draft)
    {
        var sorted =
            Array.ConvertAll(draft.Templates, one => new DraftTemplate(one.Run * order.RunMultiple, InOrder(part, one.Layout)));
        Array.Sort(sorted, (a, b) => CompareLayouts(a.Layout, b.Layout) is not 0 and int first ? first : b.Run.CompareTo(a.Run));
        List<List<DraftTemplate>> alike = [];
        foreach (var template in sorted)
        {
            if (alike.Count == 0 || CompareLayouts(alike[^1][0].Layout, template.Layout) != 0)
            {
                alike.Add([]);
            }

            alike[^1].Add(template);
        }

        alike.Sort((a, b) => b[0].Run.CompareTo(a[0].Run) is not 0 and int run ? run : CompareLayouts(a[0].Layout, b[0].Layout));
        List<Template> templates = [];
        foreach (var copies in alike)
        {
            copies.ForEach(copy => templates.Add(new(copy.Run, new SparseSlots(order.Variations.Count, copy.Layout))
            {
                Die = part.Die?.Name,
                Group = part.GroupName,
            }));
        }

        return templates;
    }

    private static int CompareLayouts(Placement[] a, Placement[] b)
    {
        int same = 0;
        while (same < a.Length && same < b.Length && a[same] == b[same])
        {
            same++;
        }

        return same == a.Length || same == b.Length ? a.Length - b.Length
            : a[same].Variation != b[same].Variation ? a[same].Variation - b[same].Variation
            : b[same].Slots - a[same].Slots;
    }

    private static Placement[] InOrder(Part part, Placement[] layout)
    {
        // Sorting the placements themselves, or with LINQ, would compile the sort at every start.
        var keys = Array.ConvertAll(layout, placement => ((long)part.Positions[placement.Variation] << 32) + placement.Slots);
        Whole.Sort(keys);
        return Array.ConvertAll(keys, key => new Placement((int)(key >> 32), (int)(key & int.MaxValue)));
    }
}
