namespace TemplateDesign.Formats;

/// <summary>How far a plan may be from the best.</summary>
internal static class Gap
{
    /// <summary>In cost where there are costs, else in sheets; null without a plan.</summary>
    public static decimal? Percent(SolveResult result) => (result.Status, Searched(result)) switch
    {
        (_, null) => null,
        (SolveStatus.Optimal, _) => 0,
        (_, { Cost: { } cost }) => Percent(cost, result.CostLowerBound ?? 0),
        (_, var plan) => Percent(plan.Sheets, result.LowerBound ?? 0),
    };

    /// <summary>Rounded up, so that a gap never looks closed when it is not.</summary>
    public static decimal Percent(decimal value, decimal bound) =>
        value <= bound ? 0 : Math.Ceiling((value - bound) / value * 10_000) / 100;

    /// <summary>The plan that the status and bounds describe: the recommended one, before any balancing.</summary>
    public static Plan? Searched(SolveResult result)
    {
        foreach (var row in result.Options)
        {
            if (Layouts.Same(row.BalancedPlan, result.Plan))
            {
                return row.Plan;
            }
        }

        return result.Plan;
    }
}
