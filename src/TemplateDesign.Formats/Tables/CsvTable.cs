using System.Globalization;
using CsvHelper;

namespace TemplateDesign.Formats;

internal static class CsvTable
{
    public static IEnumerable<string[]> Read(string text)
    {
        using var parser = new CsvParser(new StringReader(text), CultureInfo.InvariantCulture);
        while (parser.Read())
        {
            yield return parser.Record!;
        }
    }
}
