using Microsoft.Extensions.Configuration;

namespace TemplateDesign.Functions;

/// <summary>The app settings that begin <c>TemplateDesign__</c>.</summary>
internal sealed record ServiceSettings
{
    private const string Section = "TemplateDesign";

    /// <summary>The most units of one job in flight.</summary>
    public int Width { get; init; } = 4;

    /// <summary>The most effort that one unit gets, in milliseconds of one core.</summary>
    public double SliceMilliseconds { get; init; } = 2_000;

    /// <summary>Whether to scan the orders container instead of waiting for Event Grid.</summary>
    public bool PollOrders { get; init; }

    /// <summary>Throws for a misspelt or out-of-range setting, so that the app does not start on it.</summary>
    public static ServiceSettings From(IConfiguration configuration)
    {
        var settings = configuration.GetSection(Section).Get<ServiceSettings>(binder => binder.ErrorOnUnknownConfiguration = true)
            ?? new();
        Require(settings.Width is >= 1 and <= 32, nameof(Width), "1 to 32");
        Require(settings.SliceMilliseconds is >= 1 and <= 60_000, nameof(SliceMilliseconds), "1 to 60000");
        return settings;
    }

    private static void Require(bool holds, string name, string range)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"The setting {Section}__{name} is out of range. Use a number from {range}.");
        }
    }
}
