using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

/// <summary>
/// Chooses the next unit for one part, given what is wanted of it, and hands its units' outcomes to the ledger.
/// </summary>
internal sealed class PartPlanner(PlannerState solve, int part)
{
    private static readonly PlannerTuning Tuning = PlannerTuning.Default;

    public PartState State => solve.Parts[part];

    public PartSetup Setup => solve.Setup.Parts[part];

    public Method Method => Method.Of(solve.Setup.Method);

    public PartLedger Strict { get; } = new(solve.Setup, part, solve.Parts[part].Strict, relaxed: false);

    public PartLedger Relaxed => field ??= new(solve.Setup, part, State.Relaxed, relaxed: true);

    public PartLedger Main => solve.LimitDropped ? Relaxed : Strict;

    /// <summary>Its own running units of one kind: those that work for one ledger, or for either.</summary>
    public List<WorkUnit> Running(UnitKind kind, PartLedger? ledger = null) => solve.Running.FindAll(
        unit => unit.Part == part && unit.Kind == kind && (ledger is null || unit.Relaxed == ledger.Relaxed));

    public bool HasStarted(PartLedger ledger) => ledger.Relaxed ? State.RelaxedStarted : State.Effort.Of(UnitKind.Improve) > 0;

    public RowHistory HistoryOf(PartLedger ledger, int templates)
    {
        if (State.Rows.Find(row => row.Templates == templates && row.Relaxed == ledger.Relaxed) is not { } found)
        {
            State.Rows.Add(found = new(templates, ledger.Relaxed));
        }

        return found;
    }

    /// <summary>Null if the target is met, or if nothing can be done for it until a running unit ends.</summary>
    public WorkUnit? Next(Target target, int width)
    {
        if (target.IsMet)
        {
            return null;
        }

        if (!HasStarted(target.Ledger))
        {
            return Improve(target);
        }

        var shares = Method.SharesFor(ExpectedTemplates(target), State.Effort.Total());
        double searched = State.Effort.Of(UnitKind.Search), bounded = State.Effort.Of(UnitKind.Bound);
        double improved = State.Effort.Of(UnitKind.Improve) / shares.Improve;
        double boundShare = shares.Bound > 0 ? shares.Bound * BoundFactor(target) : 0;

        // Improving units that run side by side start from the same plan, so each one more adds less.
        double crowding = Math.Sqrt(Math.Max(1.0 * width / Tuning.ImprovingWidth, 1));

        // A running search may soon leave boxes to share, which beats improving beyond its share.
        bool waitsOnSearch = Running(UnitKind.Search).Count > 0 && improved >= searched;
        Option[] options =
        [
            new(searched, () => Search(target, width)),
            new(improved * crowding, () => MayImprove(target) && !waitsOnSearch ? Improve(target, width) : null),
            new(bounded / boundShare, () => boundShare > 0 ? Bound(target, boundShare * improved, width) : null),
        ];
        Array.Sort(options, (a, b) => a.EffortPerShare.CompareTo(b.EffortPerShare));
        return options.Select(option => option.Unit()).OfType<WorkUnit>().FirstOrDefault();
    }

    /// <summary>As <see cref="Next"/>, but it first asks once for a plan of the target's very count.</summary>
    public WorkUnit? NextAtCount(Target target, int width)
    {
        if (target.IsMet || HistoryOf(target.Ledger, target.MostTemplates) is not { Tried: false } row || !MayImprove(target))
        {
            return Next(target, width);
        }

        row.Tried = true;
        return Improve(target);
    }

    public bool MayImprove(Target target) => Method.MayImprove(
        hasPlan: target.Nearest is not null,
        isImproving: Running(UnitKind.Improve).Count > 0,
        isSearchable: ExpectedTemplates(target) <= Setup.SearchableTemplates);

    public WorkUnit Improve(Target target, int width = 1)
    {
        var (ledger, from) = (target.Ledger, target.Nearest);
        State.RelaxedStarted |= ledger.Relaxed;

        // A plan is heard of, and a core is free for the proof, only when a unit ends. So with many cores units stay short.
        double fewCores = 1.0 * Tuning.ImprovingWidth / width;
        long spent = (long)Math.Min(State.Effort.Of(UnitKind.Improve), fewCores * fewCores * State.Effort.Total());
        return NewUnit(UnitKind.Improve, ledger, Math.Min(target.MostTemplates, Limits.Templates)) with
        {
            From = from,
            FewestTemplates = ledger.FewestPossible(),
            SheetsOnly = target.CountsSheetsOnly,
            MaxSheets = from?.Sheets ?? ledger.RowCutoff(target.MostTemplates),
            Effort = Method.ImproveEffort(spent, solve.SliceEffort),
        };
    }

    public WorkUnit Survey(OpenRow row, long effort) => NewUnit(UnitKind.Survey, row.Ledger, row.Templates) with
    {
        MinSheets = row.Ledger.Bound(row.Templates),
        MaxSheets = row.Ledger.RowCutoff(row.Templates),
        From = NearestInCount(row.Ledger, row.Templates),
        Effort = effort,
    };

