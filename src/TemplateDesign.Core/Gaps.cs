namespace TemplateDesign;

/// <summary>How far a plan may be from the best.</summary>
internal static class Gaps
{
    /// <summary>Rounded up, so that a gap never looks closed when it is not.</summary>
    public static decimal Percent(decimal value, decimal bound) =>
        value <= bound ? 0 : Math.Ceiling((value - bound) / value * 10_000) / 100;
}
