using TemplateDesign.Solving.Claims;

namespace TemplateDesign.Solving.Planning;

/// <summary>
/// Chooses which row of the trade-off to survey next, and with how much effort. A survey is a short epsilon-constraint
/// solve: the fewest sheets under a cap on templates.
/// </summary>
internal sealed class Surveyor(PlannerState state, PartPlanner[] parts)
{
    private static readonly PlannerTuning Tuning = PlannerTuning.Default;

    /// <summary>Surveys get a small share meanwhile, so that a solve that runs out of time still has its trade-off.</summary>
    public WorkUnit? Meanwhile(Ledger ledger)
    {
        int share = HasManyTemplates(ledger) ? Tuning.LongSurveyShare : Tuning.SideShare;
        bool isDue = share * (state.Effort.Of(UnitKind.Survey) + EffortFor(ledger)) < state.Effort.Total();
        bool mayFillIn = parts.Length == 1 && HasManyTemplates(ledger)
            && Tuning.MissingRowShare * state.Effort.Of(UnitKind.Survey) < state.Effort.Total();
        var rows = isDue || mayFillIn ? OpenRows(ledger) : [];

        // Long surveys come too seldom to follow the best plan, so a row that has no plan left gets a short one.
        return mayFillIn && rows.Find(IsMissing) is { } missing
            ? Survey(missing, Math.Max(Tuning.FirstLookEffort, EffortFor(ledger) / Tuning.MissingRowUnit))
            : isDue && Stalest(rows, EffortFor(ledger)) is { } stalest ? Survey(stalest, EffortFor(ledger)) : null;
    }

    /// <summary>Once the order is answered: each row that has had no survey.</summary>
    public WorkUnit? Afterwards(Ledger ledger) =>
        OpenRows(ledger).Find(row => HistoryOf(row).SurveyedFor is null) is { } open ? Survey(open, EffortFor(ledger)) : null;

    private static bool HasManyTemplates(Ledger ledger) =>
        ledger.Recommended?.Templates >= Tuning.ManyTemplates * ledger.Groups.Length;

    private long EffortFor(Ledger ledger) => Math.Max(
        Tuning.FirstLookEffort / ledger.Groups.Length,
        HasManyTemplates(ledger)
            ? Math.Min(state.Effort.Total() / Tuning.LongSurveyUnit / ledger.Groups.Length, Tuning.LongestSurvey)
            : 0);

    private bool IsMissing(OpenRow open) =>
        open.Ledger.Best(open.Templates)?.Templates < open.Templates && HistoryOf(open).SurveyedFor != open.Recommended?.Unit;

    private OpenRow? Stalest(List<OpenRow> rows, long effort) => rows
        .Where(open => HistoryOf(open) is var row
            && (row.SurveyedFor != (open.Recommended?.Unit ?? 0) || Tuning.SurveyGrowth * row.SurveyEffort <= effort))
        .MinBy(open => (HistoryOf(open).SurveyEffort, HistoryOf(open).SurveyedFor));

    private List<OpenRow> OpenRows(Ledger ledger) => new TradeOff(state.Setup, ledger, parts[0].Relaxed).OpenRows();

    private RowHistory HistoryOf(OpenRow open) => parts[open.Ledger.Part].HistoryOf(open.Ledger, open.Templates);

    private WorkUnit Survey(OpenRow open, long effort)
    {
        var row = HistoryOf(open);
        (row.SurveyedFor, row.SurveyEffort) = (open.Recommended?.Unit ?? 0, effort);
        return parts[open.Ledger.Part].Survey(open, effort);
    }
}
