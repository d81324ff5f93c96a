using System.Globalization;
using System.Text.Json;
using TemplateDesign.Formats.Json;
using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Sheets;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Readings;

namespace TemplateDesign.Formats;

/// <summary>A reading as JSON.</summary>
internal static class ReadingJson
{
    public static void Write(Stream output, Reading reading) => JsonOutput.Write(output, json =>
    {
        json.WriteStartRecord();
        json.WriteBoolean("valid", reading.Valid);
        json.WriteNumber("total", reading.Total);
        json.WriteStartObject("settings");
        foreach (var (name, value) in reading.Fields)
        {
            json.WriteString(name, value);
        }

        json.WriteEndObject();
        if (reading.Dies is { } dies)
        {
            DieJson.WriteList(json, dies);
        }

        if (reading.OnSheet is { } order)
        {
            GeometryJson.WriteIfKnown(json, new(order.TermsOf(null)));
        }

        json.WriteEach("variations", reading.Variations.Index(), each =>
        {
            VariationJson.WriteFields(json, each.Item);
            if (reading.Table is { } table)
            {
                WriteSources(json, table.SourcesOf(each.Index));
            }
        });
        if (reading.Table is not null)
        {
            WriteTable(json, reading.Table);
        }

        json.WriteEach("leftOut", reading.LeftOut, part =>
        {
            json.WriteString("place", part.Place);
            json.WriteString("text", part.Text);
            json.WriteString("reason", part.Reason);
        });
        json.WriteStrings("warnings", reading.Warnings);
        json.WriteStrings("readingWarnings", reading.FileWarnings);
        json.WriteEach("faults", reading.Faults, fault => WriteFault(json, fault));
        WriteAdvice(json, reading);
        json.WriteEndObject();
    });

    private static void WriteSources(Utf8JsonWriter json, IEnumerable<Source> sources)
    {
        json.WriteStartObject("cells");
        foreach (var (field, cells) in sources)
        {
            json.WriteStrings(field, cells);
        }

        json.WriteEndObject();
    }

    private static void WriteTable(Utf8JsonWriter json, TableReading table)
    {
        json.WriteStartObject("table");
        json.WriteIfSet("worksheet", table.Worksheet);
        if (table.Worksheets.Count > 0)
        {
            json.WriteStrings("worksheets", table.Worksheets);
        }

        if (table.WorksheetsRead.Count > 1)
        {
            json.WriteStrings("worksheetsRead", table.WorksheetsRead);
        }

        json.WriteString("shape", table.Shape.ToString().ToLowerInvariant());
        json.WriteEach("columns", table.Columns, column =>
        {
            json.WriteString("letter", column.Letter);
            json.WriteString("header", column.Header);
            json.WriteStrings("roles", column.Roles);
        });
        json.WriteEach("rows", table.Rows, row =>
        {
            json.WriteNumber("number", row.Number);
            json.WriteStrings("roles", row.Roles);
            json.WriteStrings("cells", row.Cells);
        });
        json.WriteEndObject();
    }

    private static void WriteFault(Utf8JsonWriter json, Fault fault)
    {
        json.WriteString("field", fault.Field);
        json.WriteString("message", fault.Message);
        var (worksheet, cell, row) = Place(fault);
        json.WriteIfSet("worksheet", worksheet);
        json.WriteIfSet("cell", cell);
        if (row is not null)
        {
            json.WriteNumber("row", row.Value);
        }
    }

    /// <summary>One entry for each choice that a fault or a warning names.</summary>
    private static void WriteAdvice(Utf8JsonWriter json, Reading reading)
    {
        var messages = reading.Faults.Select(fault => new AdvisedWarning(fault.Message, fault.Advice, Place(fault).Cell));
        var choices = messages.Concat(reading.Advised)
            .SelectMany(message => message.Advice, (message, advice) => (message, advice));
        json.WriteEach("advice", choices, choice =>
        {
            json.WriteString("message", choice.message.Message);
            json.WriteIfSet("cell", choice.message.Cell);
            json.WriteIfSet("label", choice.advice.Label);
            json.WriteStartObject("settings");
            foreach (var (name, value) in choice.advice.Settings)
            {
                json.WriteString(name, value);
            }

            json.WriteEndObject();
        });
    }

    private static (string? Worksheet, string? Cell, int? Row) Place(Fault fault)
    {
        var (worksheet, field) = WorksheetScope.Split(fault.Field);
        return field.Split(' ') is [("cell" or "row") and var kind, var place]
            && int.TryParse(string.Concat(place.SkipWhile(char.IsAsciiLetter)), CultureInfo.InvariantCulture, out int row)
                ? (worksheet, kind == "cell" ? place : null, row)
                : (worksheet, null, null);
    }
}
