using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

/// <summary>Draws the conclusions from a set of findings. Every claim of "optimal" or "infeasible" is made here.</summary>
internal sealed class Ledger(PlannerSetup setup, Findings findings, bool relaxed)
{
    /// <summary>The bound of a row that has no plan at all.</summary>
    public const long Impossible = long.MaxValue;

    private readonly Reach reach = relaxed ? setup.Relaxed ?? setup.Strict : setup.Strict;

    public bool Relaxed => relaxed;

    public Findings Findings => findings;

    /// <summary>The most templates that the recommended plan may have.</summary>
    public int MostTemplates => Math.Min(reach.Templates, setup.AllowedTemplates ?? int.MaxValue);

    public PlanRef? Recommended
    {
        get
        {
            PlanRef? best = null;
            foreach (var plan in findings.Plans)
            {
                best = plan.Templates <= MostTemplates && (best is null || IsBetter(plan, best)) ? plan : best;
            }

            return best;
        }
    }

    /// <summary>The plan to improve: the recommended one, or else the one that is least far over the cap on templates.</summary>
    public PlanRef? Nearest => Recommended ?? findings.Plans.FirstOrDefault();

    public SolveStatus Status =>
        Recommended is null ? (Bound(MostTemplates) == Impossible ? SolveStatus.Infeasible : SolveStatus.Unknown)
        : IsWithin(0) ? SolveStatus.Optimal
        : SolveStatus.Feasible;

    /// <summary>The bound on sheets that goes with the recommended plan.</summary>
    public long LowerBound =>
        Bound(setup.Objective != Objective.FewestSheets && Recommended is { } plan ? plan.Templates : MostTemplates);

    /// <summary>Past the last row, only the floor is known, and more templates only cost more.</summary>
    public decimal? CostBound
    {
        get
        {
            decimal? lowest = null;
            long last = setup.FewestTemplates;
            foreach (var row in findings.Rows)
            {
                last = Math.Max(last, row.Templates + 1);
            }

            for (long t = setup.FewestTemplates; t <= Math.Min(last, MostTemplates) && setup.Costs is { } costs; t++)
            {
                if (Bound((int)t) is var bound and not Impossible)
                {
                    lowest = Math.Min(lowest ?? decimal.MaxValue, costs.Of(t, bound));
                }
            }

            return lowest;
        }
    }

    /// <summary>Whether the recommended plan is proved to be within this percentage of the best.</summary>
    public bool IsWithin(decimal percent)
    {
        if (Recommended is not { } plan)
        {
            return false;
        }

        bool sheetsAre = (plan.Sheets - LowerBound) * 100m <= percent * plan.Sheets;
        return setup.Objective switch
        {
            Objective.FewestSheets => sheetsAre,
            Objective.FewestTemplates => sheetsAre && Bound(plan.Templates - 1) == Impossible,
            _ => Cost(plan) - CostBound <= Cost(plan) * (percent / 100) && (percent > 0 || sheetsAre),
        };
    }

    /// <summary>The plan with the fewest sheets among those with at most this many templates.</summary>
    public PlanRef? Best(int templates) => findings.Plans.FindLast(plan => plan.Templates <= templates);

    /// <summary>No plan with at most this many templates has fewer sheets.</summary>
    public long Bound(int templates)
    {
        long bound = setup.Floor;
        foreach (var row in findings.Rows)
        {
            // What is proved with more templates holds with fewer.
            if (row.Templates >= templates)
            {
                long proved = Math.Min(row.Covered, Best(row.Templates)?.Sheets ?? Impossible);
                foreach (var band in row.Open)
                {
                    proved = Math.Min(proved, band.Min);
                }

                bound = Math.Max(bound, proved);
            }
        }

        return Best(templates) is null && bound > Ceiling(templates) ? Impossible : bound;
    }

    public SolveStatus StatusOf(int templates) => (Best(templates), Bound(templates)) switch
    {
        (null, Impossible) => SolveStatus.Infeasible,
        (null, _) => SolveStatus.Unknown,
        var (plan, bound) => bound >= plan.Sheets ? SolveStatus.Optimal : SolveStatus.Feasible,
    };

    /// <summary>The most sheets with which a plan would improve this row.</summary>
    public long RowCap(int templates) => Math.Min(Ceiling(templates), (Best(templates)?.Sheets ?? Impossible) - setup.Step);

    /// <summary>The most sheets with which a plan of this many templates would beat the recommended one.</summary>
    public long Cap(int templates)
    {
        if (Recommended is not { } best)
        {
            return RowCap(templates);
        }

        return Math.Min(RowCap(templates), setup.Objective switch
        {
            Objective.FewestSheets => best.Sheets - setup.Step,
            Objective.FewestTemplates => templates <= best.Templates ? Impossible : 0,
            _ => CheaperUpTo(templates, Cost(best)),
        });
    }

    public Row RowFor(int templates)
    {
        if (findings.Rows.Find(row => row.Templates == templates) is not { } found)
        {
            findings.Rows.Add(found = new Row { Templates = templates, Covered = setup.Floor });
        }

        return found;
    }

    public void Add(PlanRef plan)
    {
        if (Best(plan.Templates)?.Sheets <= plan.Sheets)
        {
            return;
        }

        var plans = findings.Plans;
        plans.RemoveAll(other => other.Templates >= plan.Templates && other.Sheets >= plan.Sheets);
        plans.Insert(plans.FindLastIndex(other => other.Templates < plan.Templates) + 1, plan);

        // A long solve passes through many counts. A plan may go unless a row's proof ends at it.
        int nearest = Nearest!.Templates;
        var proved = findings.Rows.ConvertAll(row => Best(row.Templates));
        plans.RemoveAll(other => Math.Abs(other.Templates - nearest) > 8 && !proved.Contains(other));
    }

    /// <summary>If any plan has at most this many templates, then a best one has at most this many sheets.</summary>
    private long Ceiling(int templates) =>
        templates < setup.FewestTemplates ? 0 : Math.Min(reach.Sheets, templates * setup.LongestRun);

    private decimal Cost(PlanRef plan) => setup.Costs!.Of(plan.Templates, plan.Sheets);

    private bool IsBetter(PlanRef plan, PlanRef other) => setup.Objective switch
    {
        Objective.FewestSheets => plan.Sheets < other.Sheets,
        Objective.FewestTemplates => plan.Templates < other.Templates,
        _ => Cost(plan) < Cost(other),
    };

    // Dividing decimals rounds, and could overflow; halving compares exact products instead.
    private long CheaperUpTo(int templates, decimal cost)
    {
        long low = 0, high = Ceiling(templates) / setup.Step;
        while (low < high)
        {
            long middle = (low + high + 1) / 2;
            (low, high) = setup.Costs!.Of(templates, middle * setup.Step) < cost ? (middle, high) : (low, middle - 1);
        }

        return low * setup.Step;
    }
}
