using System.Text.Json;
using System.Text.Json.Serialization;

namespace TemplateDesign.Functions.Storage;

/// <summary>How the service's own documents are spelt, in storage and over HTTP.</summary>
internal static class ServiceJson
{
    public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new SparseTemplateConverter() },
    };

    /// <summary>Leaves out a layout's zeros, which are nearly all of a large plan.</summary>
    private sealed class SparseTemplateConverter : JsonConverter<Template>
    {
        public override Template Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var (run, variations, placements, die, group) = JsonSerializer.Deserialize<Sparse>(ref reader, options)!;
            return new(run, new SparseSlots(variations, placements)) { Die = die, Group = group };
        }

        public override void Write(Utf8JsonWriter writer, Template value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(
                writer,
                new Sparse(value.Run, value.Slots.Count, SparseSlots.Placements(value.Slots), value.Die, value.Group),
                options);

        private sealed record Sparse(long Run, int Variations, Placement[] Placements, string? Die, string? Group);
    }
}
