using TemplateDesign.Solving.Bounding;
using TemplateDesign.Solving.Bounding.SafeBound;
using TemplateDesign.Solving.Claims;

namespace TemplateDesign.Solving.Planning;

/// <summary>Decides what branch-and-price is to prove for a target, and chooses the nodes to work on next.</summary>
internal sealed class BoundQueue(Target target, PartPlanner owner)
{
    private readonly PartLedger ledger = target.Ledger;
    private readonly PartSetup part = owner.Setup;

    /// <summary>What to prove next, and its lowest nodes that no unit has. Null if there are none.</summary>
    public (BoundTask Task, BoundTree Tree, OpenBatch Batch)? Next() =>
        owner.State.CountBoundLead <= 0 ? Lowest(CountTask()) ?? Lowest(ValueTask()) : Lowest(ValueTask()) ?? Lowest(CountTask());

    private (BoundTask, BoundTree, OpenBatch)? Lowest(BoundTask? task)
    {
        if (task is null)
        {
            return null;
        }

        var tree = ledger.Findings.TreeOf(task) ?? ledger.Findings.AddTree(task);
        var own = owner.Running(UnitKind.Bound, ledger).FindAll(unit => ledger.Findings.TreeOf(unit.Task!) == tree);
        var free = tree.Open.Where(batch => !own.Exists(unit => unit.Resume == batch.Remainder));
        return free.MinBy(batch => batch.Value) is { } lowest ? (task, tree, lowest) : null;
    }

    /// <summary>Without a plan, or where sheets are free: that fewer templates will not do.</summary>
    private BoundTask? CountTask()
    {
        long? count = target switch
        {
            { Cutoff: { } cutoffScore, Weights: { Sheet: 0, PerTemplate: > 0 } } =>
                Ceiling((double)cutoffScore / (double)target.Weights.PerTemplate),
            { Cutoff: not null } => null,
            { Incumbent: null } => target.MostTemplates + 1L,
            { Weights: { Sheet: 0, PerTemplate: > 0 }, Incumbent: { } best } => best.Templates,
            _ => null,
        };
        return count > ledger.FewestPossible()
            ? new(ScaledObjective.Templates, target.MostTemplates, ScaledObjective.Templates.Of(count.Value, 0))
            : null;
    }

    /// <summary>That no plan costs less, or has fewer sheets.</summary>
    private BoundTask? ValueTask()
    {
        var (weights, best) = (target.Weights, target.Cutoff is null ? target.Incumbent : null);
        if (weights.Sheet == 0)
        {
            return best is null || ledger.IsSettled(best.Templates)
                ? null
                : Task(ScaledObjective.Steps, best.Templates, best.Sheets / part.Step);
        }

        decimal perStep = weights.Sheet * part.Step;
        var objective = ScaledObjective.OfCosts(weights.PerTemplate, perStep, part.MaterialBound / part.Step);
        long? cutoff = target.Cutoff is { } cutoffScore ? Ceiling((double)cutoffScore / (double)perStep * objective.PerStep)
            : best is null ? null
            : objective.Of(best.Templates, best.Sheets / part.Step);
        return cutoff is null ? null : Task(objective, target.MostTemplates, cutoff.Value);
    }

    // A cutoff only steers the work, so a little over does no harm.
    private static long Ceiling(double value) => (long)Math.Min(Math.Ceiling(value * (1 + 1e-12)), 1L << 62);

    private BoundTask Task(ScaledObjective objective, int mostTemplates, long cutoff)
    {
        int fewest = (int)Math.Min(ledger.FewestPossible(), mostTemplates);
        var steps = new long[Math.Max(0, part.SearchableTemplates - fewest + 1)];
        for (int k = 0; k < steps.Length; k++)
        {
            long bound = ledger.Bound(fewest + k);
            steps[k] = bound == PartLedger.Impossible ? ScaledObjective.Impossible : bound / part.Step;
        }

        return new(objective, mostTemplates, cutoff) { FewestTemplates = fewest, FewestSteps = steps };
    }
}
