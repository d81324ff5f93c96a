namespace TemplateDesign.Solving.Bounding.Master;

/// <summary>The cost of a fractional solution.</summary>
/// <param name="Primal">As it stands. If that is below a proved bound, the solution overloads some row.</param>
/// <param name="Penalised">With each overload paid for: near the optimum, or above it.</param>
internal readonly record struct MasterObjective(double Primal, double Penalised);

/// <summary>
/// The reflected Halpern primal-dual hybrid gradient method (Lu and Yang, "Restarted Halpern PDHG for Linear Programming",
/// 2024), with diagonal step sizes. The weights of each block of columns add up to a total, and each row's load must fit
/// its capacity times a number of templates.
/// </summary>
/// <remarks>
/// The first rows have no limit: each counts the templates that other rows draw on. This is not GLOP or PDLP because it
/// runs a few dozen iterations at a time from a warm start, with counted effort, and loads no native library.
/// </remarks>
internal sealed class Pdhg
{
    // An overload is costed at its dual, plus so many times the dual's scale.
    private const double Penalty = 2;

    // Half of Halpern's weight on the starting point. Rounds are short, and the full one holds them back.
    private const double AnchorWeight = 0.5;

    private readonly List<(int End, double Total)> blocks = [];
    private Row[] rows = new Row[256];
    private Column[] columns = new Column[64];
    private Entry[] entries = new Entry[256];

    // By row. The entries visit these at random, so they are kept small enough for the nearest cache.
    private double[] duals = [], loads = [];
    private int countRows, rowCount, columnCount, entryCount;

    /// <summary>The work of one iteration.</summary>
    public long Effort => (2L * entryCount) + (12L * columnCount) + (6L * rowCount);

    public double Dual(int row) => rows[row].Result;

    public double Weight(int column) => columns[column].Result;

    /// <summary>Starts a new programme in the same buffers.</summary>
    public void Reset(int count)
    {
        blocks.Clear();
        (countRows, rowCount, columnCount, entryCount) = (count, 0, 0, 0);
        while (rowCount < countRows)
        {
            Append(ref rows, ref rowCount, default);
        }
    }

    /// <summary>Adds a row and returns its number. Its scale is how far its dual is expected to move.</summary>
    public int AddRow(int countRow, double capacity, double dual, double scale)
    {
        Append(ref rows, ref rowCount, new() { CountRow = countRow, Capacity = capacity, Start = dual, Scale = scale });
        return rowCount - 1;
    }

    /// <summary>Adds to the column that the next <see cref="EndColumn"/> ends.</summary>
    public void AddEntry(int row, double load) => Append(ref entries, ref entryCount, new(row, (float)load));

    public void EndColumn(double cost, double weight, double scale) => Append(
        ref columns, ref columnCount, new() { End = entryCount, Cost = cost, Start = weight, Weight = weight, Scale = scale });

    public void EndBlock(double total)
    {
        if (columnCount > (blocks is [.., var last] ? last.End : 0))
        {
            blocks.Add((columnCount, total));
        }
    }

    public void Solve(int iterations)
    {
        ChooseSteps();
        var levels = new double[blocks.Count];
        Array.Fill(levels, double.MaxValue);
        if (duals.Length < rowCount)
        {
            (duals, loads) = (new double[rows.Length], new double[rows.Length]);
        }

        Array.Clear(duals, 0, countRows);
        Array.Clear(loads, 0, rowCount);
        for (int k = countRows; k < rowCount; k++)
        {
            duals[k] = rows[k].Start;
            duals[rows[k].CountRow] -= rows[k].Capacity * duals[k];
        }

        for (int iteration = 0; iteration < iterations; iteration++)
        {
            double anchorWeight = AnchorWeight / (iteration + 2);
            for (int b = 0, first = 0; b < levels.Length; first = blocks[b++].End)
            {
                PrimalStep(first, blocks[b].End, blocks[b].Total, ref levels[b], anchorWeight);
            }

            DualStep(anchorWeight);
        }
    }

    public MasterObjective Objective(double unit)
    {
        double cost = 0, paid = 0, penalties = 0;
        for (int j = 0, e = 0; j < columnCount; e = columns[j++].End)
        {
            cost += columns[j].Cost * columns[j].Result;
            for (; columns[j].Result > 0 && e < columns[j].End; e++)
            {
                loads[entries[e].Row] += entries[e].Load * columns[j].Result;
            }
        }

        for (int k = countRows; k < rowCount; k++)
        {
            double overload = loads[k] - (rows[k].Capacity * loads[rows[k].CountRow]);
            paid += rows[k].Result * overload;
            penalties += Penalty * rows[k].Scale * Math.Max(0, overload);
        }

        return new(cost / unit, (cost + penalties + Math.Max(0, paid)) / unit);
    }

