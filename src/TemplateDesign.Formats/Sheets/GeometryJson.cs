using System.Text.Json;
using TemplateDesign.Formats.Json;

namespace TemplateDesign.Formats.Sheets;

/// <summary>A grid on its sheet as JSON, for drawing it to scale. Lengths are millimetres from the sheet's top left.</summary>
internal static class GeometryJson
{
    /// <summary>Writes the field <c>geometry</c>, if the item's size is known.</summary>
    public static void WriteIfKnown(Utf8JsonWriter json, DieSheet dieSheet)
    {
        if (dieSheet.Layout is not { } layout)
        {
            return;
        }

        var (settings, sheet, first) = (layout.Settings, layout.Sheet, layout.Slot(0, 0));
        json.WriteStartObject("geometry");
        json.WriteNumber("slots", dieSheet.Die.Slots);
        json.WriteNumber("columns", layout.Columns);
        json.WriteBoolean("turned", settings.Rotation != 0);
        Write("width", sheet.Across);
        Write("height", sheet.Down);
        Write("left", first.Left);
        Write("top", sheet.Down - first.Top);
        Write("slotWidth", first.Size.Across);
        Write("slotHeight", first.Size.Down);
        Write("gutterAcross", settings.Gutter.Across);
        Write("gutterDown", settings.Gutter.Down);
        Write("gripper", settings.Gripper);
        json.WriteString("gripperEdge", settings.GripperEdge.ToString().ToLowerInvariant());
        json.WriteEndObject();

        void Write(string name, double points) =>
            json.WriteIfSet(name, Math.Round((decimal)(points / Unit.PointsPerMillimetre), 2));
    }
}
