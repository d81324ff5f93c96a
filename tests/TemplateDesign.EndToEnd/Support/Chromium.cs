namespace TemplateDesign.EndToEnd.Support;

/// <summary>The browser for the page's tests: the one that CHROMIUM names, or else one on the PATH.</summary>
internal static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    public static string? Executable { get; } = Environment.GetEnvironmentVariable("CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
}

/// <summary>A test that is skipped where there is no browser, except in CI, where it then fails.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.Executable is null && Environment.GetEnvironmentVariable("CI") != "true"
        ? "Install Chromium, or set CHROMIUM to a Chromium or Chrome executable."
        : null;
}
