using TemplateDesign.Solving.Bounding.SafeBound;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding.Master;

/// <summary>
/// A primal and a dual solution of one node's master, both approximate. A template's cost is counted once for each of its
/// slots, so that a slot dual is near that cost.
/// </summary>
internal sealed class MasterSolution
{
    private static readonly InkSet[] NoInks = [new([], 1)];

    private readonly long[] breakpoints;

    public MasterSolution(Relaxation relaxation, RunBounds[] runBounds, WarmStart? start, BoundParameters parameters)
    {
        long[] cuts = start?.Cuts ?? FirstCuts(relaxation, parameters.FirstRangeWidth);
        (Relaxation, Partition) = (relaxation, new RunPartition(relaxation.Problem, runBounds, cuts));
        breakpoints = Partition.Breakpoints;
        var (perTemplate, perStep) = relaxation.Objective;
        double steps = parameters.TemplateValue * relaxation.MaterialBound / Partition.Templates;
        DualScale = perTemplate > 0 ? perTemplate : perStep * Math.Max(1, steps);
        SlotDuals = Array.ConvertAll(breakpoints, run => DualScale + ((double)perStep * run));
        CardinalityDuals = new double[breakpoints.Length];
        LinkDuals = Array.ConvertAll(relaxation.Classes, _ => new double[breakpoints.Length]);
        Columns = Array.ConvertAll(relaxation.Classes, _ => new List<Column>());
        Templates = Array.ConvertAll(runBounds, _ => new double[breakpoints.Length]);
        InkSets = Array.ConvertAll(breakpoints, run => start?.InkSetsNear(run) ?? NoInks);
        if (start is not null)
        {
            Resume(start);
        }
    }

    public Relaxation Relaxation { get; }

    public RunPartition Partition { get; }

    /// <summary>Roughly what one more template is worth, which is the size of the duals' moves.</summary>
    public double DualScale { get; }

    /// <summary>By breakpoint.</summary>
    public double[] SlotDuals { get; }

    /// <summary>By breakpoint.</summary>
    public double[] CardinalityDuals { get; }

    /// <summary>By class and breakpoint.</summary>
    public double[][] LinkDuals { get; }

    /// <summary>By class.</summary>
    public List<Column>[] Columns { get; }

    /// <summary>How many templates each of the node's run bounds has at each breakpoint.</summary>
    public double[][] Templates { get; }

    /// <summary>By breakpoint.</summary>
    public InkSet[][] InkSets { get; }

    /// <summary>Works out the Lagrangian bound of the duals, and takes in the cheaper columns that pricing finds.</summary>
    /// <param name="tolerance">How much of the bound to give up for a quicker answer.</param>
    /// <param name="budget">Charged with the work.</param>
    public LagrangianBound Price(double tolerance, Budget budget)
    {
        var whole = new IntegerDuals(this);
        var bound = new LagrangianBound(Relaxation, Partition, whole.Duals, whole.Hints(tolerance), budget);
        for (int i = 0; i < bound.Columns.Count; i++)
        {
            foreach (var pieces in bound.Columns[i])
            {
                Add(i, pieces, Columns[i].Count == 0 ? Relaxation.Classes[i].Copies : 0);
            }
        }

        budget.Spend(5_000 + (25L * breakpoints.Length * Columns.Length));
        return bound;
    }

    /// <summary>Goes back to the duals of an earlier bound.</summary>
    public void Adopt(Duals duals)
    {
        double unit = (double)Relaxation.Problem.Slots / duals.Scale;
        double[][] all = [SlotDuals, CardinalityDuals, .. LinkDuals];
        foreach (var (own, whole) in all.Zip([duals.SlotDuals, duals.CardinalityDuals, .. duals.LinkDuals]))
        {
            for (int k = 0; k < own.Length; k++)
            {
                own[k] = whole[k] * unit;
            }
        }
    }

    public double TemplatesAt(int breakpoint)
    {
        double total = 0;
        foreach (double[] ofBounds in Templates)
        {
            total += ofBounds[breakpoint];
        }

        return total;
    }

