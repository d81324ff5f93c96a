using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Planning;
using TemplateDesign.Solving.Runs;

namespace TemplateDesign.Solving.Results;

/// <summary>Joins the groups' drafts into a plan for the whole order. Every plan that it returns has passed the checker.</summary>
/// <param name="order">With its assumed limit, if that holds.</param>
/// <param name="outputs">By unit.</param>
internal sealed class PlanBuilder(Order order, IReadOnlyDictionary<int, UnitOutput> outputs)
{
    private const long BalanceEffort = 50 * Budget.Millisecond;

    private readonly Dictionary<string, Plan> built = [];
    private readonly Dictionary<PlanRef, Draft> balanced = [];

    public List<Part> Parts { get; } = Part.Of(order);

    public Plan Plain(PlanRef[] plans) => Once("plain", plans, () => Build(order, plans, DraftOf));

    /// <summary>The same layouts, with the runs that come closest to what is needed.</summary>
    public Plan Balanced(PlanRef[] plans) => Once("balanced", plans, () => Build(order, plans, plan =>
        balanced[plan] = balanced.GetValueOrDefault(plan) ?? RunChooser.Closest(
            Problem.Of(Parts[plan.Part].Order), DraftOf(plan), new Budget(BalanceEffort / plans.Length))));

    /// <summary>A plan that was found without the upper limits.</summary>
    public Plan Relaxed(PlanRef[] plans) => Build(Objectives.WithoutUpperLimits(order), plans, DraftOf);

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
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => new Placement((int)(key >> 32), (int)(key & int.MaxValue)));
    }

    private Draft DraftOf(PlanRef plan) => outputs[plan.Unit].Plan!;

    private Plan Once(string kind, PlanRef[] plans, Func<Plan> build)
    {
        string key = kind + string.Concat(Array.ConvertAll(plans, plan => FormattableString.Invariant($" {plan.Unit}")));
        return built[key] = built.GetValueOrDefault(key) ?? build();
    }

    /// <summary>A row of the trade-off may pass the order's cap on templates, so it is held to the ledger's count.</summary>
    private Plan Build(Order rules, PlanRef[] plans, Func<PlanRef, Draft> draftOf)
    {
        List<Template> templates = [];
        int counted = 0;
        foreach (var plan in plans)
        {
            AddTemplates(templates, Parts[plan.Part], draftOf(plan));
            counted += plan.Templates;
        }

        var whole = PlanFigures.Of(order, templates);
        return Checker.Check(rules with { Templates = counted }, whole) is [var fault, ..]
            ? throw new InvalidOperationException($"The solver made a plan that breaks the order, so it is withheld. {fault}")
            : whole;
    }

    /// <summary>Back to sheets and the order's own sequence, with identical layouts together and the longest runs first.</summary>
    private void AddTemplates(List<Template> templates, Part part, Draft draft)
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
        foreach (var copies in alike)
        {
            copies.ForEach(copy => templates.Add(
                new(copy.Run, new SparseSlots(order.Variations.Count, copy.Layout)) { Die = part.Die?.Name, Group = part.GroupName }));
        }
    }
}
