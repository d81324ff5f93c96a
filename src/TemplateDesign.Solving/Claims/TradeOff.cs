
namespace TemplateDesign.Solving.Claims;

/// <summary>Chooses the template counts that the result shows beside the recommended one. It claims nothing itself.</summary>
/// <param name="setup">The order.</param>
/// <param name="ledger">The one that the result rests on.</param>
/// <param name="relaxed">The first part's ledger without the upper limits.</param>
internal sealed class TradeOff(Setup setup, Ledger ledger, PartLedger relaxed)
{
    // Every row repeats every variation on every template, so a huge plan is shown alone.
    private const long MostCells = 2_000_000;

    /// <summary>Beyond this, no other count is looked at, as that takes a unit for each group.</summary>
    public const int MostGroups = 20;

    private readonly bool isPlain = setup.Parts.Length == 1;

    public List<RowSnapshot> Rows()
    {
        List<RowSnapshot> rows = [];
        long? count = ledger.Recommended?.Templates ?? (isPlain ? setup.AllowedTemplates : null);
        long fewest = 0, material = 0;
        foreach (var parts in ledger.Chosen)
        {
            (fewest, material) = (fewest + parts[0].Setup.FewestTemplates, material + parts[0].Setup.MaterialBound);
        }

        foreach (int t in count is { } around ? Counts((int)around, fewest, ledger.Recommended?.Sheets <= material) : [])
        {
            var row = ledger.Row(t);
            if (t == count || !IsIdle(row))
            {
                rows.Add(ShowsRelaxed(t) && relaxed.Best(t) is { } plan ? row with { RelaxedPlan = [plan] } : row);
            }
        }

        return rows;
    }

    /// <summary>The rows that would say more for a survey: open ones, and the relaxed side of infeasible ones.</summary>
    public List<OpenRow> OpenRows()
    {
        List<OpenRow> open = [];
        bool hasRows = setup.Proves() && (isPlain || ledger.Recommended is not null);
        for (int g = 0; hasRows && g < ledger.Chosen.Length && ledger.Chosen.Length <= MostGroups; g++)
        {
            var (part, plan) = (ledger.Chosen[g][0], ledger.Recommended?.Picks[g].Plan);
            int? count = plan?.Templates ?? setup.AllowedTemplates;
            bool isAtMaterialBound = plan?.Sheets <= part.Setup.MaterialBound;
            foreach (int t in count is { } around ? Counts(around, part.Setup.FewestTemplates, isAtMaterialBound) : [])
            {
                var side = ShowsRelaxed(t) ? relaxed : part;
                if (t != plan?.Templates && !side.IsSettled(t))
                {
                    open.Add(new(side, t, plan));
                }
            }
        }

        return open;
    }

    // A count that has neither helped nor been proved useless would only repeat a plan with fewer templates.
    private static bool IsIdle(RowSnapshot row)
    {
        int used = 0;
        Array.ForEach(row.Plan ?? [], plan => used += plan.Templates);
        return (row.OnChosenDies ?? row.Claim).Status == SolveStatus.Feasible && used < row.Templates;
    }

    /// <summary>A few counts below this one, and one above unless that could gain nothing.</summary>
    private List<int> Counts(int count, long fewest, bool isAtMaterialBound)
    {
        long above = Math.Max(count + 1, fewest);
        if ((above - 1) * setup.Variations > MostCells || !setup.Proves() || setup.Groups() > MostGroups)
        {
            return [count];
        }

        List<int> counts = [];
        for (int t = (int)Math.Min(count, Math.Max(fewest, count - (setup.Groups() == 1 ? 3 : 1))); t <= count; t++)
        {
            counts.Add(t);
        }

        if (!isAtMaterialBound && above <= Limits.Templates)
        {
            counts.Add((int)above);
        }

        return counts;
    }

    private bool ShowsRelaxed(int templates) =>
        isPlain && ledger.Groups[0][0] is { Relaxed: false, Setup.Relaxed: not null } strict
        && setup.Proves() && strict.Bound(templates) == PartLedger.Impossible;
}

/// <summary>A row of one part that is not yet settled.</summary>
/// <param name="Ledger">The part's, with or without the upper limits.</param>
/// <param name="Templates">The row's count.</param>
/// <param name="Recommended">The part's recommended plan, if it has one.</param>
internal sealed record OpenRow(PartLedger Ledger, int Templates, PlanRef? Recommended);
