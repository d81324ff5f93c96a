using System.Globalization;
using System.Text.RegularExpressions;

namespace TemplateDesign.Formats;

/// <summary>Numbers as people type them, with thousands set off by commas, points, spaces or apostrophes.</summary>
internal static partial class TypedNumber
{
    private const int Longest = 28;

    public static bool IsNumber(string text) => Read(text, '.') is not null || Read(text, ',') is not null;

    /// <summary>The value where the given character is the decimal mark; null if the text is then no number.</summary>
    public static decimal? Read(string text, char decimalMark)
    {
        if (text.Length > Longest || Form().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var (whole, group, mark) = (match.Groups["whole"].Value, match.Groups["group"].Value, match.Groups["mark"].Value);
        string fraction = match.Groups["fraction"].Value;

        // The pattern takes the comma of 250,000 for grouping. Under the other convention it is the decimal mark.
        if (group == decimalMark.ToString() && mark == "" && whole.Split(decimalMark) is [var before, var after])
        {
            (whole, fraction) = (before, after);
        }
        else if (group == decimalMark.ToString() || (mark != "" && mark[0] != decimalMark))
        {
            return null;
        }

        decimal value =
            decimal.Parse($"{string.Concat(whole.Where(char.IsAsciiDigit))}.{fraction}", CultureInfo.InvariantCulture);
        return match.Groups["minus"].Success ? -value : value;
    }

    // Groups of two before the last are the Indian style: 2,50,000. A leading apostrophe is Excel's mark for text.
    [GeneratedRegex(
        """
        \A'?(\+|(?<minus>[-\u2212]))?
        (?<whole>
            [1-9][0-9]{0,2} (?<group>[.,'\u2019\u0020\u00A0\u2009\u202F]) (([0-9]{3}\k<group>)*|([0-9]{2}\k<group>)*) [0-9]{3}
            | [0-9]+)
        ((?<mark>[.,])(?<fraction>[0-9]+))?\z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Form();
}
