using TemplateDesign.Solving.Claims;

namespace TemplateDesign.Solving.Planning;

/// <summary>Cuts the totals that could still hold a plan of use into bands, and chooses the one to search next.</summary>
internal sealed class BandQueue(Target target, PartPlanner owner)
{
    private static readonly PlannerTuning Tuning = PlannerTuning.Default;

    private readonly PartLedger ledger = target.Ledger;
    private readonly PartSetup part = owner.Setup;
    private readonly List<WorkUnit> running = owner.Running(UnitKind.Search, target.Ledger);

    /// <summary>The first band that no unit is searching: fewest templates first, then fewest sheets.</summary>
    public (CountSearch Search, OpenBand Band)? Next()
    {
        // With few templates allowed, their count is the only one that matters. With many, a smaller one may waste nothing.
        int few = target.CountsSheetsOnly ? Math.Min(Tuning.FewTemplates, target.MostTemplates) : 1;
        long first = Math.Max(ledger.FewestPossible(), few);
        int last = Math.Min(part.SearchableTemplates, target.MostTemplates), counts = 0;
        for (int t = (int)Math.Min(first, last + 1); t <= last && counts < Tuning.CountsAtOnce; t++)
        {
            long cutoff = target.SheetsCutoff(t);
            if (ledger.Bound(t) > cutoff)
            {
                last = t >= (target.Incumbent?.Templates ?? 0) && cutoff < part.MaterialBound ? t : last;
                continue;
            }

            counts++;
            var search = ledger.Findings.SearchOf(t);

            // Remainders take turns. One that waited for the others to end would be left to a single core.
            var free = search.Open.Where(band => !IsTaken(search, band)).Order(Comparer<OpenBand>.Create(
                (a, b) => a.Min != b.Min ? a.Min.CompareTo(b.Min) : a.Attempts - b.Attempts));
            if ((free.FirstOrDefault() ?? Extend(search, cutoff)) is { } found)
            {
                return (search, found);
            }
        }

        return null;
    }

    /// <summary>Cuts off what is of no use to a count, and lists the running units whose bands went with it.</summary>
    public List<WorkUnit> Trim(Func<int, long> cutoffOf)
    {
        foreach (var search in ledger.Findings.Searches.Where(search => search.Open.Count > 0))
        {
            search.Trim(ledger, cutoffOf(search.Templates));
        }

        return running.FindAll(
            unit => !ledger.Findings.SearchOf(unit.Templates).Open.Any(band => band.Is(unit.MinSheets, unit.Resume)));
    }

    private bool IsTaken(CountSearch search, OpenBand band) =>
        running.Exists(unit => unit.Templates == search.Templates && band.Is(unit.MinSheets, unit.Resume));

    private OpenBand? Extend(CountSearch search, long cutoff)
    {
        long min = search.NextTotal(ledger), step = part.Step, above = min - part.MaterialBound;
        if (min > cutoff)
        {
            return null;
        }

        // A single total is the paper's run with Production fixed.
        bool isSingle = step * Tuning.CoarseSteps >= part.MaterialBound && above < Tuning.SingleTotals * step;
        long width = isSingle ? 0 : Math.Max(part.MaterialBound / Tuning.FirstBandShare, Tuning.BandGrowth * above) / step * step;
        return search.Extend(ledger, min + (2 * width) >= cutoff ? cutoff : min + width);
    }
}
