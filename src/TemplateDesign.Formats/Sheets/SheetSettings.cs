using System.Text.Json;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Sheets;

/// <summary>How slots stand on a sheet. Lengths are in points.</summary>
internal sealed record SheetSettings
{
    private const double Mm = Unit.PointsPerMillimetre;

    // With the long side across, as a sheet is fed.
    private static readonly Dictionary<string, string> NamedSheets = new(StringComparer.OrdinalIgnoreCase)
    {
        ["A4"] = "297x210mm",
        ["A3"] = "420x297mm",
        ["SRA3"] = "450x320mm",
        ["SRA2"] = "640x450mm",
        ["SRA1"] = "900x640mm",
        ["B2"] = "707x500mm",
        ["B1"] = "1000x707mm",
        ["letter"] = "11x8.5in",
        ["tabloid"] = "17x11in",
    };

    public Unit Unit { get; init; } = Unit.Millimetre;

    /// <summary>The sheets to choose from; none for a sheet that is just large enough.</summary>
    public IReadOnlyList<Extent> Sheets { get; init; } = [];

    public Extent Gutter { get; init; } = new(6 * Mm, 6 * Mm);

    /// <summary>From the trim of the outer slots to the sheet's edge, or to the gripper.</summary>
    public Extent Margin { get; init; } = new(12 * Mm, 12 * Mm);

    public double Gripper { get; init; } = 10 * Mm;

    public Edge GripperEdge { get; init; }

    /// <summary>The bleed kept round the outside of the grid; null for half the gutter, up to 5 mm.</summary>
    public double? Bleed { get; init; }

    /// <summary>How far the fronts are turned clockwise, in degrees.</summary>
    public int Rotation { get; init; }

    /// <summary>Whether the sheet is gripped at a side, so that backing it up turns it top to bottom.</summary>
    public bool GrippedAtSide => GripperEdge is Edge.Left or Edge.Right;

    /// <summary>The order's sizes, and the usual ones where it is silent.</summary>
    /// <param name="geometry">The sizes as they were written.</param>
    /// <param name="prefix">Comes before a field's name in a fault.</param>
    /// <exception cref="OrderException">One is not valid.</exception>
    public static SheetSettings Of(Geometry? geometry, string prefix = "") =>
        new SheetSettings().WithSizes(field => Given.Of(geometry?.Text(field), prefix + field));

    /// <summary>These settings, overridden by those that are given, each as its text by its flag.</summary>
    /// <exception cref="OrderException">One is not valid.</exception>
    public SheetSettings With(Func<string, string?> given)
    {
        var unit = Flag("units")?.Read((text, flag) => Unit.Named(text) ?? throw NotOneOf(text, flag, "mm or in")) ?? Unit;
        return (this with { Unit = unit }).WithSizes(Flag) with
        {
            Bleed = Flag("bleed")?.Read(unit.Length) ?? Bleed,
            Rotation = Flag("rotation")?.Read(Degrees) ?? Rotation,
        };

        Given? Flag(string field)
        {
            string flag = "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(field);
            return Given.Of(given(flag), flag);
        }
    }

    private static Extent[] SheetList(string text, string flag, Unit unit) =>
        Array.ConvertAll(text.Split(','), one => Sheet(one, flag, unit));

    private static Extent Sheet(string text, string flag, Unit unit)
    {
        text = NamedSheets.GetValueOrDefault(text.Trim(), text);
        return text.AsSpan().ContainsAny("xX×")
            ? unit.Pair(text, flag)
            : throw NotOneOf(text, flag, $"a size such as 450x320mm or 19x12.5in, or {string.Join(", ", NamedSheets.Keys)}");
    }

    private static Edge EdgeNamed(string text, string flag) => text.ToLowerInvariant() switch
    {
        "bottom" => Edge.Bottom,
        "top" => Edge.Top,
        "left" => Edge.Left,
        "right" => Edge.Right,
        _ => throw NotOneOf(text, flag, "bottom, top, left or right"),
    };

    private static int Degrees(string text, string flag) =>
        Array.IndexOf(["0", "90", "180", "270"], text) is >= 0 and var turns
            ? 90 * turns
            : throw NotOneOf(text, flag, "0, 90, 180 or 270");

    private static OrderException NotOneOf(string text, string flag, string choices) =>
        new(flag, $"{Refuse.Quote(text)} is not known. Use {choices}.");

    private SheetSettings WithSizes(Func<string, Given?> field) => this with
    {
        Sheets = field("sheet")?.Read((text, place) => SheetList(text, place, Unit)) ?? Sheets,
        Gutter = field("gutter")?.Read(Unit.Pair) ?? Gutter,
        Margin = field("margin")?.Read(Unit.Pair) ?? Margin,
        Gripper = field("gripper")?.Read(Unit.Length) ?? Gripper,
        GripperEdge = field("gripperEdge")?.Read(EdgeNamed) ?? GripperEdge,
    };

    /// <summary>A value's text, and the field or flag that a fault in it names.</summary>
    private sealed record Given(string Text, string Place)
    {
        public static Given? Of(string? text, string place) => text is null ? null : new(text.Trim(), place);

        public T Read<T>(Func<string, string, T> read) => read(Text, Place);
    }
}
