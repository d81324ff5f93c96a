using System.Globalization;
using System.Xml;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Text;
using static TemplateDesign.Formats.Tables.Workbooks.WorkbookPackage;

namespace TemplateDesign.Formats.Tables.Workbooks;

/// <summary>The cells of an OpenDocument spreadsheet, which holds the text of each as it was shown.</summary>
internal sealed class OdsFile
{
    private const int MostRepeats = 1 << 24;

    private readonly HashSet<string?> struckStyles = [], hiddenStyles = [];
    private readonly List<string?> columnStyles = [];

    /// <summary>Null if the package is no such workbook.</summary>
    public static IEnumerable<Worksheet>? Worksheets(WorkbookPackage package)
    {
        bool isSpreadsheet = false;
        foreach (var xml in package.Elements("META-INF/manifest.xml"))
        {
            isSpreadsheet |= Attribute(xml, "media-type")?.Contains("opendocument.spreadsheet", StringComparison.Ordinal) == true;
            if (xml.LocalName == "encryption-data")
            {
                throw Refuse.Password();
            }
        }

        return isSpreadsheet ? new OdsFile().Read(package) : null;
    }

    private static int Count(XmlReader xml, string attribute) => Math.Clamp(Whole(xml, attribute) ?? 1, 1, MostRepeats);

    private static bool IsHidden(XmlReader xml) => Attribute(xml, "visibility") is "collapse" or "filter";

    private static void SkipInside(XmlReader xml)
    {
        for (int depth = xml.Depth; ReadInside(xml, depth);)
        {
        }
    }

    private IEnumerable<Worksheet> Read(WorkbookPackage package)
    {
        string? style = null;
        foreach (var xml in package.Elements("styles.xml").Concat(package.Elements("content.xml")))
        {
            switch (xml.LocalName)
            {
                case "style":
                    style = Attribute(xml, "name") ?? "";
                    if (struckStyles.Contains(Attribute(xml, "parent-style-name") ?? ""))
                    {
                        struckStyles.Add(style);
                    }

                    break;
                case "text-properties" when style is not null && Attribute(xml, "text-line-through-style") is { } line:
                    _ = line == "none" ? struckStyles.Remove(style) : struckStyles.Add(style);
                    break;
                case "table-properties" when Attribute(xml, "display") == "false":
                    hiddenStyles.Add(style ?? "");
                    break;
                case "table" when xml.Depth == 3:
                    yield return new(
                        Attribute(xml, "name") ?? "", !hiddenStyles.Contains(Attribute(xml, "style-name")), () => ReadTable(xml));
                    break;
            }
        }
    }

    private Table ReadTable(XmlReader xml)
    {
        var table = new TableBuilder();
        columnStyles.Clear();
        for (int depth = xml.Depth, number = 1; !table.IsFull && ReadInside(xml, depth);)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "table-column" })
            {
                int count = Math.Min(Count(xml, "number-columns-repeated"), Table.MostColumns - columnStyles.Count);
                table.HiddenColumns.UnionWith(Enumerable.Range(columnStyles.Count, IsHidden(xml) ? count : 0));
                columnStyles.AddRange(Enumerable.Repeat(Attribute(xml, "default-cell-style-name"), count));
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "table-row" })
            {
                var (repeats, hidden) = (Count(xml, "number-rows-repeated"), IsHidden(xml));
                ReadRow(xml, table, number);
                table.EndRow(number, hidden, repeats: repeats);
                number += repeats;
            }
        }

        return table.Build();
    }

    private void ReadRow(XmlReader xml, TableBuilder table, int number)
    {
        for (int depth = xml.Depth, column = 0; ReadInside(xml, depth);)
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            int repeats = Count(xml, "number-columns-repeated");
            int down = Count(xml, "number-rows-spanned"), across = Count(xml, "number-columns-spanned");
            if (down > 1 || across > 1)
            {
                table.Merge(number, column, number + down - 1, column + across - 1);
            }

            bool covered = xml.LocalName != "table-cell";
            var cell = ReadCell(xml, Attribute(xml, "style-name") ?? columnStyles.ElementAtOrDefault(column));
            for (int copy = 0; !covered && !cell.IsBlank && copy < repeats && column + copy < table.Width; copy++)
            {
                table.Set(column + copy, cell);
            }

            column = Math.Min(column + repeats, Table.MostColumnsAcross);
        }
    }

    private Cell ReadCell(XmlReader xml, string? style)
    {
        string? type = Attribute(xml, "value-type"), value = Attribute(xml, "value"), date = Attribute(xml, "date-value");
        bool formula = Attribute(xml, "formula") is not null, empty = xml.IsEmptyElement;
        var text = empty ? Cell.Blank : ReadText(xml);
        var cell = type switch
        {
            _ when text.IsError => text,
            "float" or "percentage" or "currency" => Cell.Of(double.Parse(value!, CultureInfo.InvariantCulture), text.Text),
            "date" or "time" => Cell.OfDate(text.IsBlank ? date ?? "" : text.Text),
            null when formula && empty => Cell.Uncalculated,
            _ => text,
        };
        return cell.With(struckStyles.Contains(style), formula);
    }

    private Cell ReadText(XmlReader xml)
    {
        var text = new RichText();
        bool struck = false;
        for (int depth = xml.Depth; ReadInside(xml, depth);)
        {
            bool opens = xml.NodeType == XmlNodeType.Element;
            if (opens && xml.Depth == depth + 1 && xml.LocalName != "p")
            {
                // A comment or a drawing.
                SkipInside(xml);
            }
            else if (xml.LocalName == "span")
            {
                struck = opens && !xml.IsEmptyElement && struckStyles.Contains(Attribute(xml, "style-name"));
            }
            else
            {
                text.Add(opens && xml.LocalName is "p" or "s" or "tab" or "line-break" ? " " : xml.Value, struck);
            }
        }

        return text.ToCell();
    }
}
