namespace TemplateDesign.Solving.Model;

/// <summary>The plans with at most so many templates whose runs add up to between Min and Max steps.</summary>
internal readonly record struct Band(int Templates, long Min, long Max);

/// <summary>What a search of a <see cref="Band"/> established.</summary>
/// <param name="Best">The plan with the fewest steps that it found. That may lie below the band.</param>
/// <param name="Bound">
/// No plan in the band has fewer steps. It is the plan's total, or above the band, once the search is complete.
/// </param>
internal sealed record BandResult(Draft? Best, long Bound);
