namespace TemplateDesign;

/// <summary>Works out what a set of templates yields, wastes and costs.</summary>
internal static class PlanFigures
{
    public static Plan Of(Order order, IReadOnlyList<Template> templates)
    {
        var made = new long[order.Variations.Count];
        long sheets = 0;
        foreach (var template in templates)
        {
            sheets += template.Run;
            foreach (var (i, slots) in SparseSlots.Placements(template.Slots))
            {
                made[i] += slots * template.Run;
            }
        }

        var shares = order.Costs is { } costs ? CostShares(costs, templates, sheets, made.Length) : null;
        var variations = new PlannedVariation[made.Length];
        long ordered = 0, allMade = 0, wanted = 0, deviation = 0;
        double largest = 0;
        for (int i = 0; i < made.Length; i++)
        {
            var (name, quantity) = order.Variations[i];
            variations[i] = new(name, quantity, made[i]) { Cost = shares?[i] };
            ordered += quantity;
            allMade += made[i];
            wanted += Math.Min(quantity, made[i]);
            deviation += Math.Abs(made[i] - quantity);
            largest = Math.MaxMagnitude(largest, Percent(made[i] - quantity, quantity));
        }

        long printed = sheets * order.Slots;
        return new Plan
        {
            Sheets = sheets,
            Templates = templates,
            Variations = variations,
            Cost = order.Costs?.Of(templates.Count, sheets),
            Waste = printed - wanted,
            WastePercent = Percent(printed - wanted, printed),
            TotalDeviation = deviation,
            OverallDeviationPercent = Percent(allMade - ordered, ordered),
            LargestDeviationPercent = largest,
        };
    }

    // Adding 0 turns a rounded -0 into 0.
    private static double Percent(long part, long whole) => whole == 0 ? 0 : Math.Round(100.0 * part / whole, 2) + 0.0;

    /// <summary>Each template's cost, run included, falls on its variations by their slots.</summary>
    private static decimal[] CostShares(Costs costs, IReadOnlyList<Template> templates, long sheets, int count)
    {
        var shares = new decimal[count];
        foreach (var template in templates)
        {
            var placements = SparseSlots.Placements(template.Slots);
            int filled = placements.Sum(placement => placement.Slots);
            decimal cost = costs.Of(1, template.Run);
            foreach (var (i, slots) in placements)
            {
                shares[i] += cost / filled * slots;
            }
        }

        // Rounding the running total, not each share, leaves no stray cent.
        int last = Array.FindLastIndex(shares, share => share > 0);
        decimal total = costs.Of(templates.Count, sheets), exact = 0, given = 0;
        for (int i = 0; i <= last; i++)
        {
            exact += shares[i];
            shares[i] = (i == last ? total : Math.Min(total, Math.Round(exact, 2))) - given;
            given += shares[i];
        }

        return shares;
    }
}
