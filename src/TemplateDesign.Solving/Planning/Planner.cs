using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

/// <summary>
/// Decides which units of work to run next, from the outcomes so far. It is pure: the same calls give the same answers,
/// so an orchestrator can replay it. The clock and the threads belong to its driver.
/// </summary>
internal sealed class Planner
{
    private const long SurveyEffort = 8 * Budget.Millisecond;

    // A neighbourhood search needs time to cool, whatever the driver's slice.
    private const long LongImprove = 1_000 * Budget.Millisecond;

    private readonly PlannerSetup setup;
    private readonly Ledger strict, relaxed;
    private readonly TradeOff tradeOff;

    public Planner(PlannerSetup setup)
        : this(new PlannerState { Setup = setup })
    {
    }

    public Planner(PlannerState state)
    {
        (State, setup) = (state, state.Setup);
        (strict, relaxed) = (new Ledger(setup, state.Strict, relaxed: false), new Ledger(setup, state.Relaxed, relaxed: true));
        tradeOff = new TradeOff(setup, strict, relaxed);
    }

    public PlannerState State { get; }

    public IReadOnlyList<WorkUnit> Running => State.Running;

    /// <summary>True once <see cref="Next"/> has found nothing to start and nothing running.</summary>
    public bool IsDone { get; private set; }

    public Standing Standing => tradeOff.Standing(Main);

    private Ledger Main => State.LimitDropped ? relaxed : strict;

    private long EffortUsed => Whole.Sum(State.Effort);

    private bool IsAnswered => Main.Status == SolveStatus.Infeasible || Main.IsWithin(setup.GapPercent);

    /// <summary>The units whose outputs may still be asked for. A driver may forget the rest.</summary>
    public HashSet<int> Sources()
    {
        HashSet<int> sources = [];
        State.Running.ForEach(unit => sources.UnionWith(unit.Sources()));
        foreach (var findings in new[] { State.Strict, State.Relaxed })
        {
            findings.Plans.ForEach(plan => sources.Add(plan.Unit));
            findings.Rows.ForEach(row => row.Open.ForEach(band => sources.Add(band.Part?.Unit ?? 0)));
        }

        return sources;
    }

    /// <summary>Starts units until <paramref name="width"/> are running, or there is nothing more to start.</summary>
    public IReadOnlyList<WorkUnit> Next(int width)
    {
        List<WorkUnit> started = [];
        while (Running.Count < width && EffortUsed < (setup.EffortLimit ?? long.MaxValue) && Choose(width) is { } chosen)
        {
            var unit = chosen with { Effort = Math.Min(chosen.Effort, setup.EffortLimit - EffortUsed ?? long.MaxValue) };
            State.LastId = unit.Id;
            State.Effort[(int)unit.Kind] += unit.Effort;
            State.Running.Add(unit);
            started.Add(unit);
        }

        IsDone = Running.Count == 0;
        return started;
    }

    /// <summary>Learns from a unit. Returns the running units that are now pointless; their outcomes will be ignored.</summary>
    public IReadOnlyList<int> Accept(UnitOutcome outcome)
    {
        if (State.Running.Find(running => running.Id == outcome.Unit) is not { } unit)
        {
            return [];
        }

        State.Running.Remove(unit);
        State.Effort[(int)unit.Kind] += Math.Max(1, outcome.EffortSpent) - unit.Effort;
        var ledger = unit.Relaxed ? relaxed : strict;
        if (outcome.Plan is { } plan)
        {
            ledger.Add(plan);
        }

        if (unit.Kind == UnitKind.Search)
        {
            new BandQueue(setup, ledger).Close(unit, outcome);
        }
        else if (unit.Kind == UnitKind.Survey && ledger.RowFor(unit.Templates) is { Open: [] } row)
        {
            // A survey starts from its row's bound, so nothing below it is skipped.
            row.Covered = Math.Max(row.Covered, outcome.Bound);
        }

        var pointless = new BandQueue(setup, ledger).Trim();
        if (IsAnswered)
        {
            pointless.AddRange(State.Running.FindAll(other =>
                other.Kind == UnitKind.Improve && other.Relaxed == Main.Relaxed).ConvertAll(other => other.Id));
        }

        State.Running.RemoveAll(other => pointless.Contains(other.Id));
        return pointless;
    }

