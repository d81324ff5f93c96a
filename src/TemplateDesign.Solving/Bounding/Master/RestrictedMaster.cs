using TemplateDesign.Solving.Bounding.SafeBound;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Bounding.Master;

/// <summary>
/// The restricted master linear programme, over the columns found so far. With S slots, at most C variations on a template,
/// and n(i) variations in class i:
/// <code>
/// minimise    sum over k of cost(k) y(k)
/// slots       sum over c of slots(c, k) x(c)            &lt;= S y(k)       for each breakpoint k
/// cardinality sum over c of appearances(c, k) x(c)      &lt;= C y(k)       for each k
/// link        sum over c of i of appearances(c, k) x(c) &lt;= m(i) y(i, k) for each i and k
/// convexity   sum over c of i of x(c)                    = n(i)         for each i
/// </code>
/// Here x(c) variations take column c, and y(k) templates run as long as breakpoint k, within the node's run bounds. Of
/// those, y(i, k) have the inks of class i, and each holds at most m(i) = min(n(i), C) of its members.
/// </summary>
internal sealed class RestrictedMaster
{
    private const int MostIterations = 1_000;
    private const double MostImbalance = 60;

    private readonly BoundParameters parameters;
    private readonly MasterSolution master;
    private readonly Relaxation relaxation;
    private readonly RunPartition partition;
    private readonly Pdhg pdhg;
    private readonly InkSetColumns inks;

    // By breakpoint. Row 0 has no dual, so it stands for none.
    private readonly int[] slotRows, cardinalityRows;
    private readonly int[][] linkRows;

    // Lengthens the dual steps while the duals have further to go than the weights.
    private double primalWeight = 1;

    public RestrictedMaster(MasterSolution master, Pdhg pdhg, BoundParameters parameters)
    {
        (this.master, this.pdhg, this.parameters) = (master, pdhg, parameters);
        (relaxation, partition, inks) = (master.Relaxation, master.Partition, new(master));
        (slotRows, cardinalityRows) = (new int[partition.Breakpoints.Length], new int[partition.Breakpoints.Length]);
        linkRows = Array.ConvertAll(relaxation.Classes, _ => new int[partition.Breakpoints.Length]);
    }

    /// <summary>Improves the solution by one round.</summary>
    public MasterObjective Improve(Budget budget)
    {
        Build(budget);
        int iterations = (int)Math.Clamp(parameters.RoundEffort / pdhg.Effort, parameters.Iterations, MostIterations);
        pdhg.Solve(iterations);
        budget.Spend((iterations + 10) * pdhg.Effort);
        ReadAnswer();
        RaiseIdleSlotDuals(budget);

        // A fourth root, by square roots, which every machine rounds alike.
        primalWeight *= Math.Sqrt(Math.Sqrt(Math.Clamp(pdhg.Imbalance(), 1 / MostImbalance, MostImbalance)));
        primalWeight = Math.Clamp(primalWeight, 1 / parameters.MostPrimalWeight, parameters.MostPrimalWeight);
        return pdhg.Objective(unit: relaxation.Problem.Slots);
    }

    private void Build(Budget budget)
    {
        int slots = relaxation.Problem.Slots, most = relaxation.MostOnTemplate;
        double scale = parameters.SlotDualScale * master.DualScale * primalWeight;
        pdhg.Reset(inks.Prepare(budget));
        for (int k = 0; k < slotRows.Length; k++)
        {
            slotRows[k] = pdhg.AddRow(k, slots, master.SlotDuals[k], scale);
            cardinalityRows[k] = most < slots ? pdhg.AddRow(k, most, master.CardinalityDuals[k], scale * slots / most) : 0;
        }

        for (int i = 0; i < linkRows.Length; i++)
        {
            AddClass(i);
        }

        for (int j = 0; j < partition.RunBounds.Length; j++)
        {
            AddRunBounds(partition.RunBounds[j], master.Templates[j]);
        }
    }

    private void AddClass(int i)
    {
        var (copies, rows, linkDuals) = (relaxation.Classes[i].Copies, linkRows[i], master.LinkDuals[i]);
        Array.Clear(rows);

        // For a class that could fill any template, the other rows imply the link rows.
        bool hasLinkRows = copies < relaxation.MostOnTemplate || relaxation.Inks.PaletteOf[i] > 0;
        foreach (var column in master.Columns[i])
        {
            foreach (var (breakpoint, slots, appearances) in column.Uses)
            {
                pdhg.AddEntry(slotRows[breakpoint], slots);
                if (hasLinkRows)
                {
                    pdhg.AddEntry(LinkRow(breakpoint), appearances);
                }

                if (cardinalityRows[breakpoint] > 0)
                {
                    pdhg.AddEntry(cardinalityRows[breakpoint], appearances);
                }
            }

            pdhg.EndColumn(0, column.Weight, column.Weight + (parameters.IdleScale * Math.Sqrt((double)copies / column.Slots)));
        }

        pdhg.EndBlock(copies);
        for (int k = 0; k < rows.Length; k++)
        {
            rows[k] = linkDuals[k] > 0 ? LinkRow(k) : rows[k];
        }

        int LinkRow(int breakpoint)
        {
            if (rows[breakpoint] == 0)
            {
                int most = relaxation.MostOf(i);
                double scale = parameters.LinkDualScale * master.DualScale * primalWeight / most;
                rows[breakpoint] = pdhg.AddRow(inks.CountRow(i, breakpoint), most, linkDuals[breakpoint], scale);
            }

            return rows[breakpoint];
        }
    }