    /// <summary>How much further the duals have moved than the weights, each measured by its steps.</summary>
    public double Imbalance()
    {
        const double Still = 1e-9;
        double ofDuals = Still, ofWeights = Still;
        foreach (ref var row in rows.AsSpan(countRows, rowCount - countRows))
        {
            ofDuals += (row.Result - row.Start) * (row.Result - row.Start) / row.Step;
        }

        foreach (ref var column in columns.AsSpan(0, columnCount))
        {
            ofWeights += (column.Result - column.Start) * (column.Result - column.Start) * column.InverseStep;
        }

        return Math.Sqrt(ofDuals / ofWeights);
    }

    private static void Append<T>(ref T[] items, ref int count, T item)
    {
        if (count == items.Length)
        {
            Array.Resize(ref items, 2 * count);
        }

        items[count++] = item;
    }

    /// <summary>The longest steps that still converge, from the sums of each row and column, weighted by the scales.</summary>
    private void ChooseSteps()
    {
        for (int k = countRows; k < rowCount; k++)
        {
            rows[rows[k].CountRow].Scale += rows[k].Capacity * rows[k].Scale;
        }

        for (int j = 0, e = 0; j < columnCount; j++)
        {
            double swing = 0;
            for (; e < columns[j].End; e++)
            {
                swing += entries[e].Load * rows[entries[e].Row].Scale;
                rows[entries[e].Row].Step += entries[e].Load * columns[j].Scale;
            }

            columns[j].Step = columns[j].Scale / (swing > 0 ? swing : 1);
            columns[j].InverseStep = 1 / columns[j].Step;
        }

        for (int k = countRows; k < rowCount; k++)
        {
            double swing = rows[k].Step + (rows[k].Capacity * rows[rows[k].CountRow].Step);
            rows[k].Step = rows[k].Scale / (swing > 0 ? swing : 1);
        }
    }

    /// <summary>Moves a block's total towards its cheap columns, and loads the rows with the move carried twice as far.</summary>
    private unsafe void PrimalStep(int first, int end, double total, ref double level, double anchorWeight)
    {
        unchecked
        {
            fixed (double* dual = duals, load = loads)
            fixed (Entry* entry = entries)
            {
                var block = columns.AsSpan(first, end - first);
                int start = first == 0 ? 0 : columns[first - 1].End, e = start;
                foreach (ref var column in block)
                {
                    double cost = column.Cost - (column.Weight * column.InverseStep);
                    for (; e < column.End; e++)
                    {
                        cost += entry[e].Load * dual[entry[e].Row];
                    }

                    column.Threshold = cost;
                }

                double at = level = ProjectOnSimplex(block, total, level);
                e = start;
                foreach (ref var column in block)
                {
                    column.Result = column.Step * double.MaxNative(0, at - column.Threshold);
                    double reflected = (2 * column.Result) - column.Weight;
                    column.Weight = reflected + (anchorWeight * (column.Start - reflected));
                    for (; reflected != 0 && e < column.End; e++)
                    {
                        load[entry[e].Row] += entry[e].Load * reflected;
                    }

                    e = column.End;
                }
            }
        }
    }

    /// <summary>The level at which the columns whose thresholds are below it take the whole total, by Newton's method.</summary>
    private static double ProjectOnSimplex(Span<Column> block, double total, double level)
    {
        for (int pass = 0; pass < block.Length + 2; pass++)
        {
            double steps = 0, sum = total, below = double.MinValue, above = double.MaxValue;
            foreach (ref var column in block)
            {
                if (column.Threshold < level)
                {
                    (steps, sum) = (steps + column.Step, sum + (column.Step * column.Threshold));
                    below = double.MaxNative(below, column.Threshold);
                }
                else
                {
                    above = double.MinNative(above, column.Threshold);
                }
            }

            level = steps > 0 ? sum / steps : double.MaxValue;
            if (below <= level && level <= above)
            {
                break;
            }
        }

        return level;
    }

    /// <summary>Raises the duals of overloaded rows and lowers the rest, and credits the templates that they draw on.</summary>
    private unsafe void DualStep(double anchorWeight)
    {
        unchecked
        {
            fixed (Row* all = rows)
            fixed (double* dual = duals, load = loads)
            {
                Array.Clear(duals, 0, countRows);
                for (int k = countRows, end = rowCount; k < end; k++)
                {
                    var row = all + k;
                    double moved =
                        double.MaxNative(0, dual[k] + (row->Step * (load[k] - (row->Capacity * load[row->CountRow]))));
                    double reflected = (2 * moved) - dual[k];
                    (row->Result, dual[k]) = (moved, reflected + (anchorWeight * (row->Start - reflected)));
                    dual[row->CountRow] -= row->Capacity * dual[k];
                }

                Array.Clear(loads, 0, rowCount);
            }
        }
    }

    private readonly record struct Entry(int Row, float Load);

    private struct Row
    {
        public int CountRow;
        public double Capacity, Start, Result, Scale, Step;
    }

    private struct Column
    {
        public int End;
        public double Cost, Start, Weight, Result, Scale, Step, InverseStep, Threshold;
    }
}
