using System.Globalization;

namespace TemplateDesign.Certifying;

internal static class Steps
{
    /// <summary>One line of a certificate.</summary>
    public static string Of(string word, IEnumerable<long> numbers) =>
        string.Join(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)).Prepend(word)) + "\n";

    /// <summary>A line as the verifier will read it.</summary>
    public static Line Read(string step) => new(step.TrimEnd('\n'));
}
