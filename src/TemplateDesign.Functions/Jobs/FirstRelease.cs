using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Jobs;

/// <summary>Opens what 1.0.x stored in a shape of its own. Those records never change, so neither does this.</summary>
internal static class FirstRelease
{
    /// <summary>A unit's plan counted runs in run multiples, and skipped the variations with a quantity of 0.</summary>
    public static async Task<IReadOnlyList<Template>> PlanAsync(RecordStore records, Order order, string unitName)
    {
        int[] positions = [.. order.Variations.Index().Where(each => each.Item.Quantity > 0).Select(each => each.Index)];
        var drafts = (await records.ReadAsync<Unit>(unitName))?.Record.Output.Plan?.Templates ?? [];
        return Array.ConvertAll(drafts, draft =>
        {
            var layout = from held in draft.Layout
                         orderby held.Variation
                         select new Placement(positions[held.Variation], held.Slots);
            return new Template(draft.Run * order.RunMultiple, new SparseSlots(order.Variations.Count, [.. layout]));
        });
    }

    /// <summary>A result kept the plan from before balancing only in the row of the trade-off that it came from.</summary>
    public static SolveResult WithUnbalanced(SolveResult result) =>
        result.Options.FirstOrDefault(row => IsSame(row.BalancedPlan, result.Plan)) is { Plan: { } plain }
        && !IsSame(plain, result.Plan)
            ? result with { Unbalanced = plain }
            : result;

    private static bool IsSame(Plan? a, Plan? b) =>
        a is not null && a.Templates.Count == b?.Templates.Count
        && a.Templates.Zip(b.Templates).All(pair =>
            pair.First.Run == pair.Second.Run && pair.First.Slots.SequenceEqual(pair.Second.Slots));

    private sealed record Unit(Output Output) : Versioned;

    private sealed record Output(Draft? Plan);

    private sealed record Draft(DraftTemplate[] Templates);

    private sealed record DraftTemplate(long Run, Held[] Layout);

    private sealed record Held(int Variation, int Slots);
}
