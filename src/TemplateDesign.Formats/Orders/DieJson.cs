using System.Text.Json;
using TemplateDesign.Formats.Json;

namespace TemplateDesign.Formats.Orders;

/// <summary>An order's dies as JSON.</summary>
internal static class DieJson
{
    public static List<Die> ReadList(ref JsonCursor json)
    {
        List<Die> dies = [];
        json.EnterArray();
        while (json.NextItem())
        {
            dies.Add(Read(ref json, dies.Count));
        }

        return dies;
    }

    public static void WriteList(Utf8JsonWriter json, IReadOnlyList<Die> dies)
    {
        json.WriteStartArray("dies");
        foreach (var die in dies)
        {
            json.WriteStartObject();
            json.WriteString("name", die.Name);
            OrderGeometry.Write(json, die.Slots, die.Columns, die.Geometry);
            if (die.Groups is { } groups)
            {
                json.WriteStrings("groups", groups);
            }

            CostsJson.Write(json, die.Costs);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static Die Read(ref JsonCursor json, int index)
    {
        string? name = null;
        int? slots = null, columns = null;
        Costs? costs = null;
        List<string>? groups = null;
        Dictionary<string, string> sizes = [];
        json.EnterObject();
        while (json.NextField(out string field))
        {
            switch (field)
            {
                case "name": name = json.Text(); break;
                case "slots": slots = OrderGeometry.Stated(json.Small(), Invariant($"dies[{index}].slots")); break;
                case "columns": columns = json.Small(); break;
                case "costs": costs = CostsJson.Read(ref json); break;
                case "groups": groups = json.Texts(); break;
                case "sheet" or "gutter" or "margin" or "gripper" or "gripperEdge": sizes[field] = json.Scalar(); break;
                default:
                    throw json.UnknownField(
                        "name", "slots", "columns", "costs", "groups", "sheet", "gutter", "margin", "gripper", "gripperEdge");
            }
        }

        return new(name ?? throw json.Missing("name"), slots ?? OrderGeometry.LeftOut, costs ?? throw json.Missing("costs"))
        {
            Columns = columns,
            Groups = groups,
            Geometry = OrderGeometry.Read(size => sizes.GetValueOrDefault(size.Name)),
        };
    }
}
