namespace TemplateDesign.Formats;

/// <summary>How far a plan may be from the best.</summary>
internal static class Gap
{
    public static decimal? Percent(SolveResult result) => result.GapPercent;

    public static decimal Percent(decimal value, decimal bound) => Gaps.Percent(value, bound);
}
