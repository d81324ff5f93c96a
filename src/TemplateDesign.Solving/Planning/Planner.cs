using System.Diagnostics.CodeAnalysis;
using TemplateDesign.Solving.Claims;

namespace TemplateDesign.Solving.Planning;

/// <summary>
/// Decides which units of work to run next, from the outcomes so far. It is pure: the same calls give the same answers.
/// The clock and the threads belong to its driver.
/// </summary>
internal sealed class Planner
{
    private static readonly PlannerTuning Tuning = PlannerTuning.Default;

    private readonly Setup setup;
    private readonly PartPlanner[] parts;
    private readonly GroupPlanner[] groups;
    private readonly PartLedger[][] strict, relaxed;

    // The groups that may have a unit to start, the one whose turn it is first.
    private readonly SortedSet<GroupPlanner> waiting =
        new(Comparer<GroupPlanner>.Create((a, b) => a.Turn != b.Turn ? a.Turn.CompareTo(b.Turn) : a.Number - b.Number));

    // Adding the ledger up reads every group, so with many of them it is done only now and then.
    private OrderLedger ledger;
    private int outcomesSinceReview;
    private bool groupsCompete;
    private long planlessEffort;

    public Planner(PlannerState state)
    {
        (State, setup) = (state, state.Setup);
        parts = [.. state.Parts.Select((_, part) => new PartPlanner(state, part))];
        var byGroup = Array.ConvertAll(setup.FewestByGroup, _ => new List<PartPlanner>());
        Array.ForEach(parts, part => byGroup[part.Setup.Group].Add(part));
        groups = [.. byGroup.Select((dies, number) => new GroupPlanner(setup, number, [.. dies]))];
        strict = Array.ConvertAll(groups, group => Array.ConvertAll(group.Dies, die => die.Strict));
        relaxed = Array.ConvertAll(
            setup.AssumesLimit ? groups : groups[..1], group => Array.ConvertAll(group.Dies, die => die.Relaxed));
        Review();
    }

    public PlannerState State { get; }

    public List<WorkUnit> Running => State.Running;

    /// <summary>True once <see cref="Next"/> has found nothing to start and nothing running.</summary>
    public bool IsDone { get; private set; }

    public SolveSnapshot Snapshot => new OrderLedger(setup, strict, relaxed, State.LimitDropped).Snapshot();

    private long EffortLeft => State.EffortLimit - State.Effort.Total() ?? long.MaxValue;

    /// <summary>
    /// Starts units until <paramref name="width"/> are running, or there is nothing more to start. The first call asks for
    /// every group's first plan, however many that makes, so that a solve that is stopped at once still has a whole plan.
    /// </summary>
    public List<WorkUnit> Next(int width)
    {
        int before = Running.Count;
        if (State.LastOpeningId is null)
        {
            Open();
        }

        while (Running.Count < width && EffortLeft > 0 && Choose(width) is { } unit)
        {
            Start(unit);
        }

        IsDone = Running.Count == 0;
        return Running[before..];
    }

    /// <summary>Takes in a plan that was found elsewhere, as the output of the next id. Call it before the first unit.</summary>
    public void Adopt(int part, int templates, long sheets, bool relaxed)
    {
        parts[part].Add(new(++State.LastId, part, templates, sheets), relaxed);
        outcomesSinceReview++;
    }

    /// <summary>Learns from a unit. Returns the running units that are now pointless; their outcomes will be ignored.</summary>
    /// <exception cref="InvalidOperationException">A plan and a proof contradict each other.</exception>
    public List<int> Accept(UnitOutcome outcome)
    {
        if (Running.Find(running => running.Id == outcome.Unit) is not { } unit)
        {
            return [];
        }

        Running.Remove(unit);
        BookEffort(unit, Math.Max(1, outcome.EffortSpent) - unit.Effort);
        GroupOf(unit).Record(unit, outcome);
        bool wasAnswered = ledger.Main.IsAnswered;
        var pointless = GroupOf(unit).Trim(keepsRows: groupsCompete || wasAnswered);
        CountOutcome();
        if (!wasAnswered && ledger.Main.IsAnswered)
        {
            pointless.AddRange(Running.FindAll(WorksOnAnswer));
        }

        pointless.ForEach(other => Running.Remove(other));
        return pointless.ConvertAll(other => other.Id);
    }

    private void Open()
    {
        if (outcomesSinceReview > 0)
        {
            Review();
        }

        long? spare = setup.SharesCap() ? setup.AllowedTemplates - setup.FewestTemplates : null;
        foreach (var group in ledger.Main.IsAnswered ? [] : groups)
        {
            if (group.Open(spare / groups.Length) is { } unit)
            {
                Start(unit);
            }
        }

        State.LastOpeningId = State.LastId;
    }

    private WorkUnit? Choose(int width)
    {
        var unit = ledger.LacksPlan ? UnderAssumedLimit(width) : ByLedger(width);
        if (unit is not null || Running.Count > 0 || (outcomesSinceReview == 0 && !ledger.LacksPlan))
        {
            return unit;
        }

        // Nothing is left to do: by a ledger that is out of date, or else under an assumed limit, which then goes.
        State.LimitDropped |= outcomesSinceReview == 0;
        Review();
        return Choose(width);
    }

