namespace TemplateDesign.Imposing;

/// <summary>Where the crop marks and the slug go in a sheet's margins, clear of the bleed and the gripper.</summary>
internal sealed class Marks
{
    private const double Mm = Unit.PointsPerMillimetre;
    private const double LongestMark = 4 * Mm, ShortestMark = 1 * Mm, SlugHeight = 3.5 * Mm;

    private readonly SheetLayout layout;
    private readonly double offset, length;

    public Marks(SheetLayout layout)
    {
        this.layout = layout;
        var (grid, margin) = (layout.Grid, layout.Settings.Margin);
        offset = Math.Max(Math.Max(layout.OuterBleed.Across, layout.OuterBleed.Down), 1.5 * Mm) + (0.5 * Mm);
        length = Math.Min(LongestMark, Math.Min(margin.Across, margin.Down) - offset);

        // The marks give way to the slug, as far as they can.
        bool below = layout.Settings.GripperEdge == Edge.Top;
        double besideSlug = (below ? grid.Bottom : layout.Sheet.Down - grid.Top) - offset - SlugHeight;
        if (besideSlug >= (HasCropMarks ? ShortestMark : 0))
        {
            length = Math.Min(length, besideSlug);
            double distance = offset + Math.Max(0, length);
            double bottom = below ? grid.Bottom - distance - SlugHeight : grid.Top + distance;
            Slug = new(grid.Left, bottom, grid.Right + (margin.Across / 2), bottom + SlugHeight);
        }
    }

    public bool HasCropMarks => length >= ShortestMark;

    /// <summary>Null if there is no room.</summary>
    public Area? Slug { get; }

    /// <summary>A margin that has room for both.</summary>
    public double RoomyMargin => offset + LongestMark + SlugHeight;

    /// <summary>Each mark as a line between two corners, at both ends of every cut.</summary>
    public IEnumerable<Area> CropMarks()
    {
        if (!HasCropMarks)
        {
            yield break;
        }

        var grid = layout.Grid;
        var columns = Enumerable.Range(0, layout.Columns).Select(column => layout.Slot(0, column));
        foreach (double x in Cuts(columns.SelectMany(slot => new[] { slot.Left, slot.Right })))
        {
            yield return new(x, grid.Top + offset, x, grid.Top + offset + length);
            yield return new(x, grid.Bottom - offset - length, x, grid.Bottom - offset);
        }

        var rows = Enumerable.Range(0, layout.Rows).Select(row => layout.Slot(row, 0));
        foreach (double y in Cuts(rows.SelectMany(slot => new[] { slot.Top, slot.Bottom })))
        {
            yield return new(grid.Left - offset - length, y, grid.Left - offset, y);
            yield return new(grid.Right + offset, y, grid.Right + offset + length, y);
        }
    }

    // With no gutter, neighbours share a cut.
    private static IEnumerable<double> Cuts(IEnumerable<double> edges) => edges.DistinctBy(edge => Math.Round(edge, 2));
}
