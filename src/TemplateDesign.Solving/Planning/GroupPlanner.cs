using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

/// <summary>Decides what is wanted of each of one group's dies, and which of them gets the next unit.</summary>
internal sealed class GroupPlanner(Setup setup, int number, PartPlanner[] dies)
{
    private static readonly PlannerTuning Tuning = PlannerTuning.Default;

    public int Number => number;

    public PartPlanner[] Dies => dies;

    public long Effort { get; set; } = Whole.Sum(Array.ConvertAll(dies, die => die.State.Effort.Total()));

    /// <summary>The effort that it has had for each variation. The group with the least goes next.</summary>
    public double Turn => (double)Effort / dies[0].Setup.Variations;

    public bool HasPlan => Array.Exists(dies, die => die.Main.Findings.Plans.Count > 0);

    /// <summary>Where there are several dies: the best plan on any.</summary>
    private KnapsackItem? Choice { get => field ??= dies.Length > 1 ? Lowest(Plans) : null; set; }

    public void Record(WorkUnit unit, UnitOutcome outcome)
    {
        dies[unit.Part - dies[0].Main.Part].Record(unit, outcome);
        Choice = null;
    }

    /// <summary>Asks for a first plan, on the die that could be cheapest. Null if none can have one.</summary>
    /// <param name="spareTemplates">Its share of what a cap on templates leaves over every group's fewest.</param>
    public WorkUnit? Open(long? spareTemplates)
    {
        if (Lowest(part => part.Bounds(part.Setup.Weights, part.MostTemplates))?.Ledger is not { } first)
        {
            return null;
        }

        long most = Math.Min(first.MostTemplates, first.Setup.FewestTemplates + spareTemplates ?? int.MaxValue);
        var unit = DieOf(first).Improve(new(first, first.Setup.Weights, (int)most));
        return setup.Groups() == 1 ? unit : WithAtMost(unit, Tuning.OpeningEffort / setup.Groups());
    }

    /// <summary>While an assumed limit leaves it without a plan: asks for one without the limit, to fall back on.</summary>
    public WorkUnit? Fallback()
    {
        var (part, target) = (dies[0], Target.Own(dies[0].Relaxed));
        bool isDue = !part.State.RelaxedStarted && part.Running(UnitKind.Improve) is [] && !target.IsMet;
        return isDue ? part.Improve(target) : null;
    }

    /// <summary>Works towards the group's own best plan, on each die that could still be the cheapest.</summary>
    public WorkUnit? Alone(int width)
    {
        // The die that is furthest behind goes first.
        var inTurn = OwnTargets();
        Array.Sort(inTurn, (a, b) => TurnOf(a) != TurnOf(b) ? TurnOf(a).CompareTo(TurnOf(b)) : a.Ledger.Part - b.Ledger.Part);
        return inTurn.Select(target => DieOf(target.Ledger).Next(target, width)).OfType<WorkUnit>().FirstOrDefault();

        long TurnOf(Target target) =>
            DieOf(target.Ledger).State.Effort.Total() * (target.Cutoff is null ? 1 : Tuning.ChosenDieWeight);
    }

    /// <summary>Looks on each die for a plan that scores the same as one that is proved best, with fewer templates.</summary>
    public WorkUnit? BreakTie(KnapsackItem best, long effort, int width)
    {
        // A cutoff asks for a lower score, so it is set a little above.
        var units = dies.Select(die => die.Next(new(die.Main, die.Setup.Weights, best.Templates - 1, best.Score + 1e-9m), width));
        return units.OfType<WorkUnit>().FirstOrDefault() is { } unit ? WithAtMost(unit, effort) : null;
    }

