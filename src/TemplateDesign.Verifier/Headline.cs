namespace TemplateDesign.Verifier;

/// <summary>A result's status and lower bounds, as bounds to be proved about the parts of its order.</summary>
internal sealed class Headline
{
    public readonly Rules Rules;
    public readonly string Status;
    public readonly List<Bound> Bounds = [];

    /// <summary>The plan that the status and the bounds describe.</summary>
    public readonly Recount? Plan;

    /// <summary>For each group that needs something printed, its part on each die that it may use.</summary>
    public readonly Part[][] Groups;

    /// <summary>What a reader must know to understand the bounds.</summary>
    public readonly List<string> Conditions = [];

    public Headline(JsonElement order, JsonElement result)
    {
        Array.ForEach([order.Only(Rules.OrderFields), result], json => json.Whole("formatVersion", 1, 1));
        Status = Array.Find(["optimal", "feasible", "infeasible", "unknown"], status => status == result.Text("status"))
            ?? throw Fields.Bad("status");

        // The planner drops its assumed limit if that leaves no plan, so "infeasible" must hold without it.
        var assumed = Status == "infeasible" ? null : result.Exact("assumedOverPercent");
        Rules = new(order, assumed);
        Require(assumed is null || (Rules.IsGivenLimit && assumed == 10 * Fields.One), "The order cannot assume that limit.");
        Plan = result.Field("plan") is { } plan ? new(Rules, plan) : null;
        Require(Plan is null == (Status is "infeasible" or "unknown"), "The status does not agree with the plan's presence.");
        Conditions.AddRange(assumed is not null ? ["An overPercent of 10 is assumed throughout."]
            : Rules.IsGivenLimit && Plan is not null ? ["This is with no upper limit, not the usual overPercent of 10."] : []);
        if (result.Field("unbalancedPlan") is { } unbalanced)
        {
            Require(Rules.Balances && Plan is not null, "There is an unbalancedPlan, but no plan that the order has balanced.");
            (var balanced, Plan) = (Plan!, new(Rules, unbalanced));
            Require(balanced.Layouts.Order().SequenceEqual(Plan.Layouts.Order()), "The plan lacks unbalancedPlan's layouts.");
            Conditions.Add("The status and the bounds describe unbalancedPlan.");
        }

        Groups = [.. Rules.Demands.GroupBy(demand => demand.Group).Where(group => group.Any(demand => demand.Least > 0))
            .Select(group => Rules.Sheets.Where(sheet => sheet.Groups?.Contains(group.Key) != false)
                .Select(sheet => new Part(Rules, [.. group], sheet)).ToArray())];
        AddBounds(result);
    }

    private void AddBounds(JsonElement result)
    {
        var (one, step, cap, hasCosts) = (Fields.One, Rules.RunMultiple, Rules.MaxTemplates, Rules.HasCosts);
        bool asksSheets = !hasCosts && cap != Unlimited;
        Bound templates = new("templatesLowerBound", _ => (one, 0), cap);
        Bound cost = new("costLowerBound", part => (part.Sheet.PerTemplate, part.Sheet.PerSheet * step), cap);
        Bound sheets = new("lowerBound", _ => (0, one * step), asksSheets ? cap : Plan?.Templates ?? cap);
        Require(hasCosts || !result.Has(cost.Name), "There is a costLowerBound, but there are no costs.");
        Bounds.AddRange(Status == "infeasible" ? [templates] : []);
        Add(templates, Plan?.Templates * one, isMinimised: !hasCosts && !asksSheets);
        Add(cost, Plan?.Cost, isMinimised: hasCosts);
        Add(Plan is not null && Rules.HasDies ? sheets with { CapOf = AsInPlan } : sheets, Plan?.Sheets * one, !hasCosts);

        // With dies, the bound on sheets is for each group on the plan's die, with no more than the plan's templates.
        long AsInPlan(Part part) => Plan.ByGroup[part.Group] is var used && used.Sheet == part.Sheet ? used.Templates : 0;

        // An optimal plan's own figure is a bound on whatever the order minimises, whether the result states it or not.
        void Add(Bound bound, BigInteger? own, bool isMinimised)
        {
            Require(own is null || (result.Exact(bound.Name) ?? 0) <= own, $"The plan itself is below {bound.Name}.");
            var claimed = Status == "optimal" && isMinimised ? own : result.Exact(bound.Name);
            Bounds.AddRange(claimed is null ? [] : [bound with { Claimed = claimed.Value }]);
        }
    }
}
