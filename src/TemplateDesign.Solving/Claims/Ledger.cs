using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Claims;

/// <summary>
/// Adds up the parts' ledgers as they stand when it is made. Every status and bound in a result is decided here.
/// </summary>
internal sealed class Ledger
{
    private readonly Setup setup;
    private readonly bool mayBeBest;

    /// <param name="setup">The order.</param>
    /// <param name="groups">For each group, its ledger on each die.</param>
    /// <param name="mayBeBest">False if these ignore an assumed limit that has not been proved impossible.</param>
    public Ledger(Setup setup, PartLedger[][] groups, bool mayBeBest = true)
    {
        (this.setup, Groups, this.mayBeBest) = (setup, groups, mayBeBest);
        var bounds = Items(groups, part => part.Bounds(part.Setup.Weights, part.MostTemplates));
        Bounds = TemplateKnapsack.Of(bounds, Cap);
        Plans = TemplateKnapsack.Of(Items(groups, part => part.Plans(part.Setup.Weights, part.MostTemplates)), Cap);
        Recommended = Plans?.Templates <= Limits.Templates ? Plans : null;
        Chosen = Recommended is null ? groups : Array.ConvertAll(Recommended.Picks, pick => new[] { pick.Ledger });
        if (Bounds is null)
        {
            return;
        }

        TemplatesLowerBound = FewestTemplates(bounds);
        IsProved = Recommended?.Score <= Bounds.Bound && HasFewestSheetsAtItsCounts(Recommended);
        long templates = Recommended is null || setup.AsksFewestSheets() ? Cap : Recommended.Templates;
        LowerBound = IsProved ? Recommended!.Sheets : SheetsBound(Chosen, templates);
    }

    public PartLedger[][] Groups { get; }

    /// <summary>For each group, its ledger on the die chosen; on every die until there is a plan.</summary>
    public PartLedger[][] Chosen { get; }

    /// <summary>The best plans that keep the cap on templates together.</summary>
    public TemplateKnapsack? Plans { get; }

    /// <summary>Those plans, unless they have more templates than a result can list.</summary>
    public TemplateKnapsack? Recommended { get; }

    /// <summary>The best that the groups could do by their bounds; null if the order cannot be met.</summary>
    public TemplateKnapsack? Bounds { get; }

    public bool IsImpossible => Bounds is null;

    public SolveStatus Status => StatusOf(Recommended is not null, IsImpossible, IsProved && mayBeBest);

    /// <summary>The bound on sheets that goes with the recommended plan.</summary>
    public long? LowerBound { get; }

    public int? TemplatesLowerBound { get; }

    public decimal? Cost => Recommended is { } plan ? CostOf(plan.Score, plan.Templates) : null;

    public decimal? CostLowerBound => Bounds is { } bounds ? CostOf(bounds.Bound, TemplatesLowerBound!.Value) : null;

    /// <summary>Whether the order is proved impossible, or its plan as near the best as the order asks.</summary>
    public bool IsAnswered => IsImpossible || IsProved || (setup.GapPercent > 0 && IsWithin(setup.GapPercent / 100));

    /// <summary>With no plan to recommend: a count with which one exists, if every group has been given one.</summary>
    public long? EnoughTemplates => Recommended is not null ? null
        : TemplateKnapsack.Of(
            Items(Groups, part => part.Plans(Objectives.TemplatesOnly, int.MaxValue)), long.MaxValue)?.Templates;

    /// <summary>Whether no plan in these ledgers can be better than the one recommended.</summary>
    public bool IsProved { get; }

    private long Cap => setup.AllowedTemplates ?? long.MaxValue;

    /// <summary>
    /// What is known about the fewest sheets with at most so many templates, on any dies. Its plan is on the dies chosen,
    /// or where they have none, the cheapest on any.
    /// </summary>
    public RowSnapshot Row(int templates)
    {
        var onChosen = templates == Recommended?.Templates
            ? Recommended
            : TemplateKnapsack.Of(Items(Chosen, part => part.Plans(Objectives.SheetsOnly, templates)), templates);
        var claim = SheetsClaim(Chosen, templates, onChosen);
        if (setup.Parts.Length == Groups.Length)
        {
            return new(templates, claim, null, PlanRefs(onChosen), null);
        }

        var plan = onChosen ?? TemplateKnapsack.Of(Items(Groups, part => part.Plans(part.Setup.Weights, templates)), templates);
        return new(templates, SheetsClaim(Groups, templates, plan), claim, PlanRefs(plan), null);
    }

    /// <summary>What is known about the lowest cost of one group on one die.</summary>
    public DieSnapshot Die(PartLedger part)
    {
        var (costs, pick) = (part.Setup.Weights, Recommended?.Picks[part.Setup.Group]);
        var plan = pick?.Ledger == part ? pick.Plan : part.Best(costs, part.MostTemplates);
        decimal? bound = part.Bounds(costs, part.MostTemplates).Lowest();
        var status = StatusOf(plan is not null, bound is null, plan is not null && costs.Score(plan) <= bound);
        return new(part.Part, pick?.Ledger == part, status, plan, bound);
    }

    public static PlanRef[]? PlanRefs(TemplateKnapsack? plans) =>
        plans is null ? null : Array.ConvertAll(plans.Picks, pick => pick.Plan!);

    // Where sheets are free, the score does not show this.
    private static bool HasFewestSheetsAtItsCounts(TemplateKnapsack plans) =>
        Array.TrueForAll(plans.Picks, pick => pick.Ledger.IsSettled(pick.Templates));

    private static List<KnapsackItem>[] Items(PartLedger[][] groups, Func<PartLedger, List<KnapsackItem>> ofPart) =>
        Array.ConvertAll(groups, parts =>
        {
            var items = ofPart(parts[0]);
            for (int die = 1; die < parts.Length; die++)
            {
                items.AddRange(ofPart(parts[die]));
            }

            return TemplateKnapsack.ParetoFront(items);
        });

    private static int FewestTemplates(List<KnapsackItem>[] bounds)
    {
        long total = 0;
        foreach (var items in bounds)
        {
            total += items[0].Templates;
        }

        return (int)Math.Min(total, int.MaxValue);
    }

    // The heuristics never say "infeasible", even where counting shows it.
    private SolveStatus StatusOf(bool hasPlan, bool isImpossible, bool isProved) =>
        hasPlan ? (isProved ? SolveStatus.Optimal : SolveStatus.Feasible)
        : isImpossible && setup.Proves() ? SolveStatus.Infeasible
        : SolveStatus.Unknown;

    private SheetsClaim SheetsClaim(PartLedger[][] dies, int templates, TemplateKnapsack? plan)
    {
        long? bound = SheetsBound(dies, templates);
        return new(StatusOf(plan is not null, bound is null, plan?.Sheets <= bound), bound);
    }

    private static long? SheetsBound(PartLedger[][] dies, long templates)
    {
        int most = (int)Math.Min(templates, int.MaxValue);
        return (long?)TemplateKnapsack.Of(Items(dies, part => part.Bounds(Objectives.SheetsOnly, most)), templates)?.Bound;
    }

    // Where sheets are free, the score counts templates.
    private decimal? CostOf(decimal score, long templates) =>
        setup.AsksFewestTemplates() ? setup.Costs?.Of(templates, 0) : setup.AsksFewestSheets() ? null : score;

    private bool IsWithin(decimal share) => Recommended is { } plan && (setup.AsksFewestTemplates()
        ? plan.Templates <= TemplatesLowerBound && plan.Sheets - LowerBound <= plan.Sheets * share
        : plan.Score - Bounds!.Bound <= plan.Score * share);
}
