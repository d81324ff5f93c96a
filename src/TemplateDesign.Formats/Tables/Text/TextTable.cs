using System.Text.RegularExpressions;

namespace TemplateDesign.Formats;

/// <summary>Tells separated text, a Markdown table, columns of spaces and a typed list apart, and reads the one it is.</summary>
internal static partial class TextTable
{
    private const int SampleCharacters = 1 << 16;

    public static Table Read(string text, List<string> warnings)
    {
        if (CsvTable.TakeDeclaredSeparator(ref text) is { } declared)
        {
            return CsvTable.Read(text, declared, warnings);
        }

        string sample = text[..Math.Min(text.Length, SampleCharacters)];
        List<string> top = [.. Lines(sample).Where(line => line != "").Take(Table.TopRows)];
        if (MarkdownTable.Fits(top))
        {
            return MarkdownTable.Read(Lines(text));
        }

        var trial = CsvTable.Detect(sample);
        bool plainlySeparated = trial.HeaderScore == Header.FullScore || trial.IsQuantitiesAlone;
        var unseparated = plainlySeparated ? null : Unseparated(text, top, trial, warnings);
        return unseparated ?? CsvTable.Read(text, trial.Separator, warnings);
    }

    /// <summary>Null if the separator explains the lines as well as anything else does.</summary>
    private static Table? Unseparated(string text, List<string> top, CsvTable.Trial trial, List<string> warnings)
    {
        // Without the commas inside numbers, a comma that is left may still be one of prose, as in "Liver, 2,500".
        string joined = string.Join('\n', top), masked = GroupingComma().Replace(joined, "");
        int separated = trial.Separator != ',' ? trial.RowsWithNumber
            : masked != joined && SpacedCommaAndGroup().IsMatch(joined) && !TightComma().IsMatch(masked) ? 0
            : CsvTable.Try(masked, ',').RowsWithNumber;
        List<TypedItem> items = [.. top.SelectMany(TypedItem.AllIn).Take(Table.TopRows)];
        if (SpacedTable.Of(top) is { } spaced && spaced.RowsWithNumber > separated && 2 * spaced.RowsWithNumber >= items.Count)
        {
            return spaced.Read(Lines(text));
        }

        return items.Count > separated && !(trial.Separator == ',' && CommasSeparate(top, items, trial, warnings))
            ? TypedList.Read(Lines(text), warnings)
            : null;
    }

    /// <summary>Settles whether "Design 1,500" is 500 of Design 1, or 1,500 of Design.</summary>
    private static bool CommasSeparate(List<string> top, List<TypedItem> items, CsvTable.Trial trial, List<string> warnings)
    {
        if (items.Exists(item => item.IsMarked) || trial.RowsWithNumber < items.Count)
        {
            return false;
        }

        if (top.Exists(line => TightComma().IsMatch(GroupingComma().Replace(line, ""))))
        {
            return true;
        }

        if (items.TrueForAll(item => EitherWay().IsMatch(item.Quantity)))
        {
            bool numbered = items.DistinctBy(item => item.Name).Count() < items.Count;
            string first = Refuse.Quote($"{items[0].Name} {items[0].Quantity}");
            warnings.Add(numbered
                ? $"The comma in {first} was read as the end of the name. If it is in a number, put a colon after each name."
                : $"The comma in {first} was read as part of the number. If it ends the name, add a first line that says sep=,");
            return numbered;
        }

        return false;
    }

    /// <summary>Without the marks of a quoted mail, and with plain spaces.</summary>
    private static IEnumerable<string> Lines(string text)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine() is { } line)
        {
            yield return (line.StartsWith('>') ? line.TrimStart('>', ' ') : line).Replace('\u00A0', ' ').TrimEnd();
        }
    }

    [GeneratedRegex(@"(?<=(^|[\s:=：x×(]|\p{Ll}{2}-)\d{1,3}(,\d{2,3}){0,4}),(?=(\d{2},)?\d{3}(?!\d))", RegexOptions.Multiline)]
    private static partial Regex GroupingComma();

    [GeneratedRegex(@"\D, \d{1,3}(,\d{3})+$", RegexOptions.Multiline)]
    private static partial Regex SpacedCommaAndGroup();

    [GeneratedRegex(@"\S,\S")]
    private static partial Regex TightComma();

    [GeneratedRegex(@"\A[0-9]{1,3},[1-9][0-9]{2}\z")]
    private static partial Regex EitherWay();
}
