namespace TemplateDesign.Formats;

/// <summary>The order and what is proved about its plan, in plain words.</summary>
internal static class Summary
{
    public static string Headline(SolveResult result) => result.Plan is { } plan ? Figures(plan)
        : result.Status == SolveStatus.Infeasible ? "No plan can meet this order" : "No plan was found";

    public static string Figures(Plan plan) =>
        $"{Words.Count(plan.Templates.Count, "template")}, {Words.Count(plan.Sheets, "sheet")}, "
        + $"{Words.Percent((decimal)plan.WastePercent)} waste"
        + (plan.Cost is { } cost ? $", cost {Words.Money(cost)}" : "");

    public static string Proof(Report report)
    {
        var result = report.Result;
        if (result.Plan is not { } plan || Gap.Searched(result) is not { } searched)
        {
            string known = result.Status == SolveStatus.Infeasible ? "This is proved." : "One may still exist.";
            return Words.Printable($"{known} {result.Reason}".TrimEnd());
        }

        string proof = result.Status == SolveStatus.Optimal ? Proved(report.Order, searched) : Unproved(report, searched);
        return Layouts.Same(plan, searched)
            ? proof
            : "The runs are balanced to come closest to the order. " +
                $"The layouts are from a plan of {Words.Count(searched.Sheets, "sheet")}. " +
                $"About that plan: {char.ToLowerInvariant(proof[0])}{proof[1..]}";
    }

    /// <summary>The order's size, and each rule that it sets.</summary>
    public static string Rules(Report report)
    {
        var order = report.Order;
        string?[] rules =
        [
            Words.Count(order.Variations.Count, "variation"),
            $"{Words.Count(order.Slots, "slot")} a sheet",
            order.UnderPercent > 0 ? Invariant($"up to {order.UnderPercent}% under") : null,
            order.OverPercent is { } over ? Invariant($"up to {over}% over") : null,
            report.Result.AssumedOverPercent is { } assumed ? Invariant($"up to {assumed}% over (assumed)") : null,
            order.MaxOvers is { } overs ? $"at most {Words.Count(overs, "over")} each" : null,
            order.Variations.Any(variation => (variation.MinQuantity ?? variation.MaxQuantity) is not null)
                ? "some with limits of their own"
                : null,
            order.Templates is { } templates ? $"at most {Words.Count(templates, "template")}" : null,
            order.MaxTemplatesPerVariation is { } each ? $"each variation on at most {Words.Count(each, "template")}" : null,
            order.RunMultiple > 1 ? $"runs in multiples of {Words.Count(order.RunMultiple)}" : null,
            order.MinRun > 1 ? $"runs of at least {Words.Count(order.MinRun)}" : null,
            order.MaxRun is { } longest ? $"runs of at most {Words.Count(longest)}" : null,
            order.AllowBlankSlots ? "blank slots allowed" : null,
            order.Costs is { } costs ? Invariant($"costs of {costs.Template} a template and {costs.Sheet} a sheet") : null,
            order.Costs is { MakeReadySheets: > 0 and var spoiled }
                ? $"{Words.Count(spoiled, "make-ready sheet")} a template, on top of its run"
                : null,
        ];
        return string.Join(", ", rules.OfType<string>());
    }

    private static string Proved(Order order, Plan plan) => "Proved best: " + (order, plan.Templates.Count) switch
    {
        ({ Costs: not null }, _) => "no plan that keeps to the order costs less.",
        ({ Templates: { } most }, _) => $"no plan with at most {Words.Count(most, "template")} needs fewer sheets.",
        (_, 1) => "no plan with 1 template needs fewer sheets.",
        (_, var count) =>
            $"no plan keeps to the limits with fewer templates, and none with {Words.Count(count)} needs fewer sheets.",
    };

    private static string Unproved(Report report, Plan plan)
    {
        var (order, result) = (report.Order, report.Result);
        string gap = $"a gap of {Words.Percent(Gap.Percent(result) ?? 0)}";
        if (plan.Cost is not null)
        {
            // Rounded down, so that the sentence stays true.
            decimal bound = Math.Floor((result.CostLowerBound ?? 0) * 100) / 100;
            return $"Valid, but not proved best: no plan can cost less than {Words.Money(bound)}, {gap}.";
        }

        int count = plan.Templates.Count;
        bool fewerIsOpen = result.LowerBound >= plan.Sheets
            || result.Options.Any(row => row.Templates == count - 1 && row.Status != SolveStatus.Infeasible);
        return $"Valid, but not proved best: no plan with {Words.Count(count, "template")} can need fewer than "
            + $"{Words.Count(result.LowerBound ?? 0, "sheet")}, {gap}."
            + (order.Templates is null && count > 1 && fewerIsOpen ? " A plan with fewer templates may exist." : "");
    }
}
