namespace TemplateDesign.Benchmarks;

/// <summary>What the command line asked for.</summary>
internal sealed record Settings(double Cap, int Threads, bool WithCp, string[] Parts)
{
    /// <summary>Null if an argument is not understood. Naming no part picks them all.</summary>
    public static Settings? Parse(string[] arguments, double cap, string[] parts) => arguments switch
    {
        [] => new(cap, Environment.ProcessorCount, WithCp: true, Parts: []),
        [.. var rest, "--cap", var text] when double.TryParse(text, out double seconds) && seconds > 0 =>
            Parse(rest, cap, parts) is { } settings ? settings with { Cap = seconds } : null,
        [.. var rest, "--threads", var text] when int.TryParse(text, out int threads) && threads > 0 =>
            Parse(rest, cap, parts) is { } settings ? settings with { Threads = threads } : null,
        [.. var rest, "--no-cp"] => Parse(rest, cap, parts) is { } settings ? settings with { WithCp = false } : null,
        [.. var rest, var part] when parts.Contains(part) =>
            Parse(rest, cap, parts) is { } settings ? settings with { Parts = [.. settings.Parts, part] } : null,
        _ => null,
    };

    public bool Includes(string part) => Parts is [] || Parts.Contains(part);

    public Order Capped(Order order, SolveMethod method = SolveMethod.Auto) =>
        order with { Method = method, TimeLimitSeconds = Cap };
}
