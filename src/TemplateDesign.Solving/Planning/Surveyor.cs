using TemplateDesign.Solving.Claims;

namespace TemplateDesign.Solving.Planning;

/// <summary>
/// Chooses which row of the trade-off to survey next, and with how much effort. A survey is a short epsilon-constraint
/// solve: the fewest sheets under a cap on templates.
/// </summary>
internal sealed class Surveyor(PlannerState state, PartPlanner[] parts, Ledger ledger, int width)
{
    private static readonly PlannerTuning Tuning = PlannerTuning.Default;

    /// <summary>Surveys get a small share meanwhile, so that a solve that runs out of time still has its trade-off.</summary>
    public WorkUnit? Meanwhile()
    {
        int share = HasManyTemplates ? Tuning.LongSurveyShare : Tuning.SideShare;
        bool isDue = share * (state.Effort.Of(UnitKind.Survey) + Effort) < state.Effort.Total();
        bool mayFillIn = parts.Length == 1 && HasManyTemplates
            && Tuning.MissingRowShare * state.Effort.Of(UnitKind.Survey) < state.Effort.Total();
        var rows = isDue || mayFillIn ? OpenRows() : [];

        // Long surveys come too seldom to follow the best plan, so a row that has no plan left gets a short one.
        return mayFillIn && rows.Find(IsMissing) is { } missing
            ? Survey(missing, Math.Max(Tuning.FirstLookEffort, Effort / Tuning.MissingRowUnit))
            : isDue && Stalest(rows) is { } stalest ? Survey(stalest, Effort) : null;
    }

    /// <summary>Once the order is answered: each row that has had no survey.</summary>
    public WorkUnit? Afterwards() =>
        OpenRows().Find(row => HistoryOf(row).SurveyedFor is null) is { } open ? Survey(open, Effort) : null;

    private bool HasManyTemplates => ledger.Recommended?.Templates >= Tuning.ManyTemplates * ledger.Groups.Length;

    private long Effort => Math.Max(Tuning.FirstLookEffort, HasManyTemplates ? LongEffort : 0) / ledger.Groups.Length;

    // A proved result waits for its last surveys, so with many cores they are measured against what a few have done.
    private long LongEffort => Math.Min(
        state.Effort.Total() * Math.Min(width, Tuning.ImprovingWidth) / width / Tuning.LongSurveyUnit,
        Tuning.LongestSurvey * ledger.Groups.Length);

    private bool IsMissing(OpenRow open) =>
        open.Ledger.Best(open.Templates)?.Templates < open.Templates && HistoryOf(open).SurveyedFor != open.Recommended?.Unit;

    private OpenRow? Stalest(List<OpenRow> rows) => rows
        .Where(open => HistoryOf(open) is var row
            && (row.SurveyedFor != (open.Recommended?.Unit ?? 0) || Tuning.SurveyGrowth * row.SurveyEffort <= Effort))
        .MinBy(open => (HistoryOf(open).SurveyEffort, HistoryOf(open).SurveyedFor));

    private List<OpenRow> OpenRows() => new TradeOff(state.Setup, ledger, parts[0].Relaxed).OpenRows();

    private RowHistory HistoryOf(OpenRow open) => parts[open.Ledger.Part].HistoryOf(open.Ledger, open.Templates);

    private WorkUnit Survey(OpenRow open, long effort)
    {
        var row = HistoryOf(open);
        (row.SurveyedFor, row.SurveyEffort) = (open.Recommended?.Unit ?? 0, effort);
        return parts[open.Ledger.Part].Survey(open, effort);
    }
}
