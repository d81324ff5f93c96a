using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Solving.Driving;

/// <summary>A plan on its way from one solve to another, which takes it as the output of a unit that it never ran.</summary>
internal static class EarlierPlan
{
    public const int Unit = -1;

    public static void AddTo(PlannerState state, Order order, IReadOnlyList<Template> templates)
    {
        if (templates.Count == 0)
        {
            return;
        }

        var plan = new Plan { Templates = templates, Sheets = templates.Sum(template => template.Run) };
        var findings = Keeps(Objectives.WithAssumedLimit(order)) ? state.Strict : Keeps(order) ? state.Relaxed : null;
        findings?.Plans.Add(new(Unit, templates.Count, plan.Sheets));

        // A plan over the cap on templates is still the one to improve.
        bool Keeps(Order rules) => Checker.Check(rules with { Templates = null }, plan).Count == 0;
    }

    public static Draft ToDraft(Order order, IReadOnlyList<Template> templates)
    {
        int[] positions = Positions(order);
        return new(
        [
            .. templates.Select(template => new DraftTemplate(
                template.Run / order.RunMultiple,
                Array.ConvertAll(
                    SparseSlots.Placements(template.Slots),
                    placement => placement with { Variation = Array.BinarySearch(positions, placement.Variation) }))),
        ]);
    }

    public static Template[] ToTemplates(Order order, Draft draft)
    {
        int[] positions = Positions(order);
        return Array.ConvertAll(draft.Templates, template =>
        {
            var layout = template.Layout.OrderBy(placement => placement.Variation)
                .Select(placement => placement with { Variation = positions[placement.Variation] });
            return new Template(template.Run * order.RunMultiple, new SparseSlots(order.Variations.Count, [.. layout]))
            {
                Group = order.Variations[positions[0]].Group,
            };
        });
    }

    /// <summary>Where each of the problem's variations stands in the order.</summary>
    private static int[] Positions(Order order) =>
        [.. Enumerable.Range(0, order.Variations.Count).Where(i => order.Variations[i].Quantity > 0)];
}
