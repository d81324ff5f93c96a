using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Methods;

namespace TemplateDesign.Solving.Planning;

/// <summary>Chooses the next unit for one part, given what is wanted of it, and books what its units find.</summary>
internal sealed class PartPlanner
{
    private readonly PlannerState job;
    private readonly IMethod method;
    private readonly int[] running;

    public PartPlanner(PlannerState job, int part)
    {
        (this.job, State, method) = (job, job.Parts[part], IMethod.Of(job.Setup.Method));
        Strict = new(job.Setup, part, State.Strict, relaxed: false);
        Relaxed = new(job.Setup, part, State.Relaxed, relaxed: true);
        running = new int[State.Effort.ByKind.Length];
    }

    public PartState State { get; }

    public PartLedger Strict { get; }

    public PartLedger Relaxed { get; }

    public PartLedger Main => job.LimitDropped ? Relaxed : Strict;

    private PartSetup Setup => Strict.Setup;

    public bool IsRunning(UnitKind kind) => running[(int)kind] > 0;

    /// <summary>Notes that one of its units has started (1) or is no longer running (-1).</summary>
    public void CountRunning(UnitKind kind, int change) => running[(int)kind] += change;

    /// <summary>Null if the target is met, or if nothing can be done for it until a running unit ends.</summary>
    public WorkUnit? Next(Target target, int width)
    {
        if (target.IsMet)
        {
            return null;
        }

        if (!target.Ledger.Findings.Started)
        {
            return Improve(target);
        }

        if (!MayImprove(target))
        {
            return Search(target, width);
        }

        double due = method.ImprovePerSearch(ExpectedTemplates(target)) * State.Effort.Of(UnitKind.Search);
        return State.Effort.Of(UnitKind.Improve) < due
            ? Improve(target)
            : Search(target, width) ?? (IsRunning(UnitKind.Search) ? null : Improve(target));
    }

    public bool MayImprove(Target target) => method.MayImprove(
        hasPlan: target.Nearest is not null,
        isImproving: IsRunning(UnitKind.Improve),
        isSearchable: ExpectedTemplates(target) <= Setup.SearchableTemplates);

    public WorkUnit Improve(Target target)
    {
        var (ledger, from) = (target.Ledger, target.Nearest);
        ledger.Findings.Started = true;
        return NewUnit(UnitKind.Improve, ledger, Math.Min(target.MostTemplates, Limits.Templates)) with
        {
            From = from,
            SheetsOnly = target.CountsSheetsOnly,
            MaxSheets = from?.Sheets ?? ledger.RowCap(target.MostTemplates),
            Effort = method.ImproveEffort(State.Effort.Of(UnitKind.Improve), job.Setup.SliceEffort),
        };
    }

    public WorkUnit Survey(OpenRow row, long effort) => NewUnit(UnitKind.Survey, row.Ledger, row.Templates) with
    {
        MinSheets = row.Ledger.Bound(row.Templates),
        MaxSheets = row.Ledger.RowCap(row.Templates),
        From = NearestInCount(row.Ledger, row.Templates),
        Effort = effort,
    };

    /// <summary>Enters an outcome in the ledger that its unit worked for.</summary>
    public void Book(WorkUnit unit, UnitOutcome outcome)
    {
        var ledger = unit.Relaxed ? Relaxed : Strict;
        if (outcome.Plan is { } plan)
        {
            Add(plan, unit.Relaxed);
        }

        if (unit.Kind == UnitKind.Search)
        {
            new BandQueue(job.Setup, ledger).Close(unit, outcome);
        }
        else if (unit.Kind == UnitKind.Survey && ledger.RowFor(unit.Templates) is { Open: [] } row)
        {
            // A survey starts from its row's bound, so nothing below it is skipped.
            row.Covered = Math.Max(row.Covered, outcome.Bound);
        }
    }

    public void Add(PlanRef plan, bool relaxed)
    {
        (relaxed ? Relaxed : Strict).Add(plan);
        if (!relaxed && job.Setup.DropLimitAfter is not null && job.Setup.Groups() > 1)
        {
            // Another group may yet cause the assumed limit to be dropped.
            Relaxed.Add(plan);
        }
    }

    private static PlanRef? NearestInCount(PartLedger ledger, int templates)
    {
        var (below, above) = (ledger.Best(templates), ledger.Findings.Plans.Find(plan => plan.Templates > templates));
        return below is null || above?.Templates - templates <= templates - below.Templates ? above : below;
    }

    private long ExpectedTemplates(Target target) =>
        Math.Min(target.Nearest?.Templates ?? Setup.FewestTemplates + 1, target.MostTemplates);

    private WorkUnit? Search(Target target, int width)
    {
        if (new BandQueue(job.Setup, target.Ledger).Take(target) is not var (row, band))
        {
            return null;
        }

        band.Unit = job.LastId + 1;
        return NewUnit(UnitKind.Search, target.Ledger, row.Templates) with
        {
            MinSheets = band.Min,
            MaxSheets = band.Max,
            Effort = band.Effort,
            Resume = band.Remainder,
            Remainders = row.Open.Count < 2 * width && width > 1 ? 2 : 1,
        };
    }

    private WorkUnit NewUnit(UnitKind kind, PartLedger ledger, int templates) => new()
    {
        Id = job.LastId + 1,
        Part = ledger.Part,
        Kind = kind,
        Templates = templates,
        Relaxed = ledger.Relaxed,
        MinSheets = Setup.Floor,
        MaxSheets = Setup.Floor,
        Effort = 0,
    };
}
