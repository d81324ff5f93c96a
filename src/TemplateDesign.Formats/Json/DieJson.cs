using System.Text.Json;

namespace TemplateDesign.Formats;

/// <summary>An order's dies as JSON.</summary>
internal static class DieJson
{
    public static List<Die> ReadList(ref JsonCursor json)
    {
        List<Die> dies = [];
        json.EnterArray();
        while (json.NextItem())
        {
            dies.Add(Read(ref json));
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
            json.WriteNumber("slots", die.Slots);
            json.WriteIfSet("columns", die.Columns);
            WriteCosts(json, die.Costs);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteCosts(Utf8JsonWriter json, Costs costs)
    {
        json.WriteStartObject("costs");
        json.WriteIfSet("template", costs.Template);
        json.WriteIfSet("sheet", costs.Sheet);
        json.WriteNumber("makeReadySheets", costs.MakeReadySheets);
        json.WriteEndObject();
    }

    private static Die Read(ref JsonCursor json)
    {
        string? name = null;
        int? slots = null, columns = null;
        Costs? costs = null;
        json.EnterObject();
        while (json.NextField(out string field))
        {
            switch (field)
            {
                case "name": name = json.Text(); break;
                case "slots": slots = json.Small(); break;
                case "columns": columns = json.Small(); break;
                case "costs": costs = ReadCosts(ref json); break;
                default: throw json.UnknownField("name", "slots", "columns", "costs");
            }
        }

        return new(name ?? throw json.Missing("name"), slots ?? throw json.Missing("slots"), costs ?? throw json.Missing("costs"))
        {
            Columns = columns,
        };
    }

    private static Costs ReadCosts(ref JsonCursor json)
    {
        decimal? template = null, sheet = null;
        long makeReady = 0;
        json.EnterObject();
        while (json.NextField(out string field))
        {
            switch (field)
            {
                case "template": template = json.Decimal(); break;
                case "sheet": sheet = json.Decimal(); break;
                case "makeReadySheets": makeReady = json.Whole(); break;
                default: throw json.UnknownField("template", "sheet", "makeReadySheets");
            }
        }

        return new(template ?? throw json.Missing("template"), sheet ?? throw json.Missing("sheet"))
        {
            MakeReadySheets = makeReady,
        };
    }
}