    private void AddRunBounds(RunBounds bounds, double[] templates)
    {
        var (first, last) = partition.BreakpointsOf(bounds);
        for (int k = first; k <= last; k++)
        {
            double idleScale = parameters.IdleScale / Math.Sqrt(master.InkSets[k].Length);
            foreach (var (own, share) in master.InkSets[k])
            {
                inks.AddEntries(pdhg, k, own);
                pdhg.EndColumn(CostAt(k), templates[k] * share, ((templates[k] * share) + idleScale) / 2);
            }
        }

        if (bounds.Shortest == 0)
        {
            // The templates that are not made.
            pdhg.EndColumn(0, Math.Max(0, bounds.Templates - templates.Sum()), 1 / (master.DualScale * relaxation.Problem.Slots));
        }

        pdhg.EndBlock(bounds.Templates);
    }

    private double CostAt(int breakpoint) =>
        (double)relaxation.Problem.Slots * relaxation.Objective.Of(1, partition.Breakpoints[breakpoint]);

    private void ReadAnswer()
    {
        ReadDuals(slotRows, master.SlotDuals);
        ReadDuals(cardinalityRows, master.CardinalityDuals);
        int next = 0;
        for (int i = 0; i < linkRows.Length; i++)
        {
            ReadDuals(linkRows[i], master.LinkDuals[i]);
            foreach (var column in master.Columns[i])
            {
                column.Weight = pdhg.Weight(next++);
                column.Idle = column.Weight > 0 ? 0 : column.Idle + 1;
            }

            master.Columns[i].RemoveAll(column => column.Idle > parameters.IdleRounds);
        }

        ReadTemplates(next);
    }

    private void ReadTemplates(int next)
    {
        double[][] bySet = Array.ConvertAll(master.InkSets, sets => new double[sets.Length]);
        for (int j = 0; j < partition.RunBounds.Length; j++)
        {
            var (first, last) = partition.BreakpointsOf(partition.RunBounds[j]);
            for (int k = first; k <= last; k++)
            {
                master.Templates[j][k] = 0;
                for (int set = 0; set < bySet[k].Length; set++, next++)
                {
                    master.Templates[j][k] += pdhg.Weight(next);
                    bySet[k][set] += pdhg.Weight(next);
                }
            }

            next += partition.RunBounds[j].Shortest == 0 ? 1 : 0;
        }

        inks.SetShares(bySet);
    }

    private void ReadDuals(int[] rows, double[] duals)
    {
        for (int k = 0; k < rows.Length; k++)
        {
            duals[k] = rows[k] > 0 ? pdhg.Dual(rows[k]) : 0;
        }
    }

    /// <summary>
    /// Where a template's reduced cost is above that of those in use, a higher slot dual costs the bound nothing.
    /// </summary>
    private void RaiseIdleSlotDuals(Budget budget)
    {
        int slots = relaxation.Problem.Slots;
        double[] paid = inks.MostPaid(budget);
        double[] reducedCosts = new double[partition.Breakpoints.Length], usual = new double[reducedCosts.Length];
        for (int k = 0; k < reducedCosts.Length; k++)
        {
            usual[k] = double.MinValue;
            reducedCosts[k] = CostAt(k) - (slots * master.SlotDuals[k])
                - (relaxation.MostOnTemplate * master.CardinalityDuals[k]) - paid[k];
        }

        for (int j = 0; j < partition.RunBounds.Length; j++)
        {
            var (first, last) = partition.BreakpointsOf(partition.RunBounds[j]);
            double mean = 0;
            for (int k = first; k <= last; k++)
            {
                mean += reducedCosts[k] * master.Templates[j][k] / partition.RunBounds[j].Templates;
            }

            for (int k = first; k <= last; k++)
            {
                usual[k] = Math.Max(usual[k], mean);
            }
        }

        for (int k = 0; k < reducedCosts.Length; k++)
        {
            master.SlotDuals[k] += Math.Max(0, reducedCosts[k] - usual[k]) / slots;
        }
    }
}
