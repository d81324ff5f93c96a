using System.Globalization;
using System.Text.Json;

namespace TemplateDesign.Formats;

/// <summary>A reading as JSON.</summary>
internal static class ReadingJson
{
    public static void Write(Stream output, Reading reading) => JsonOutput.Write(output, json =>
    {
        json.WriteStartRecord();
        json.WriteBoolean("valid", reading.Valid);
        json.WriteNumber("total", reading.Total);
        json.WriteObjects("variations", reading.Variations.Index(), each =>
        {
            json.WriteString("name", each.Item.Name);
            json.WriteNumber("quantity", each.Item.Quantity);
            if (reading.Table is { } table)
            {
                WriteSources(json, table.SourcesOf(each.Index));
            }
        });
        if (reading.Table is not null)
        {
            WriteTable(json, reading.Table);
        }

        json.WriteObjects("leftOut", reading.LeftOut, part =>
        {
            json.WriteString("place", part.Place);
            json.WriteString("text", part.Text);
            json.WriteString("reason", part.Reason);
        });
        json.WriteTexts("warnings", reading.Warnings);
        json.WriteObjects("faults", reading.Faults, fault => WriteFault(json, fault));
        json.WriteEndObject();
    });

    private static void WriteSources(Utf8JsonWriter json, IEnumerable<Source> sources)
    {
        json.WriteStartObject("cells");
        foreach (var (field, cells) in sources)
        {
            json.WriteTexts(field, cells);
        }

        json.WriteEndObject();
    }

    private static void WriteTable(Utf8JsonWriter json, TableReading table)
    {
        json.WriteStartObject("table");
        json.WriteIfSet("worksheet", table.Worksheet);
        if (table.Worksheets.Count > 0)
        {
            json.WriteTexts("worksheets", table.Worksheets);
        }

        json.WriteString("shape", table.Shape.ToString().ToLowerInvariant());
        json.WriteObjects("columns", table.Columns, column =>
        {
            json.WriteString("letter", column.Letter);
            json.WriteString("header", column.Header);
            json.WriteTexts("roles", column.Roles);
        });
        json.WriteObjects("rows", table.Rows, row =>
        {
            json.WriteNumber("number", row.Number);
            json.WriteTexts("roles", row.Roles);
            json.WriteTexts("cells", row.Cells);
        });
        json.WriteEndObject();
    }

    private static void WriteFault(Utf8JsonWriter json, Fault fault)
    {
        json.WriteString("field", fault.Field);
        json.WriteString("message", fault.Message);
        if (fault.Field.Split(' ') is [("cell" or "row") and var kind, var place]
            && int.TryParse(string.Concat(place.SkipWhile(char.IsAsciiLetter)), CultureInfo.InvariantCulture, out int row))
        {
            json.WriteIfSet("cell", kind == "cell" ? place : null);
            json.WriteNumber("row", row);
        }
    }

    private static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }
}
