namespace TemplateDesign.Solving.Planning;

/// <summary>Chooses the template counts that the result shows, and sums up what is known of each.</summary>
internal sealed class TradeOff(PlannerSetup setup, Ledger strict, Ledger relaxed)
{
    // Every row repeats every variation on every template, so a huge plan is shown alone.
    private const long MostCells = 2_000_000;

    /// <summary>A few counts below the recommended one, and one above unless that could gain nothing.</summary>
    public List<int> Counts(Ledger main)
    {
        var plan = main.Recommended;
        if ((plan?.Templates ?? setup.AllowedTemplates) is not { } count)
        {
            return [];
        }

        if (Math.Max(count, setup.FewestTemplates) * setup.Variations > MostCells || setup.SearchableTemplates == 0)
        {
            return [count];
        }

        List<int> counts = [];
        for (int t = (int)Math.Min(count, Math.Max(setup.FewestTemplates, count - 3)); t <= count; t++)
        {
            counts.Add(t);
        }

        if (plan is null || plan.Sheets > setup.Floor)
        {
            counts.Add((int)Math.Max(count + 1, setup.FewestTemplates));
        }

        return counts;
    }

    /// <summary>
    /// The rows that would say more for a survey: those that are open, and the relaxed side of infeasible ones.
    /// </summary>
    public IEnumerable<Gap> Gaps(Ledger main)
    {
        int? recommended = main.Recommended?.Templates;
        foreach (int t in Counts(main))
        {
            var ledger = ShowsRelaxed(main, t) ? relaxed : main;
            if (t != recommended && setup.SearchableTemplates > 0
                && ledger.StatusOf(t) is SolveStatus.Feasible or SolveStatus.Unknown)
            {
                yield return new(ledger, ledger.RowFor(t));
            }
        }
    }

    public Standing Standing(Ledger main)
    {
        // Until a plan is found under an assumed limit, one without it is better than none.
        main = setup.DropLimitAfter is not null && strict.Recommended is null && relaxed.Recommended is not null ? relaxed : main;
        bool impossible = strict.Status == SolveStatus.Infeasible;
        var status = main.Status == SolveStatus.Optimal && main.Relaxed && !impossible ? SolveStatus.Feasible : main.Status;
        return new Standing
        {
            Status = Claimed(status),
            Plan = main.Recommended,
            LowerBound = Finite(main.LowerBound),
            CostLowerBound = main.CostBound,
            LimitDropped = main.Relaxed,
            LimitImpossible = main.Relaxed && impossible,
            EnoughTemplates = main.Recommended is null ? main.Nearest?.Templates : null,
            Rows = Counts(main).FindAll(t => !IsIdle(main, t)).ConvertAll(t => RowOf(main, t)),
        };
    }

    private static long? Finite(long bound) => bound == Ledger.Impossible ? null : bound;

    // One more template that has neither helped nor been proved useless would only repeat the recommended plan.
    private static bool IsIdle(Ledger main, int templates) =>
        templates > main.Recommended?.Templates
        && main.Best(templates) == main.Recommended
        && main.StatusOf(templates) == SolveStatus.Feasible;

    private StandingRow RowOf(Ledger main, int templates) => new(
        templates,
        Claimed(main.StatusOf(templates)),
        Finite(main.Bound(templates)),
        main.Best(templates),
        ShowsRelaxed(main, templates) ? relaxed.Best(templates) : null);

    private bool ShowsRelaxed(Ledger main, int templates) =>
        !main.Relaxed && setup.Relaxed is not null && main.StatusOf(templates) == SolveStatus.Infeasible;

    // The heuristics never say "infeasible", even where counting shows it.
    private SolveStatus Claimed(SolveStatus status) =>
        status == SolveStatus.Infeasible && setup.SearchableTemplates == 0 ? SolveStatus.Unknown : status;
}

/// <summary>A row of the trade-off that is not yet settled.</summary>
internal sealed record Gap(Ledger Ledger, Row Row);