    /// <summary>
    /// Under a cap that the groups compete for: works in turn on the count that the bound rests on, and on those round
    /// the group's present share.
    /// </summary>
    public WorkUnit? InCompetition(Ledger ledger, int width)
    {
        var targets = TargetsUnderCap(ledger);
        int turn = dies.Sum(die => die.State.Units) % targets.Count;
        return targets[turn..].Concat(targets[..turn])
            .Select(target => DieOf(target.Ledger).NextAtCount(target, width)).OfType<WorkUnit>().FirstOrDefault();
    }

    /// <summary>Spends a little on what each other die would have cost, and more as the solve goes on.</summary>
    public WorkUnit? EstimateOtherDie()
    {
        long effort = Math.Max(Math.Max(Tuning.LeastEffort, Tuning.FirstLookEffort / setup.Groups()), Effort / Tuning.SideShare);
        foreach (var die in Choice is null ? [] : dies)
        {
            var target = Target.Own(die.Main);
            bool isDue = 2 * Math.Max(die.State.EstimateEffort, die.State.Effort.Of(UnitKind.Improve)) < effort;
            if (die.Main != Choice!.Ledger && isDue && !target.IsMet && (!die.HasStarted(die.Main) || die.MayImprove(target)))
            {
                die.State.EstimateEffort = effort;
                return WithAtMost(die.Improve(target), effort);
            }
        }

        return null;
    }

    /// <summary>Cuts off what is no longer of use, and lists the units that were searching it.</summary>
    /// <param name="keepsRows">Whether any gain in sheets at a count is of use, even if the group's best plan stays.</param>
    public List<WorkUnit> Trim(bool keepsRows) => [.. OwnTargets()
        .Where(own => own.Ledger.Findings.Searches.Count > 0)
        .SelectMany(own => new BandQueue(own, DieOf(own.Ledger)).Trim(keepsRows ? own.Ledger.RowCutoff : own.SheetsCutoff))];

    private static List<KnapsackItem> Plans(PartLedger part) => part.Plans(part.Setup.Weights, part.MostTemplates);

    private PartPlanner DieOf(PartLedger ledger) => dies[ledger.Part - dies[0].Main.Part];

    // A heuristic's one unit is its whole solve, so it is never cut short.
    private WorkUnit WithAtMost(WorkUnit unit, long effort) =>
        dies[0].Method.Proves ? unit with { Effort = Math.Min(unit.Effort, Math.Max(Tuning.LeastEffort, effort)) } : unit;

    /// <summary>Of the dies' plans or bounds, the one with the lowest score.</summary>
    private KnapsackItem? Lowest(Func<PartLedger, List<KnapsackItem>> items) =>
        TemplateKnapsack.ParetoFront([.. dies.SelectMany(die => items(die.Main))]).LastOrDefault();

    private Target[] OwnTargets() =>
        Array.ConvertAll(dies, die => Target.Own(die.Main, Choice?.Ledger == die.Main ? null : Choice?.Score));

    private List<Target> TargetsUnderCap(Ledger ledger)
    {
        var bound = ledger.Bounds!.Picks[number];
        List<Target> targets = [At(bound.Ledger, bound.Templates)];
        if (ledger.Plans is { } plans)
        {
            var (own, count, _, score, _) = plans.Picks[number];
            long spare = Whole.CeilingDivide(setup.AllowedTemplates!.Value - plans.Templates, setup.Groups());
            var rivals = dies.Select(die => die.Main)
                .Where(part => part == own || part.Bounds(part.Setup.Weights, count).Lowest() < score);
            targets.AddRange([At(own, count + spare), At(own, count + 1), At(own, count - 1)]);
            targets.AddRange(rivals.Select(part => At(part, count)));
        }
        else
        {
            long fewer = Lowest(part => part.Plans(Objectives.TemplatesOnly, part.MostTemplates))?.Templates - 1 ?? int.MaxValue;
            targets.AddRange(dies.Select(die => At(die.Main, fewer)));
        }

        return [.. targets.Distinct()];

        static Target At(PartLedger part, long most) => new(part, Objectives.SheetsOnly, (int)Math.Min(most, part.MostTemplates));
    }
}
