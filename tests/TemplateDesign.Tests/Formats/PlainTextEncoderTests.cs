using System.Text.Encodings.Web;
using System.Text.Json;
using TemplateDesign.Formats.Json;

namespace TemplateDesign.Tests.Formats;

public class PlainTextEncoderTests
{
    // A job's id is made from its order's bytes, so one escape more or less would change it.
    [Fact]
    public void Every_character_is_written_as_the_relaxed_encoder_writes_it()
    {
        string[] texts = [.. Enumerable.Range(0, 0x10000).Select(code => $"a{(char)code}b"), "", "🐟 & <\"Thé\">\n"];

        Assert.Equal(Written(texts, JavaScriptEncoder.UnsafeRelaxedJsonEscaping), Written(texts, PlainTextEncoder.Instance));
    }

    private static byte[] Written(string[] texts, JavaScriptEncoder encoder)
    {
        using var output = new MemoryStream();
        using (var json = new Utf8JsonWriter(output, new() { Encoder = encoder }))
        {
            json.WriteStartObject();
            Array.ForEach(texts, text => json.WriteString(text, text));
            json.WriteEndObject();
        }

        return output.ToArray();
    }
}
