using TemplateDesign.Solving.Bounding;
using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Improving;
using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

/// <summary>
/// Does units of work for one order, one at a time. The same unit gives the same report unless it is cancelled.
/// </summary>
internal sealed class UnitRunner(SplitOrder split)
{
    private readonly Method method = Method.Of(split.Order.Method);
    private readonly ThreadBuffers buffers = new();

    /// <summary>Runs a unit on the output of its <see cref="WorkUnit.Source"/>. If cancelled, it hands in what it has.</summary>
    public UnitReport Run(WorkUnit unit, UnitOutput? source, CancellationToken cancellation)
    {
        var (order, problem) = (split.Parts[unit.Part].Order, split.ProblemOf(unit.Part, unit.Relaxed));
        var work = new UnitContext(order, problem, buffers, ((long)order.Seed << 32) + unit.Id, new(unit.Effort, cancellation));
        return unit.Task is null ? ImproveOrSearch(unit, work, source) : Bound(unit, work, source);
    }

    private static UnitReport Bound(WorkUnit unit, UnitContext work, UnitOutput? source)
    {
        var nodes = unit.Resume is null ? null : source!.NodeBatches[unit.Resume.Index];
        var result = BranchAndPrice.Run(work.Problem, unit.Task!, nodes, unit.Remainders, work.Buffers.Exact, work.Budget);
        var outcome = OutcomeOf(unit, work, result.Plan, isFinished: result.Open.Length == 0) with
        {
            Bound = result.Open is [[var lowest, ..], ..] ? lowest.Value : result.Closed,
            Closed = result.Closed,
            Remainders = result.Open.Length,
        };
        return new(outcome, new(result.Plan, []) { NodeBatches = result.Open });
    }

    private UnitReport ImproveOrSearch(WorkUnit unit, UnitContext work, UnitOutput? source)
    {
        long step = work.Problem.Step;
        var band = new Band(unit.Templates, unit.MinSheets / step, unit.MaxSheets / step);
        var goal = unit.SheetsOnly ? new(0, unit.Templates) : Goal.Of(work.Order, unit.Templates);
        var from = unit.From is null ? null : source!.Plan;
        var (plan, bound, left) = unit.Kind switch
        {
            UnitKind.Improve =>
                new(method.Improve(work, goal with { FewestTemplates = unit.FewestTemplates }, from), band.Min),
            UnitKind.Search => method.Search(work, band, unit.Resume is null ? null : source!.Remainders[unit.Resume.Index]),
            _ => method.Survey(work, band, from),
        };

        plan = ReferenceEquals(plan, from) ? null : plan;
        var remainders = Deal(left ?? [], unit.Remainders);
        var outcome = OutcomeOf(unit, work, plan, isFinished: unit.Kind != UnitKind.Improve && bound > band.Max);
        return new(outcome with { Bound = bound * step, Remainders = remainders.Length }, new(plan, remainders));
    }

    private static UnitOutcome OutcomeOf(WorkUnit unit, UnitContext work, Draft? plan, bool isFinished) => new()
    {
        Unit = unit.Id,
        Kind = plan is not null ? OutcomeKind.Plan
            : isFinished ? OutcomeKind.Empty
            : work.Budget.Cancellation.IsCancellationRequested ? OutcomeKind.Stopped
            : OutcomeKind.Unfinished,
        EffortSpent = work.Budget.Spent,
        Bound = 0,
        Plan = plan is null ? null : new(unit.Id, unit.Part, plan.Templates.Length, plan.Total() * work.Problem.Step),
    };

    // The boxes grow from first to last, so dealing them in turn gives each remainder a like share.
    private static Box[][] Deal(List<Box> boxes, int hands) =>
        [.. boxes.Take(hands).Select(Box[] (_, hand) => [.. boxes.Where((_, place) => place % hands == hand)])];
}