    /// <summary>Where to go on from, with the ranges cut again at these runs.</summary>
    public WarmStart ToWarmStart(IEnumerable<long> newCuts)
    {
        var classes = new ClassWarmStart[Columns.Length];
        for (int i = 0; i < classes.Length; i++)
        {
            double[] linkDuals = LinkDuals[i];
            int[] linked = [.. Enumerable.Range(0, breakpoints.Length).Where(k => linkDuals[k] > 0)];
            Column[] columns = [.. Columns[i].Where(column => column.Idle <= 1)];
            classes[i] = new(
                linked,
                Array.ConvertAll(linked, k => (float)linkDuals[k]),
                Array.ConvertAll(columns, column => column.Pieces),
                Array.ConvertAll(columns, column => (float)column.Weight));
        }

        long[] cuts = [.. Partition.Ranges.Select(range => breakpoints[range.Low]), .. newCuts];
        return new(cuts, breakpoints, [.. Enumerable.Range(0, breakpoints.Length).Select(TemplatesAt)], [.. SlotDuals],
            [.. CardinalityDuals], classes)
        {
            InkSets = Relaxation.Inks.Palettes.Count > 1
                ? Array.ConvertAll(InkSets, sets => Array.FindAll(sets, set => set.Share > 0))
                : [],
        };
    }

    /// <summary>Ranges are wider below the smallest quantity, where templates are unlikely.</summary>
    private static long[] FirstCuts(Relaxation relaxation, double width)
    {
        long smallest = Math.Min(relaxation.LongestRun, relaxation.Classes is [.., var last] ? last.Least : 1);
        List<long> cuts = [];
        for (long run = relaxation.LongestRun; run > relaxation.Problem.MinRun;)
        {
            cuts.Add(run);
            run = Math.Min(run - 1, (long)(run / (1 + (width * Math.Max(1, (double)smallest / run)))));
        }

        return [.. cuts];
    }

    private void Resume(WarmStart start)
    {
        CarryOver(start.Breakpoints, start.SlotDuals, SlotDuals);
        CarryOver(start.Breakpoints, start.CardinalityDuals, CardinalityDuals);
        var linkDuals = new double[start.Breakpoints.Length];
        for (int i = 0; i < Columns.Length; i++)
        {
            var own = start.Classes[i];
            Array.Clear(linkDuals);
            for (int k = 0; k < own.LinkDuals.Length; k++)
            {
                linkDuals[own.LinkedBreakpoints[k]] = own.LinkDuals[k];
            }

            CarryOver(start.Breakpoints, linkDuals, LinkDuals[i]);
            for (int c = 0; c < own.Columns.Length; c++)
            {
                Add(i, own.Columns[c], own.Weights[c]);
            }
        }

        DealTemplates(start);
    }

    /// <summary>Reads values that were set at other breakpoints off at ours.</summary>
    private void CarryOver(long[] from, double[] values, double[] ours)
    {
        for (int k = 0, at = 0; k < ours.Length; k++)
        {
            while (at + 1 < from.Length && from[at + 1] <= breakpoints[k])
            {
                at++;
            }

            ours[k] = from[at] < breakpoints[k] && at + 1 < from.Length
                ? values[at] + ((values[at + 1] - values[at]) * (breakpoints[k] - from[at]) / (from[at + 1] - from[at]))
                : values[at];
        }
    }

    /// <summary>Hands the templates to the node's run bounds, longest first, each at the nearest run that they allow.</summary>
    private void DealTemplates(WarmStart start)
    {
        int at = start.Breakpoints.Length;
        double left = 0;
        for (int j = 0; j < Templates.Length; j++)
        {
            var (first, last) = Partition.BreakpointsOf(Partition.RunBounds[j]);
            for (double room = Partition.RunBounds[j].Templates; room > 0 && (left > 0 || at > 0);)
            {
                left = left > 0 ? left : start.Templates[--at];
                double taken = Math.Min(room, left);
                Templates[j][Math.Clamp(RunPartition.Below(breakpoints, start.Breakpoints[at]), first, last)] += taken;
                (room, left) = (room - taken, left - taken);
            }
        }
    }

    private void Add(int i, Piece[] pieces, double weight)
    {
        if (Column.On(Partition, Relaxation.Problem.Slots, pieces) is { } column)
        {
            column.Weight = weight;
            Columns[i].Add(column);
        }
    }
}
