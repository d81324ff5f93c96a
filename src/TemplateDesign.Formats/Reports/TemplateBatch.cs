using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Reports;

/// <summary>Templates that stand side by side in a plan and have one layout, so that reports show them once.</summary>
/// <param name="Order">The order.</param>
/// <param name="First">The number of the first, from 1.</param>
/// <param name="Template">The first.</param>
/// <param name="Runs">One for each template.</param>
internal sealed record TemplateBatch(Order Order, int First, Template Template, List<long> Runs)
{
    public Placement[] Placements { get; } = SparseSlots.Placements(Template.Slots);

    public SheetTerms Die { get; } = Order.DieOf(Template);

    public long Sheets => Runs.Sum();

    public long MakeReadySheets => Runs.Count * (Die.Costs?.MakeReadySheets ?? 0);

    public int Blanks => Die.Slots - Placements.Sum(placement => placement.Slots);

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

    public string PullText => Words.Count(Sheets + MakeReadySheets, "sheet") + Words.WithMakeReady(MakeReadySheets);

    public static List<TemplateBatch> Of(Order order, Plan? plan)
    {
        List<TemplateBatch> batches = [];
        var templates = plan?.Templates ?? [];
        for (int j = 0; j < templates.Count; j++)
        {
            if (j == 0 || !Layouts.Same(templates[j - 1], templates[j]))
            {
                batches.Add(new(order, j + 1, templates[j], []));
            }

            batches[^1].Runs.Add(templates[j].Run);
        }

        return batches;
    }
}
