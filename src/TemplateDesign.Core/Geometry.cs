namespace TemplateDesign;

/// <summary>The sizes that an order or a die gives, as they were written. The solver sees only the slots that follow.</summary>
internal sealed record Geometry
{
    /// <summary>The finished size of one variation. Only an order gives it.</summary>
    public string? Item { get; init; }

    public string? Sheet { get; init; }

    public string? Gutter { get; init; }

    public string? Margin { get; init; }

    public string? Gripper { get; init; }

    public string? GripperEdge { get; init; }

    /// <summary>One of them, by its name as a field of an order.</summary>
    public string? Text(string field) => field switch
    {
        "item" => Item,
        "sheet" => Sheet,
        "gutter" => Gutter,
        "margin" => Margin,
        "gripper" => Gripper,
        "gripperEdge" => GripperEdge,
        _ => throw new ArgumentOutOfRangeException(nameof(field)),
    };

    /// <summary>A die's own values, with the order's where it gives none.</summary>
    public static Geometry? Merge(Geometry? die, Geometry? order) => die is null || order is null ? die ?? order : new()
    {
        Item = order.Item,
        Sheet = die.Sheet ?? order.Sheet,
        Gutter = die.Gutter ?? order.Gutter,
        Margin = die.Margin ?? order.Margin,
        Gripper = die.Gripper ?? order.Gripper,
        GripperEdge = die.GripperEdge ?? order.GripperEdge,
    };
}
