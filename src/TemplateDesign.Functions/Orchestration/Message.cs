using System.Text.Json;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Orchestration;

/// <summary>
/// All that passes through the task hub is wrapped in this, and is opened only by the build that wrote it.
/// So this is the one shape there that must not change. What 1.0.x wrote reads as a message with no build.
/// </summary>
internal sealed record Message(string? From, string? Body)
{
    public static Message Of<T>(T body) => new(Build.Id, Packed.From(body));

    /// <summary>The build that wrote a message. For a large one the task hub shows nothing, or an address: then null.</summary>
    public static string? BuildOf(string? json) =>
        json is ['{', ..] ? JsonSerializer.Deserialize<Message>(json, JsonSerializerOptions.Web)!.From ?? "1.0" : null;

    /// <summary>Null if another build wrote it.</summary>
    public T? Open<T>()
        where T : class => From == Build.Id ? Packed.To<T>(Body!) : null;
}
