namespace TemplateDesign.Solving.Exact;

/// <summary>
/// A stack of columns. A column is one variation's slots on each template. Each template has a row of its own, so that
/// a vector holds eight columns, and a box's lists lie just above its parent's.
/// </summary>
internal sealed class ColumnStore
{
    /// <summary>Room past the last column, which a vector may read or overwrite.</summary>
    private const int Margin = 16;

    public int[] Data { get; private set; } = new int[4096];

    public int Templates { get; private set; } = 1;

    /// <summary>The distance between rows.</summary>
    public int Stride { get; private set; }

    public ref int this[int column, int template] => ref Data[(template * Stride) + column];

    public void Reset(int templates) => (Templates, Stride) = (templates, (Data.Length / templates) - Margin);

    public void Reserve(int columns)
    {
        if (columns + Margin <= Stride)
        {
            return;
        }

        int stride = (2 * columns) + Margin;
        var data = new int[(stride + Margin) * Templates];
        for (int j = 0; j < Templates; j++)
        {
            Data.AsSpan(j * Stride, Stride).CopyTo(data.AsSpan(j * stride));
        }

        (Data, Stride) = (data, stride);
    }

    /// <summary>How many templates the column is on.</summary>
    public int Spread(int column)
    {
        int spread = 0;
        for (int j = 0; j < Templates; j++)
        {
            spread += this[column, j] > 0 ? 1 : 0;
        }

        return spread;
    }

    public void Copy(int from, int to)
    {
        for (int j = 0; j < Templates; j++)
        {
            Data[(j * Stride) + to] = Data[(j * Stride) + from];
        }
    }
}

/// <summary>
/// For each group, the columns still open to it: group g's lie from Starts[g] up to Starts[g + 1] in the store.
/// </summary>
internal sealed class ColumnLists(int groups)
{
    public int[] Starts { get; } = new int[groups + 1];

    /// <summary>
    /// True when the lists hold every column, and templates must be filled exactly. Otherwise templates may have blanks,
    /// and a column stands for itself and all that differ only by more slots on the shortest run: as the box
    /// shrinks, that last count is raised to the least that still reaches the quantity.
    /// </summary>
    public bool Full { get; set; }

    /// <summary>How many columns keep their variation's limits in only a part of the box.</summary>
    public int Undecided { get; set; }

    public int End => Starts[^1];

    public int Count => End - Starts[0];
}
