namespace TemplateDesign.Formats;

/// <summary>Templates that stand side by side in a plan and have one layout.</summary>
/// <param name="First">The number of the first, from 1.</param>
/// <param name="Placements">The layout.</param>
/// <param name="Runs">One for each template.</param>
internal sealed record TemplateGroup(int First, Placement[] Placements, List<long> Runs)
{
    public long Sheets => Runs.Sum();

    /// <summary>"3", or "3-5".</summary>
    public string Numbers => Runs.Count == 1 ? Invariant($"{First}") : Invariant($"{First}-{First + Runs.Count - 1}");

    public string Heading => Runs.Count == 1 ? $"Template {Numbers}" : $"Templates {Numbers} (identical)";

    /// <summary>"5,000 sheets", or "2 × 5,000 + 1,200 = 11,200 sheets".</summary>
    public string RunText
    {
        get
        {
            string total = Words.Count(Sheets, "sheet");
            return Runs.Count == 1 ? total : $"{string.Join(" + ", Runs.CountBy(run => run).Select(Times))} = {total}";

            static string Times(KeyValuePair<long, int> run) =>
                (run.Value == 1 ? "" : $"{Words.Count(run.Value)} × ") + Words.Count(run.Key);
        }
    }

    public static List<TemplateGroup> Of(Plan? plan)
    {
        List<TemplateGroup> groups = [];
        var templates = plan?.Templates ?? [];
        for (int j = 0; j < templates.Count; j++)
        {
            if (j == 0 || !Layouts.Same(templates[j - 1], templates[j]))
            {
                groups.Add(new(j + 1, SparseSlots.Placements(templates[j].Slots), []));
            }

            groups[^1].Runs.Add(templates[j].Run);
        }

        return groups;
    }

    public int Blanks(int slots) => slots - Placements.Sum(placement => placement.Slots);
}
