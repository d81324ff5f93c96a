using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Planning;
using TemplateDesign.Solving.Runs;

namespace TemplateDesign.Solving.Results;

/// <summary>Joins the groups' drafts into a plan for the whole order. Each that it returns has passed the checker.</summary>
/// <param name="split">The order.</param>
/// <param name="limitDropped">Whether an assumed upper limit no longer holds.</param>
/// <param name="outputs">By unit.</param>
internal sealed class PlanBuilder(SplitOrder split, bool limitDropped, IReadOnlyDictionary<int, UnitOutput> outputs)
{
    private const long BalanceEffort = 50 * Budget.Millisecond, OversEffort = 10 * Budget.Millisecond;

    private readonly Dictionary<string, Plan> built = [];
    private readonly Dictionary<PlanRef, Draft> drafts = [], balanced = [];

    /// <summary>With its assumed limit, if that holds.</summary>
    public Order Order { get; } = limitDropped ? split.Order : Objectives.WithAssumedLimit(split.Order);

    public Plan Plain(PlanRef[] plans) => Once("plain", plans, () => Build(Order, plans, DraftOf));

    /// <summary>The same layouts, with the runs that come closest to what is needed.</summary>
    public Plan Balanced(PlanRef[] plans) => Once("balanced", plans, () => Build(Order, plans, plan =>
        balanced[plan] = balanced.GetValueOrDefault(plan) ?? RunChooser.Closest(
            split.ProblemOf(plan.Part, limitDropped), DraftOf(plan), new Budget(BalanceEffort / plans.Length))));

    /// <summary>A plan that was found without the upper limits.</summary>
    public Plan Relaxed(PlanRef[] plans) => Build(Objectives.WithoutUpperLimits(Order), plans, Found);

    // The paper's heuristics are shown as they come out.
    private Draft DraftOf(PlanRef plan) => drafts[plan] = drafts.GetValueOrDefault(plan) ?? (Method.Of(Order.Method).Proves
        ? FewerOvers.Of(split.ProblemOf(plan.Part, limitDropped), Found(plan), new(OversEffort / (split.Parts[^1].Group + 1)))
        : Found(plan));

    private Draft Found(PlanRef plan) => outputs[plan.Unit].Plan!;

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
            templates.AddRange(PartTemplates.Of(Order, split.Parts[plan.Part], draftOf(plan)));
            counted += plan.Templates;
        }

        var whole = PlanFigures.Of(Order, templates);
        return Checker.Check(rules with { Templates = counted }, whole) is [var fault, ..]
            ? throw new InvalidOperationException($"The solver made a plan that breaks the order, so it is withheld. {fault}")
            : whole;
    }
}
