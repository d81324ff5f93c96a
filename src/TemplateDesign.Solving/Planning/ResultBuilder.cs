using TemplateDesign.Solving.Model;
using TemplateDesign.Solving.Runs;
using static System.FormattableString;

namespace TemplateDesign.Solving.Planning;

/// <summary>Turns a standing into a result. Every plan in it has passed the checker.</summary>
internal sealed class ResultBuilder
{
    private const long BalanceEffort = 50 * Budget.Millisecond;

    private readonly Order order;
    private readonly Problem problem;
    private readonly IReadOnlyDictionary<int, UnitOutput> outputs;

    // Where each of the problem's variations stands in the order.
    private readonly List<int> positions = [];
    private readonly Dictionary<int, Plan> plans = [], balanced = [];

    private ResultBuilder(Order order, IReadOnlyDictionary<int, UnitOutput> outputs)
    {
        (this.order, this.outputs, problem) = (order, outputs, Problem.Of(order));
        for (int i = 0; i < order.Variations.Count; i++)
        {
            if (order.Variations[i].Quantity > 0)
            {
                positions.Add(i);
            }
        }
    }

    /// <param name="order">The order as it was given.</param>
    /// <param name="standing">What the planner knows.</param>
    /// <param name="outputs">The outputs of the standing's <see cref="Standing.Sources"/>.</param>
    /// <param name="seconds">The solving time so far.</param>
    public static SolveResult Build(Order order, Standing standing, IReadOnlyDictionary<int, UnitOutput> outputs, double seconds)
    {
        bool assumed = Objectives.AssumesLimit(order) && !standing.LimitDropped;
        var builder = new ResultBuilder(assumed ? Objectives.WithAssumedLimit(order) : order, outputs);
        List<TradeOffRow> rows = [];
        foreach (var row in standing.Rows)
        {
            rows.Add(builder.Row(row));
        }

        var plain = standing.Plan is null ? null : builder.Plain(standing.Plan, order.Templates);
        var shown = plain is not null && order.Balance ? builder.Balanced(standing.Plan!, order.Templates) : plain;
        bool changed = shown?.TotalDeviation != plain?.TotalDeviation || shown?.Sheets != plain?.Sheets;
        return new SolveResult
        {
            Status = standing.Status,
            Reference = order.Reference,
            Plan = shown,
            Unbalanced = changed ? plain : null,
            LowerBound = standing.LowerBound,
            CostLowerBound = standing.CostLowerBound,
            Reason = standing.Plan is null ? Reasons.ForNoPlan(builder.order, builder.problem, standing, rows) : null,
            AssumedOverPercent = assumed ? Objectives.AssumedOverPercent : null,
            Options = rows,
            Warnings = [.. OrderWarnings.Of(order), .. AssumptionWarnings(order, standing)],
            Seconds = Math.Round(seconds, 3),
        };
    }

    private static string[] AssumptionWarnings(Order order, Standing standing)
    {
        string limit = Invariant($"overPercent {Objectives.AssumedOverPercent}");
        return !Objectives.AssumesLimit(order) ? []
            : standing.LimitImpossible ? [$"The order sets no upper limit. The usual {limit} cannot be met, so none was applied."]
            : standing.LimitDropped
                ? [$"The order sets no upper limit. No plan was found within the usual {limit}, so none was applied."]
            : [$"The order sets no upper limit, so {limit} was assumed."];
    }

    private static Plan Checked(Order rules, Plan plan, int? mostTemplates) =>
        Checker.Check(rules with { Templates = mostTemplates }, plan) is [var fault, ..]
            ? throw new InvalidOperationException($"The solver made a plan that breaks the order, so it is withheld. {fault}")
            : plan;

    private static int CompareLayouts(Placement[] a, Placement[] b)
    {
        int same = 0;
        while (same < a.Length && same < b.Length && a[same] == b[same])
        {
            same++;
        }

        return same == a.Length || same == b.Length ? a.Length - b.Length
            : a[same].Variation != b[same].Variation ? a[same].Variation - b[same].Variation
            : b[same].Slots - a[same].Slots;
    }

    private TradeOffRow Row(StandingRow row) => new()
    {
        Templates = row.Templates,
        Status = row.Status,
        LowerBound = row.LowerBound,
        Plan = row.Plan is null ? null : Plain(row.Plan, row.Templates),
        BalancedPlan = row.Plan is not null && AllowsUnderProduction() ? Balanced(row.Plan, row.Templates) : null,
        RelaxedPlan =
            row.RelaxedPlan is null ? null : Checked(WithoutUpperLimits(), ToPlan(DraftOf(row.RelaxedPlan)), row.Templates),
    };

    private bool AllowsUnderProduction() =>
        order.Variations.Any(variation => QuantityRange.Of(order, variation).Least < variation.Quantity);

    private Order WithoutUpperLimits() => order with
    {
        OverPercent = null,
        MaxOvers = null,
        Variations = [.. order.Variations.Select(variation => variation with { MaxQuantity = null })],
    };

    private Draft DraftOf(PlanRef plan) => outputs[plan.Unit].Plan!;

    private Plan Plain(PlanRef plan, int? mostTemplates) =>
        Checked(order, plans[plan.Unit] = plans.GetValueOrDefault(plan.Unit) ?? ToPlan(DraftOf(plan)), mostTemplates);

    private Plan Balanced(PlanRef plan, int? mostTemplates) => Checked(
        order,
        balanced[plan.Unit] = balanced.GetValueOrDefault(plan.Unit) ?? ToPlan(
            RunChooser.Closest(problem, DraftOf(plan), new Budget(BalanceEffort))),
        mostTemplates);

    /// <summary>
    /// Back to sheets and the order's own sequence, with identical layouts together and the longest runs first.
    /// </summary>
    private Plan ToPlan(Draft draft)
    {
        var sorted = Array.ConvertAll(draft.Templates, one => new DraftTemplate(one.Run * problem.Step, InOrder(one.Layout)));
        Array.Sort(sorted, (a, b) => CompareLayouts(a.Layout, b.Layout) is not 0 and int first ? first : b.Run.CompareTo(a.Run));
        List<List<DraftTemplate>> alike = [];
        foreach (var template in sorted)
        {
            if (alike.Count == 0 || CompareLayouts(alike[^1][0].Layout, template.Layout) != 0)
            {
                alike.Add([]);
            }

            alike[^1].Add(template);
        }

        alike.Sort((a, b) => b[0].Run.CompareTo(a[0].Run) is not 0 and int run ? run : CompareLayouts(a[0].Layout, b[0].Layout));
        List<Template> templates = [];
        foreach (var copies in alike)
        {
            copies.ForEach(copy => templates.Add(new(copy.Run, new SparseSlots(order.Variations.Count, copy.Layout))));
        }

        return PlanFigures.Of(order, templates);
    }

    private Placement[] InOrder(Placement[] layout)
    {
        // Sorting the placements themselves, or with LINQ, would compile the sort at every start.
        var keys = Array.ConvertAll(layout, placement => ((long)positions[placement.Variation] << 32) + placement.Slots);
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => new Placement((int)(key >> 32), (int)(key & int.MaxValue)));
    }
}
