namespace TemplateDesign.Formats;

/// <summary>The tables that reports are made of.</summary>
internal static class ReportTables
{
    public static ReportTable TradeOff(Report report) => ReportTable.Of("Trade-off", report.Result.Options)
        .Count("Templates", row => row.Templates)
        .Count("Sheets", row => row.Plan?.Sheets)
        .Number("Waste", ColumnKind.Percent, row => (decimal?)row.Plan?.WastePercent / 100)
        .Number("Cost", ColumnKind.Money, row => row.Plan?.Cost, when: report.Order.Costs is not null)
        .Text("What is known", row => Known(row) + (ReferenceEquals(row, report.Recommended) ? " (recommended)" : ""))
        .Build();

    /// <summary>Ordered against made, with what a balanced plan would make beside it if one is given.</summary>
    public static ReportTable Quantities(Report report, Plan plan, Plan? balanced = null)
    {
        var lines = plan.Variations.Select((variation, index) => new Line(index, variation)).ToList();
        foreach (var group in report.Groups)
        {
            string numbers = group.Numbers;
            foreach (var placement in group.Placements)
            {
                lines[placement.Variation].Templates.Add(numbers);
            }
        }

        lines.Add(new(null, new("Total", plan.Variations.Sum(variation => variation.Ordered), Made(plan)) { Cost = plan.Cost }));
        return ReportTable.Of("Ordered against made", lines)
            .Count("#", line => line.Index + 1)
            .Text("Variation", line => line.Index is { } index ? report.Names[index] : line.Yield.Name)
            .Count("Ordered", line => line.Yield.Ordered)
            .Count("Made", line => line.Yield.Made)
            .Number("Difference", ColumnKind.Difference, line => line.Yield.Made - line.Yield.Ordered)
            .Number("%", ColumnKind.PercentDifference, line => line.Deviation(line.Yield.Made))
            .Count("Balanced", line => MadeBalanced(line), when: balanced is not null)
            .Number("%", ColumnKind.PercentDifference, line => line.Deviation(MadeBalanced(line)), when: balanced is not null)
            .Number("Cost share", ColumnKind.Money, line => line.Yield.Cost, when: plan.Cost is not null)
            .Text("On templates", line => string.Join(", ", line.Templates))
            .Build();

        long MadeBalanced(Line line) => line.Index is { } index ? balanced!.Variations[index].Made : Made(balanced!);

        static long Made(Plan plan) => plan.Variations.Sum(variation => variation.Made);
    }

    /// <summary>
    /// Each layout's sheets in the recommended plan and in the balanced one, which may list them in another sequence.
    /// </summary>
    public static ReportTable BalancedRuns(Report report, Plan balanced)
    {
        var runs = TemplateGroup.Of(balanced).ToLookup(Key, group => group.Sheets);
        return ReportTable.Of("Balanced plan", report.Groups.GroupBy(Key))
            .Text("Template", layout => string.Join(", ", layout.Select(group => group.Numbers)))
            .Count("Run", layout => layout.Sum(group => group.Sheets))
            .Count("Balanced", layout => runs[layout.Key].Sum())
            .Build();

        static string Key(TemplateGroup group) =>
            string.Concat(group.Placements.Select(held => Invariant($"{held.Variation}:{held.Slots} ")));
    }

    /// <summary>A row for each variation on each template, then one for each variation that is on none.</summary>
    public static ReportTable Placements(Report report)
    {
        var yields = report.Result.Plan?.Variations ?? [];
        var placed = (report.Result.Plan?.Templates ?? []).SelectMany((template, j) =>
            SparseSlots.Placements(template.Slots).Select(held => new Placed(j + 1, template.Run, held.Variation, held.Slots)));
        var unplaced = Enumerable.Range(0, yields.Count)
            .Where(index => yields[index].Made == 0)
            .Select(index => new Placed(null, null, index, 0));
        return ReportTable.Of("Templates", placed.Concat(unplaced))
            .Count("template", row => row.Template)
            .Count("run", row => row.Run)
            .Count("variation", row => row.Index + 1)
            .Text("name", row => report.Names[row.Index])
            .Count("slots", row => row.Slots)
            .Count("made", row => row.Slots * (row.Run ?? 0))
            .Count("variationOrdered", row => yields[row.Index].Ordered)
            .Count("variationMade", row => yields[row.Index].Made)
            .Number("variationCost", ColumnKind.Money, row => yields[row.Index].Cost)
            .Build();
    }

    private static string Known(TradeOffRow row) => row switch
    {
        { Status: SolveStatus.Optimal } => "proved fewest sheets",
        { Plan: not null, LowerBound: { } bound } => $"not proved; needs at least {Words.Count(bound, "sheet")}",
        { Plan: not null } => "not proved",
        { Status: SolveStatus.Infeasible, RelaxedPlan: { } relaxed } =>
            $"impossible; {Words.Count(relaxed.Sheets, "sheet")} without the upper limits",
        { Status: SolveStatus.Infeasible } => "impossible",
        _ => "no plan found, but not ruled out",
    };

    private sealed record Placed(int? Template, long? Run, int Index, int Slots);

    /// <summary>A variation or, with no index, the total.</summary>
    private sealed record Line(int? Index, PlannedVariation Yield)
    {
        public List<string> Templates { get; } = [];

        public decimal? Deviation(long made) => Yield.Ordered == 0 ? null : (decimal)(made - Yield.Ordered) / Yield.Ordered;
    }
}
