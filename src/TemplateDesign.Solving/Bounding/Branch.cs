using TemplateDesign.Solving.Bounding.Confirming;
using TemplateDesign.Solving.Bounding.Proposing;

namespace TemplateDesign.Solving.Bounding;

/// <summary>Plans that the bound has yet to rule out: those whose templates fit the tiers. None has a lower value.</summary>
internal sealed record Branch(Tier[] Tiers, long Value)
{
    /// <summary>Where the optimiser left this branch or its parent; null where that would have taken too much room.</summary>
    public Estimate? Start { get; init; }

    /// <summary>The <see cref="Finisher.Share"/> that the last unit came to, for the next to start from.</summary>
    public double SearchShare { get; init; } = 1;

    /// <summary>How often these same tiers have been worked on.</summary>
    public int Visits { get; init; }
}