    private WorkUnit? ByLedger(int width)
    {
        var surveyor = new Surveyor(State, parts, ledger.Main, width);
        if (!ledger.Main.IsAnswered)
        {
            var unit = surveyor.Meanwhile() ?? InTurn(group => group.EstimateOtherDie() ?? Solve(group, width));
            if (unit is not null || Running.Count > 0)
            {
                return unit;
            }
        }

        return surveyor.Afterwards()
            ?? (ledger.Main.IsImpossible ? null : InTurn(group => group.EstimateOtherDie() ?? BreakTie(group, width)));
    }

    /// <summary>
    /// After a proof, looks briefly for an equal plan with fewer templates. Where templates cost something, few plans tie.
    /// </summary>
    private WorkUnit? BreakTie(GroupPlanner group, int width)
    {
        // A survey of the row below mostly shows that there is no tie.
        if (ledger.Main is not { IsProved: true, Recommended: { } plan } || !setup.Proves()
            || groups.Length > TradeOff.MostGroups || Array.Exists(group.Dies, die => die.Running(UnitKind.Survey).Count > 0))
        {
            return null;
        }

        long spent = State.Effort.Total();
        if (State.TieBreak?.Templates != plan.Templates)
        {
            bool areFree = plan.Picks[0].Ledger.Setup.Weights.PerTemplate == 0;
            State.TieBreak = new(plan.Templates, spent + (areFree ? Tuning.TieEffort : Tuning.FirstLookEffort));
        }

        long left = State.TieBreak!.Until - spent;
        return left > 0 ? group.BreakTie(plan.Picks[group.Number], left / width, ShareOf(width)) : null;
    }

    private WorkUnit? Solve(GroupPlanner group, int width) =>
        groupsCompete ? group.InCompetition(ledger.Main, ShareOf(width)) : group.Alone(ShareOf(width));

    /// <summary>How many units one group can expect to have running.</summary>
    private int ShareOf(int width) => ((width - 1) / waiting.Count) + 1;

    /// <summary>Looks for the plans that are missing under an assumed limit, until that is hopeless.</summary>
    private WorkUnit? UnderAssumedLimit(int width)
    {
        bool isPatient = !ledger.Main.IsImpossible && planlessEffort < State.DropLimitAfter;
        return InTurn(group => group.HasPlan ? null : group.Fallback() ?? (isPatient ? group.Alone(ShareOf(width)) : null));
    }

    private WorkUnit? InTurn(Func<GroupPlanner, WorkUnit?> next)
    {
        while (waiting.Min is { } group)
        {
            if (next(group) is { } unit)
            {
                return unit;
            }

            waiting.Remove(group);
        }

        return null;
    }

    private GroupPlanner GroupOf(WorkUnit unit) => groups[setup.Parts[unit.Part].Group];

    private bool WorksOnAnswer(WorkUnit unit) =>
        unit.Kind is UnitKind.Improve or UnitKind.Bound && unit.Relaxed == State.LimitDropped
        && Array.Exists(ledger.Main.Chosen[GroupOf(unit).Number], die => die.Part == unit.Part);

    private void Start(WorkUnit chosen)
    {
        var unit = chosen with { Effort = Math.Clamp(EffortLeft, 1, chosen.Effort) };
        State.LastId = unit.Id;
        Running.Add(unit);
        parts[unit.Part].State.Units++;
        BookEffort(unit, unit.Effort);
    }

    private void BookEffort(WorkUnit unit, long effort)
    {
        var group = GroupOf(unit);
        waiting.Remove(group);
        State.Effort.Add(unit.Kind, effort);
        State.Parts[unit.Part].Effort.Add(unit.Kind, effort);
        group.Effort += effort;
        waiting.Add(group);
    }

    private void CountOutcome()
    {
        bool awaitsFirstPlans = groups.Length > 1 && Running is [var oldest, ..] && oldest.Id <= State.LastOpeningId;
        if (++outcomesSinceReview > groups.Length / Tuning.ReviewShare && !awaitsFirstPlans)
        {
            Review();
        }
    }

    [MemberNotNull(nameof(ledger))]
    private void Review()
    {
        ledger = new(setup, strict, relaxed, State.LimitDropped);
        var headline = Headline.Of(ledger.Shown);
        (State.Gains, State.Headline) = (State.Gains + (headline.Matches(State.Headline) ? 0 : 1), headline);

        // Where the cap on templates binds, no group can be planned alone.
        groupsCompete = setup.SharesCap()
            && (setup.AsksFewestSheets() || (ledger.Main.Plans?.IsTight ?? Array.TrueForAll(groups, group => group.HasPlan)));
        (outcomesSinceReview, planlessEffort) = (0, 0);
        foreach (var group in groups)
        {
            planlessEffort += ledger.LacksPlan && !group.HasPlan ? group.Effort : 0;
            waiting.Add(group);
        }
    }
}
