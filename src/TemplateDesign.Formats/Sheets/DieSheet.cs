namespace TemplateDesign.Formats.Sheets;

/// <summary>A die's sizes, read from their texts once for all of its templates.</summary>
/// <param name="die">What the templates are printed on.</param>
/// <param name="columns">Slots across, if the die does not say.</param>
internal sealed class DieSheet(SheetTerms die, int? columns = null)
{
    public SheetTerms Die { get; } = die;

    /// <summary>Null where <see cref="SheetFit.Layout"/> has none.</summary>
    public SheetLayout? Layout { get; } = SheetFit.Layout(die, columns);

    public Edge GripperEdge => Settings.GripperEdge;

    private SheetSettings Settings => field ??= Layout?.Settings ?? SheetSettings.Of(Die.Geometry);
}
