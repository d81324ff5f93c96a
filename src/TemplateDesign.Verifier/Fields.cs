namespace TemplateDesign.Verifier;

/// <summary>Reads the fields of a JSON object. One that is absent or null gives null.</summary>
internal static class Fields
{
    /// <summary>Costs and percentages have up to 28 decimal places, so they are whole numbers of parts of this.</summary>
    public static readonly BigInteger One = BigInteger.Pow(10, 28);

    public static JsonElement Parse(ReadOnlyMemory<byte> utf8) =>
        JsonDocument.Parse(utf8, new() { AllowDuplicateProperties = false }).RootElement;

    public static RefusedException Bad(string name) => new($"{name}: This is missing, out of range or of the wrong type.");

    public static JsonElement? Field(this JsonElement json, string name) =>
        json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    public static bool Has(this JsonElement json, params string[] anyOf) => anyOf.Any(name => json.Field(name) is not null);
    public static string? Text(this JsonElement json, string name) => json.Field(name)?.GetString();
    public static JsonElement[]? List(this JsonElement json, string name) => json.Field(name)?.EnumerateArray().ToArray();
    public static string[]? Texts(this JsonElement json, string name) => json.List(name)?.Select(x => $"{x}").ToArray();

    public static long? Whole(this JsonElement json, string name, long least = 0, long most = MostCount) =>
        json.Field(name) is not { } field ? null
        : field.TryGetInt64(out long value) && least <= value && value <= most ? value : throw Bad(name);

    public static long Given(this JsonElement json, string name, long least = 0, long most = MostCount) =>
        json.Whole(name, least, most) ?? throw Bad(name);

    /// <summary>A number from 0 up, times <see cref="One"/>.</summary>
    public static BigInteger? Exact(this JsonElement json, string name) =>
        json.Field(name) is not { } field ? null
        : field.TryGetDecimal(out decimal x) && x >= 0 ? ((BigInteger)x * One) + (BigInteger)(x % 1 * 1e28m) : throw Bad(name);

    /// <summary>An unknown field may be a rule, and no plan can be called valid under a rule that was not checked.</summary>
    public static JsonElement Only(this JsonElement json, string known) =>
        json.EnumerateObject().Select(field => field.Name).Except(known.Split()).FirstOrDefault() is { } unknown
            ? throw new RefusedException($"{unknown}: The verifier does not cover this field.")
            : json;
}
