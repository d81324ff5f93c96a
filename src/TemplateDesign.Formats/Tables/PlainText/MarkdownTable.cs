using System.Text.RegularExpressions;
using TemplateDesign.Formats.Tables.Cells;

namespace TemplateDesign.Formats.Tables.PlainText;

/// <summary>A table drawn with bars and rules, as in Markdown or a database's console.</summary>
internal static partial class MarkdownTable
{
    public static bool Fits(List<string> lines) => lines.Exists(line => line.Contains('|')) && lines.Exists(IsRule);

    public static Table Read(IEnumerable<string> lines)
    {
        var table = new TableBuilder();
        foreach (var (index, line) in lines.Index().TakeWhile(_ => !table.IsFull).Where(each => !IsRule(each.Item)))
        {
            string inner = line.Trim();
            bool inTable = inner.Contains('|');
            foreach (var (column, text) in Bar().Split(inner.StartsWith('|') ? inner[1..] : inner, table.Width).Index())
            {
                table.Set(column, Plain(text.Trim().Replace("\\|", "|")));
            }

            table.EndRow(index + 1, prose: !inTable);
        }

        return table.Build();
    }

    private static bool IsRule(string line) =>
        line.Contains("--", StringComparison.Ordinal) && line.AsSpan().ContainsAny('|', '+') && line.All("|+-:= ".Contains);

    private static Cell Plain(string text) => Emphasis().Match(text) is { Success: true } match
        ? Cell.Of(match.Groups[2].Value).With(struck: match.Groups[1].Value == "~~")
        : Cell.Of(text);

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Bar();

    [GeneratedRegex(@"\A(\*\*|__|~~|\*|`)(.+)\1\z")]
    private static partial Regex Emphasis();
}