    private WorkUnit? Choose(int width)
    {
        bool mayDrop = setup.DropLimitAfter is not null && !State.LimitDropped && strict.Nearest is null;
        if (mayDrop && State.Strict.Started && !State.Relaxed.Started && !IsRunning(UnitKind.Improve)
            && relaxed.Status != SolveStatus.Infeasible)
        {
            return Improve(relaxed);
        }

        if (!IsAnswered && (!mayDrop || EffortUsed - Running.Sum(unit => unit.Effort) < setup.DropLimitAfter))
        {
            // Surveys get a small share meanwhile, so that a solve that runs out of time still has its trade-off.
            bool surveyIsDue = 50 * (State.Effort[(int)UnitKind.Survey] + SurveyEffort) < EffortUsed;
            var unit = !Main.Findings.Started
                ? Improve(Main)
                : (surveyIsDue ? Survey(again: true) : null) ?? ImproveOrSearch(width);
            if (unit is not null || Running.Count > 0)
            {
                return unit;
            }
        }

        if (!mayDrop)
        {
            return Survey(again: false);
        }

        State.LimitDropped = Running.Count == 0;
        return State.LimitDropped ? Choose(width) : null;
    }

    private bool IsRunning(UnitKind kind) => State.Running.Exists(unit => unit.Kind == kind);

    private WorkUnit? ImproveOrSearch(int width)
    {
        long templates = Math.Min(Main.Nearest?.Templates ?? setup.FewestTemplates + 1, Main.MostTemplates);
        bool mayImprove = setup.Method switch
        {
            SolveMethod.Auto => Main.Nearest is not null || !IsRunning(UnitKind.Improve),
            SolveMethod.Cp => Main.Nearest is not null && templates <= setup.SearchableTemplates,
            _ => false,
        };
        if (!mayImprove)
        {
            return Search(width);
        }

        // The more templates, the less likely a proof, and the more there is to gain by improving.
        double improvePerSearch =
            setup.Method == SolveMethod.Cp ? 0.5 : templates switch { <= 4 => 0.05, 5 => 1, 6 => 4, _ => 16 };
        if (State.Effort[(int)UnitKind.Improve] < improvePerSearch * State.Effort[(int)UnitKind.Search])
        {
            return Improve(Main);
        }

        return Search(width) ?? (IsRunning(UnitKind.Search) ? null : Improve(Main));
    }

    private WorkUnit Improve(Ledger ledger)
    {
        ledger.Findings.Started = true;
        long most = Math.Max(setup.SliceEffort, LongImprove);
        return NewUnit(UnitKind.Improve, ledger, Math.Min(ledger.MostTemplates, Limits.Templates)) with
        {
            From = ledger.Nearest,
            MaxSheets = ledger.Nearest?.Sheets ?? ledger.RowCap(ledger.MostTemplates),
            Effort = setup.SearchableTemplates == 0 ? Limits.Seconds * 1_000 * Budget.Millisecond
                : setup.Method == SolveMethod.Cp
                    ? Math.Clamp(State.Effort[(int)UnitKind.Improve], LongImprove / 2, 2 * LongImprove)
                : Math.Clamp(State.Effort[(int)UnitKind.Improve] / 2, setup.SliceEffort / 32, most),
        };
    }

    private WorkUnit? Search(int width)
    {
        if (new BandQueue(setup, Main).Take() is not var (row, band))
        {
            return null;
        }

        band.Unit = State.LastId + 1;
        return NewUnit(UnitKind.Search, Main, row.Templates) with
        {
            MinSheets = band.Min,
            MaxSheets = band.Max,
            Effort = band.Effort,
            Resume = band.Part,
            Parts = row.Open.Count < 2 * width && width > 1 ? 2 : 1,
        };
    }

    private WorkUnit? Survey(bool again)
    {
        int recommended = Main.Recommended?.Unit ?? 0;
        Gap? stalest = null;
        foreach (var gap in tradeOff.Gaps(Main))
        {
            int surveyedFor = gap.Row.SurveyedFor ?? -1;
            bool due = surveyedFor < 0 || (again && surveyedFor != recommended);
            stalest = due && (stalest is null || surveyedFor < stalest.Row.SurveyedFor) ? gap : stalest;
        }

        if (stalest is not var (ledger, row))
        {
            return null;
        }

        row.SurveyedFor = recommended;
        return NewUnit(UnitKind.Survey, ledger, row.Templates) with
        {
            MinSheets = ledger.Bound(row.Templates),
            MaxSheets = ledger.RowCap(row.Templates),
            From = ledger.Best(row.Templates) ?? ledger.Nearest,
        };
    }

    private WorkUnit NewUnit(UnitKind kind, Ledger ledger, int templates) => new()
    {
        Id = State.LastId + 1,
        Kind = kind,
        Templates = templates,
        Relaxed = ledger.Relaxed,
        MinSheets = setup.Floor,
        MaxSheets = setup.Floor,
        Effort = SurveyEffort,
    };
}
