namespace TemplateDesign.Solving.Bounding.Proposing;

/// <summary>
/// A linear programme, solved roughly by the primal-dual hybrid gradient method with Halpern's anchoring. Each block of
/// columns shares out a total. Each row's load must fit its capacity times the templates at its mark, and has a charge.
/// </summary>
/// <remarks>The first rows, one for each mark, have no limit: their load is the templates there.</remarks>
internal sealed class Saddle(int markCount)
{
    // An overload is costed at its charge, and so many reaches more.
    private const double Penalty = 2;

    private readonly List<(int End, double Total)> blocks = [];
    private readonly int marks = markCount;
    private Row[] rows = new Row[2 * markCount];
    private Column[] columns = new Column[64];
    private Entry[] entries = new Entry[256];
    private int rowCount = markCount, columnCount, entryCount;

    /// <summary>The work of one iteration.</summary>
    public long Effort => (2L * entryCount) + (12L * columnCount) + (6L * rowCount);

    public double Charge(int row) => rows[row].Result;

    public double Share(int column) => columns[column].Result;

    /// <summary>Adds a row and returns its number. Its reach is how far its charge is expected to move.</summary>
    public int AddRow(int mark, double capacity, double charge, double reach)
    {
        Append(
            ref rows, ref rowCount, new() { Mark = mark, Capacity = capacity, Start = charge, Charge = charge, Reach = reach });
        return rowCount - 1;
    }

    /// <summary>Adds to the column that the next <see cref="EndColumn"/> ends.</summary>
    public void AddEntry(int row, double load) => Append(ref entries, ref entryCount, new(row, (float)load));

    public void EndColumn(double cost, double share, double reach) =>
        Append(
            ref columns, ref columnCount, new() { End = entryCount, Cost = cost, Start = share, Share = share, Reach = reach });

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
        foreach (ref var row in rows.AsSpan(marks, rowCount - marks))
        {
            rows[row.Mark].Charge -= row.Capacity * row.Charge;
        }

        for (int iteration = 0; iteration < iterations; iteration++)
        {
            double pull = 1.0 / (iteration + 2);
            for (int b = 0, first = 0; b < levels.Length; first = blocks[b++].End)
            {
                MoveShares(first, blocks[b].End, blocks[b].Total, ref levels[b], pull);
            }

            MoveCharges(pull);
        }
    }

    /// <summary>
    /// What the shares cost, with each overload paid for at its row's charge. It is near the optimum, or above it.
    /// </summary>
    public double Cost()
    {
        double cost = 0, charged = 0;
        for (int j = 0, e = 0; j < columnCount; j++)
        {
            cost += columns[j].Cost * columns[j].Result;
            for (; e < columns[j].End; e++)
            {
                rows[entries[e].Row].Load += entries[e].Load * columns[j].Result;
            }
        }

        foreach (ref var row in rows.AsSpan(marks, rowCount - marks))
        {
            double overload = row.Load - (row.Capacity * rows[row.Mark].Load);
            charged += row.Result * overload;
            cost += Penalty * row.Reach * Math.Max(0, overload);
        }

        return cost + Math.Max(0, charged);
    }

    private static void Append<T>(ref T[] items, ref int count, T item)
    {
        if (count == items.Length)
        {
            Array.Resize(ref items, 2 * count);
        }

        items[count++] = item;
    }

    /// <summary>The longest steps that still converge, by Pock and Chambolle's rule, weighted by the reaches.</summary>
    private void ChooseSteps()
    {
        for (int k = marks; k < rowCount; k++)
        {
            rows[rows[k].Mark].Reach += rows[k].Capacity * rows[k].Reach;
        }

        for (int j = 0, e = 0; j < columnCount; j++)
        {
            double swing = 0;
            for (; e < columns[j].End; e++)
            {
                swing += entries[e].Load * rows[entries[e].Row].Reach;
                rows[entries[e].Row].Step += entries[e].Load * columns[j].Reach;
            }

            columns[j].Step = columns[j].Reach / (swing > 0 ? swing : 1);
            columns[j].Stiffness = 1 / columns[j].Step;
        }

        for (int k = marks; k < rowCount; k++)
        {
            rows[k].Step = rows[k].Reach / (rows[k].Step + (rows[k].Capacity * rows[rows[k].Mark].Step));
        }
    }

    /// <summary>Moves a block's total towards its cheap columns, and loads the rows with the move carried twice as far.</summary>
    private unsafe void MoveShares(int first, int end, double total, ref double level, double pull)
    {
        unchecked
        {
            fixed (Row* row = rows)
            fixed (Entry* entry = entries)
            {
                var block = columns.AsSpan(first, end - first);
                int start = first == 0 ? 0 : columns[first - 1].End, e = start;
                foreach (ref var column in block)
                {
                    double cost = column.Cost - (column.Share * column.Stiffness);
                    for (; e < column.End; e++)
                    {
                        cost += entry[e].Load * row[entry[e].Row].Charge;
                    }

                    column.Threshold = cost;
                }

                double at = level = Level(block, total, level);
                e = start;
                foreach (ref var column in block)
                {
                    column.Result = column.Step * double.MaxNative(0, at - column.Threshold);
                    double reflected = (2 * column.Result) - column.Share;
                    column.Share = reflected + (pull * (column.Start - reflected));
                    for (; reflected != 0 && e < column.End; e++)
                    {
                        row[entry[e].Row].Load += entry[e].Load * reflected;
                    }

                    e = column.End;
                }
            }
        }
    }

    /// <summary>The level at which the columns whose thresholds are below it take the whole total, by Newton's method.</summary>
    private static double Level(Span<Column> block, double total, double level)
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

    /// <summary>
    /// Raises the charges of overloaded rows and lowers the rest. A mark's row pays its templates their takings.
    /// </summary>
    private void MoveCharges(double pull)
    {
        var atMarks = rows.AsSpan(0, marks);
        foreach (ref var mark in atMarks)
        {
            (mark.Result, mark.Load, mark.Charge) = (mark.Load, 0, 0);
        }

        foreach (ref var row in rows.AsSpan(marks, rowCount - marks))
        {
            ref var mark = ref atMarks[row.Mark];
            row.Result = double.MaxNative(0, row.Charge + (row.Step * (row.Load - (row.Capacity * mark.Result))));
            double reflected = (2 * row.Result) - row.Charge;
            (row.Charge, row.Load) = (reflected + (pull * (row.Start - reflected)), 0);
            mark.Charge -= row.Capacity * row.Charge;
        }
    }

    private readonly record struct Entry(int Row, float Load);

    private struct Row
    {
        public int Mark;
        public double Capacity, Start, Charge, Result, Reach, Step, Load;
    }

    private struct Column
    {
        public int End;
        public double Cost, Start, Share, Result, Reach, Step, Stiffness, Threshold;
    }
}