    /// <summary>Enters an outcome in the ledger that its unit worked for.</summary>
    public void Record(WorkUnit unit, UnitOutcome outcome)
    {
        var ledger = unit.Relaxed ? Relaxed : Strict;
        if (outcome.Plan is { } plan)
        {
            Add(plan, unit.Relaxed);
            State.EffortAtLastPlan = unit.Kind == UnitKind.Improve ? State.Effort.Total() : State.EffortAtLastPlan;
        }

        switch (unit.Kind)
        {
            case UnitKind.Bound:
                ledger.Findings.TreeOf(unit.Task!)?.Record(unit.Resume, outcome);
                break;
            case UnitKind.Survey:
                ledger.Findings.SearchOf(unit.Templates).RecordSurvey(ledger, unit.MinSheets, outcome);
                break;
            case UnitKind.Search:
                var search = ledger.Findings.SearchOf(unit.Templates);
                if (search.Record(unit.MinSheets, unit.Resume, outcome) is { } rest && Method.HalvesBand(rest.Max / Setup.Step))
                {
                    search.Halve(rest, Setup.Step);
                }

                break;
        }

        ledger.ConfirmBounds();
    }

    public void Add(PlanRef plan, bool relaxed)
    {
        (relaxed ? Relaxed : Strict).Add(plan);
        if (!relaxed && solve.Setup.AssumesLimit && solve.Setup.Groups() > 1)
        {
            // Another group may yet cause the assumed limit to be dropped.
            Relaxed.Add(plan);
        }
    }

    private static PlanRef? NearestInCount(PartLedger ledger, int templates)
    {
        var (below, above) = (ledger.Best(templates), ledger.Findings.Plans.FirstOrDefault(plan => plan.Templates > templates));
        return below is null || above?.Templates - templates <= templates - below.Templates ? above : below;
    }

    private static long ExpectedTemplates(Target target) =>
        Math.Min(target.Nearest?.Templates ?? target.Ledger.FewestPossible() + 1, target.MostTemplates);

    /// <summary>
    /// Far from a proof, a better plan is worth more than a higher bound. Once improving has long found nothing, and could gain
    /// little, it is the other way round.
    /// </summary>
    private double BoundFactor(Target target)
    {
        double gap = target.IsCountOpen ? 1 : target.Gap, stall = State.Effort.Total() / (State.EffortAtLastPlan + 1.0);
        return gap > Tuning.WideGap
            ? 1 / Tuning.BoundDamping
            : Math.Clamp(Math.Min(stall, Tuning.NarrowGap / gap), 1, Tuning.MostBoundBoost);
    }

    /// <summary>Enough that there are about two for each unit that may run, once every open one has been split so.</summary>
    private static int RemaindersFor(int open, int width) => (int)Whole.CeilingDivide((2 * width) - 1, open);

    /// <summary>What a unit holds is shared only when it ends. So the more cores could wait for it, the shorter it is.</summary>
    private long LongestUnit(int width)
    {
        long longest = Math.Max(solve.SliceEffort, Tuning.LongestBound), perCore = State.Effort.Total() / width;
        return Math.Clamp(perCore / (width + 1), longest / Tuning.UnitRange, longest);
    }

    private WorkUnit? Bound(Target target, double due, int width)
    {
        if (new BoundQueue(target, this).Next() is not var (task, tree, batch))
        {
            return null;
        }

        // Units grow with what the bound is due, as a tree with one open node can catch up only by longer ones.
        long wanted = Math.Max(State.Effort.Of(UnitKind.Bound), (long)due) / Tuning.BoundUnitShare;
        long least = Math.Min(Setup.Variations * Tuning.BoundPerVariation, Tuning.LongestFirstBound);
        long effort = Math.Max(least, Math.Clamp(wanted, solve.SliceEffort / Tuning.UnitRange, LongestUnit(width)));
        State.CountBoundLead += task.Objective.PerStep == 0 ? effort : -Tuning.CountBoundWeight * effort;
        return NewUnit(UnitKind.Bound, target.Ledger, Math.Min(task.MostTemplates, Limits.Templates)) with
        {
            Task = task,
            Effort = effort,
            Resume = batch.Remainder,
            Remainders = RemaindersFor(tree.Open.Count, width),
        };
    }

    private WorkUnit? Search(Target target, int width)
    {
        if (new BandQueue(target, this).Next() is not var (search, band))
        {
            return null;
        }

        // Each attempt gets twice the effort of the last.
        double effort = Math.ScaleB(Method.FirstSearchEffort(solve.SliceEffort), band.Attempts);
        long resumable = Math.Min(solve.SliceEffort, LongestUnit(width));
        return NewUnit(UnitKind.Search, target.Ledger, search.Templates) with
        {
            MinSheets = band.Min,
            MaxSheets = band.Max,
            Effort = (long)Math.Min(effort, band.Remainder is null ? Tuning.LongestSearch : resumable),
            Resume = band.Remainder,
            Remainders = RemaindersFor(search.Open.Count, width),
        };
    }

    private WorkUnit NewUnit(UnitKind kind, PartLedger ledger, int templates) => new()
    {
        Id = solve.LastId + 1,
        Part = ledger.Part,
        Kind = kind,
        Templates = templates,
        Relaxed = ledger.Relaxed,
        MinSheets = Setup.MaterialBound,
        MaxSheets = Setup.MaterialBound,
        Effort = 0,
    };

    /// <summary>A kind of unit. The one that is furthest behind its share goes first, if it has a unit to start.</summary>
    private sealed record Option(double EffortPerShare, Func<WorkUnit?> Unit);
}
