using System.Text;

namespace TemplateDesign.Formats.Text;

/// <summary>How figures and users' text are shown to people, in every report alike.</summary>
internal static class Words
{
    // A name is repeated for each template that it is on, so an enormous one would swell a report many times over.
    private const int LongestName = 255;

    public static string Count(decimal count) => Invariant($"{count:N0}");

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>What follows the sheets to pull, if some of them are for make-ready.</summary>
    public static string WithMakeReady(long sheets) => sheets == 0 ? "" : $", with {Count(sheets)} for make-ready";

    public static string Money(decimal amount) => Invariant($"{amount:N2}");

    public static string Percent(decimal percent) => Invariant($"{percent:0.##}%");

    public static string Name(string name) => Printable(Refuse.Shorten(name, LongestName));

    public static string List(IEnumerable<string> names) => string.Join(", ", names.Select(Name));

    /// <summary>The text on one line, without the characters that steer a terminal or reorder what is round them.</summary>
    public static string Printable(string text)
    {
        StringBuilder? changed = null;
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsControl(text[i])
                || text[i] is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE')
            {
                (changed ??= new(text))[i] = char.IsWhiteSpace(text[i]) ? ' ' : '\uFFFD';
            }
        }

        return changed?.ToString() ?? text;
    }

    /// <summary>Writes UTF-8 with the same line ends everywhere, and leaves the stream open.</summary>
    public static StreamWriter Writer(Stream output, bool byteOrderMark = false) =>
        new(output, new UTF8Encoding(byteOrderMark), bufferSize: 1 << 14, leaveOpen: true) { NewLine = "\n" };
}
