using TemplateDesign.Formats.Grids;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Sheets;

/// <summary>How an order's item fits a sheet. The plan, the ticket and the plates all take their grid from here.</summary>
internal sealed class SheetFit
{
    private const double SmallestSide = Unit.PointsPerMillimetre;

    private readonly SheetSettings settings;
    private readonly Extent item;

    // Upright before turned, so that upright wins a tie.
    private readonly List<(long Columns, long Rows)> largest = [];

    private SheetFit(SheetSettings settings, Extent item)
    {
        (this.settings, this.item) = (settings, item);
        foreach (int rotation in (int[])[0, 90])
        {
            foreach (var sheet in settings.Sheets)
            {
                largest.Add(SheetLayout.Largest(settings with { Rotation = rotation }, item, sheet));
            }
        }
    }

    /// <summary>Null unless the item and the sheet are both known.</summary>
    /// <exception cref="OrderException">A size is not valid.</exception>
    public static SheetFit? Of(Geometry? geometry) =>
        geometry is { Item: { } item, Sheet: not null } ? new(SheetSettings.Of(geometry), Item(item)) : null;

    /// <exception cref="OrderException">It is not a size.</exception>
    public static Extent Item(string text) =>
        Unit.Millimetre.Pair(text, "item") is { Across: >= SmallestSide, Down: >= SmallestSide } size
            ? size
            : throw new OrderException("item", $"{Refuse.Quote(text)} is under 1mm on a side. Write it like 90x50mm or 3.5x2in.");

    /// <summary>
    /// A die's grid on its sheet, turned only if it does not fit upright. Null if the item's size is not known, or if the grid
    /// is too large for a page.
    /// </summary>
    /// <param name="die">What the template is printed on.</param>
    /// <param name="columns">Slots across, if the die does not say.</param>
    public static SheetLayout? Layout(SheetTerms die, int? columns)
    {
        if (die.Geometry?.Item is not { } item)
        {
            return null;
        }

        int across = Grid.ColumnsOf(die, columns);
        var upright = new SheetLayout(SheetSettings.Of(die.Geometry), Item(item), across, (die.Slots + across - 1) / across);
        var turned = upright with { Settings = upright.Settings with { Rotation = 90 } };
        return upright.Fits ? upright : turned.Fits ? turned : null;
    }

    /// <summary>The grid with the slots and columns that are given, and the largest that fits where they are not.</summary>
    /// <param name="slots">Slots, if given.</param>
    /// <param name="columns">Slots across, if given.</param>
    /// <param name="prefix">Comes before a field's name in a fault. A die's faults have no advice, as it has no settings.</param>
    /// <exception cref="OrderException">It does not fit.</exception>
    public (int Slots, int Columns) Choose(int? slots, int? columns, string prefix = "")
    {
        if (Find(slots, columns) is var (found, across))
        {
            return found <= Limits.Slots ? ((int)found, (int)across) : throw Fault("slots", Limits.Slots, Invariant(
                $"The sheet holds {found:N0}, and the limit is {Limits.Slots:N0}. Check the item's size, or"));
        }

        string sizes = $"Items of {Unit.Millimetre.Show(item)}, with their gutters, margins and gripper,";
        if (Find(null, null) is not var (most, widest))
        {
            string needed = Unit.Millimetre.AtLeast(new SheetLayout(settings, item, 1, 1).Needed);
            throw new OrderException(prefix + "sheet", $"{sizes} do not fit it. One needs a sheet of {needed}.");
        }

        string holds = Invariant($"{sizes} fit the sheet {widest:N0} across by {most / widest:N0} down.");
        throw Find(slots, null) is var (_, fitting)
            ? Fault("columns", fitting, Invariant($"{holds} {columns:N0} across will not do, so"))
            : Fault("slots", most, Invariant($"{holds} {slots:N0} do not fit, so"), setsColumnsToo: Find(most, columns) is null);

        OrderException Fault(string field, long value, string start, bool setsColumnsToo = false)
        {
            Dictionary<string, string> change = new() { [field] = Invariant($"{value}") };
            if (setsColumnsToo)
            {
                change["columns"] = Invariant($"{Find(value, null)!.Value.Columns}");
            }

            string steps = string.Join(" and ", change.Select(each => $"set {prefix}{each.Key} to {each.Value}"));
            return new([new Fault(prefix + field, $"{start} {steps}.") { Advice = prefix == "" ? [new(change)] : [] }]);
        }
    }

    /// <summary>Null if nothing fits.</summary>
    public (long Slots, long Columns)? Find(long? slots, long? columns)
    {
        List<(long Slots, long Columns)> grids = [];
        foreach (var (mostColumns, mostRows) in largest)
        {
            for (long across = Math.Min(mostColumns, slots ?? mostColumns); across >= 1; across--)
            {
                long held = slots ?? across * mostRows;
                bool asWideAsGiven = columns is null || across == Math.Min(columns.Value, slots ?? columns.Value);
                if (asWideAsGiven && mostRows > 0 && held <= across * mostRows)
                {
                    grids.Add((held, across));
                }
            }
        }

        // Among equals the first is upright and widest. A short last row is a last resort.
        return grids.Count == 0 ? null : grids.MaxBy(grid => (grid.Slots, grid.Slots % grid.Columns == 0));
    }
}
