namespace TemplateDesign.Solving.Exact;

/// <summary>The runs, longest first, that lie between Low and High and add up to between MinTotal and MaxTotal.</summary>
internal sealed record Box(long[] Low, long[] High, long MinTotal, long MaxTotal);
