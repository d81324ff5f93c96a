using TemplateDesign.Solving.Claims;

namespace TemplateDesign.Solving.Planning;

/// <summary>What is wanted of one part for now. It steers the work, and no claim rests on it.</summary>
/// <param name="Ledger">The part's.</param>
/// <param name="Weights">How its plans are scored.</param>
/// <param name="MostTemplates">The most that such a plan may have.</param>
/// <param name="Cutoff">A score from elsewhere, such as the group's on another die. Only a lower one is of use.</param>
internal sealed record Target(PartLedger Ledger, Costs Weights, int MostTemplates, decimal? Cutoff = null)
{
    public PlanRef? Incumbent => Ledger.Best(Weights, MostTemplates);

    /// <summary>The plan to improve: the best, or else the one that is least far over the most templates.</summary>
    public PlanRef? Nearest => Incumbent ?? (Ledger.Findings.Plans is [var fewest, ..] ? fewest : null);

    public bool CountsSheetsOnly => Weights is { PerTemplate: 0, Sheet: > 0 };

    /// <summary>Whether no plan of use is left to find.</summary>
    public bool IsMet
    {
        get
        {
            var best = Incumbent;
            return Ledger.Bounds(Weights, MostTemplates).Lowest() is not { } bound
                || (bound >= ToBeat(best) && (Cutoff is not null || Ledger.IsSettled(best!.Templates)));
        }
    }

    /// <summary>Whether there is no plan yet, or one with fewer templates would be better whatever its sheets.</summary>
    public bool IsCountOpen => Incumbent is not { } best || (Weights.Sheet == 0 && best.Templates > Ledger.FewestPossible());

    /// <summary>The share of the incumbent's score, or of its sheets where those are free, that is not proved.</summary>
    public double Gap => Incumbent is not { } best ? 1
        : Weights.Sheet == 0 ? 1 - ((double)Ledger.Bound(best.Templates) / best.Sheets)
        : 1 - (double)(Ledger.Bounds(Weights, MostTemplates).Lowest()!.Value / Weights.Score(best));

    /// <summary>The part's own best, whatever the other groups do.</summary>
    public static Target Own(PartLedger part, decimal? cutoff = null) =>
        new(part, part.Setup.Weights, part.MostTemplates, cutoff);

    /// <summary>The most sheets with which a plan of this many templates would be of use.</summary>
    public long SheetsCutoff(int templates)
    {
        var best = Incumbent;
        long most = Ledger.RowCutoff(templates), step = Ledger.Setup.Step;
        if (ToBeat(best) is not { } score || (Cutoff is null && templates == best!.Templates))
        {
            return most;
        }

        // Dividing decimals rounds, and could overflow; halving compares exact products instead.
        long low = 0, high = most / step;
        while (low < high)
        {
            long middle = (low + high + 1) / 2;
            (low, high) = Weights.Of(templates, middle * step) < score ? (middle, high) : (low, middle - 1);
        }

        return low * step;
    }

    private decimal? ToBeat(PlanRef? best) => Cutoff ?? (best is null ? null : Weights.Score(best));
}
