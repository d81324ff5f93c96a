using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace TemplateDesign.Functions.Storage;

/// <summary>A value as compressed JSON in base 64, for where room is scarce.</summary>
internal static class Packed
{
    /// <summary>Nulls are kept, as a member may be required or have another default.</summary>
    private static readonly JsonSerializerOptions Exact =
        new(ServiceJson.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.Never };

    public static string From<T>(T value)
    {
        using var packed = new MemoryStream();
        using (var deflate = new DeflateStream(packed, CompressionLevel.Optimal))
        {
            deflate.Write(JsonSerializer.SerializeToUtf8Bytes(value, Exact));
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    public static T To<T>(string packed)
    {
        using var json = new DeflateStream(new MemoryStream(Convert.FromBase64String(packed)), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<T>(json, Exact)!;
    }
}
