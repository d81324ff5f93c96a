using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Driving;

/// <summary>One part's plan on its way from one solve to another, which takes it as the output of a unit it never ran.</summary>
/// <param name="Part">The part's place in <see cref="Model.Part.Of"/>.</param>
/// <param name="Draft">The plan.</param>
/// <param name="Relaxed">Whether it breaks an upper limit that is only assumed.</param>
internal sealed record EarlierPlan(int Part, Draft Draft, bool Relaxed)
{
    /// <summary>The plans of whole parts that the templates hold. One over the cap is still one to improve.</summary>
    public static List<EarlierPlan> Of(Order order, List<Part> parts, IReadOnlyList<Template> templates)
    {
        var byPart = templates.ToLookup(template => (template.Group, template.Die));
        List<EarlierPlan> plans = [];
        for (int p = 0; p < parts.Count && templates.Count > 0; p++)
        {
            if (ToDraft(parts[p], [.. byPart[(parts[p].GroupName, parts[p].Die?.Name)]]) is not { } draft)
            {
                continue;
            }

            var problem = parts[p].Problem;
            bool keepsLimits = problem.Allows(draft);
            if (keepsLimits || (Objectives.AssumesLimit(order) && problem.WithoutUpperLimits().Allows(draft)))
            {
                plans.Add(new(p, draft, Relaxed: !keepsLimits));
            }
        }

        return plans;
    }

    private static Draft? ToDraft(Part part, Template[] templates)
    {
        var drafts = Array.ConvertAll(templates, template => new DraftTemplate(
            template.Run / part.Order.RunMultiple, Array.ConvertAll(SparseSlots.Placements(template.Slots), InPart)));
        bool fits = templates.All(template => template.Run % part.Order.RunMultiple == 0)
            && drafts.All(draft => draft.Layout.All(placement => placement.Variation >= 0));
        return fits && drafts.Length > 0 ? new(drafts) : null;

        Placement InPart(Placement one) => one with { Variation = Array.BinarySearch(part.Positions, one.Variation) };
    }
}
