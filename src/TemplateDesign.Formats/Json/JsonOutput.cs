using System.Text.Json;

namespace TemplateDesign.Formats.Json;

/// <summary>What every JSON file that is written has in common.</summary>
internal static class JsonOutput
{
    public const int FormatVersion = 1;

    public static void Write(Stream output, Action<Utf8JsonWriter> write)
    {
        // These files are never embedded in a page, so names can stay readable.
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = PlainTextEncoder.Instance };
        using (var json = new Utf8JsonWriter(output, options))
        {
            write(json);
        }

        output.Write("\n"u8);
    }

    public static void WriteStartRecord(this Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
    }

    public static void WriteIfSet(this Utf8JsonWriter json, string name, decimal? value)
    {
        if (value is { } number)
        {
            // Dividing by one at the greatest scale drops trailing zeros, so equal numbers are spelt alike.
            json.WriteNumber(name, number / 1.0000000000000000000000000000m);
        }
    }

    public static void WriteEach<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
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

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes <c>advice: [{ settings: { name: value } }]</c>, if there is any.</summary>
    public static void WriteAdvice(this Utf8JsonWriter json, IReadOnlyList<Advice>? advice)
    {
        if (advice is null or [])
        {
            return;
        }

        json.WriteEach("advice", advice, change =>
        {
            json.WriteIfSet("label", change.Label);
            json.WriteStartObject("settings");
            foreach (var (name, value) in change.Settings)
            {
                json.WriteString(name, value);
            }

            json.WriteEndObject();
        });
    }

    public static void WriteIfSet(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }
}
