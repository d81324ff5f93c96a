using System.Globalization;
using System.Xml;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Text;
using static TemplateDesign.Formats.Tables.Workbooks.WorkbookPackage;

namespace TemplateDesign.Formats.Tables.Workbooks;

/// <summary>
/// The cells of an xlsx or xlsm workbook, Strict or not. ExcelDataReader is no use here: it throws on valid workbooks, and
/// hides errors, formulas and struck-through text.
/// </summary>
internal sealed class XlsxFile
{
    private readonly WorkbookPackage package;
    private readonly List<Cell> strings = [];
    private readonly List<(CellFormat Format, bool Struck)> styles = [];
    private readonly CellFormat general = new(CellFormat.General);
    private bool from1904;

    private XlsxFile(WorkbookPackage package) => this.package = package;

    /// <summary>Null if the package is no such workbook.</summary>
    public static IEnumerable<Worksheet>? Worksheets(WorkbookPackage package)
    {
        string path = Links(package, "").Find(link => link.Type == "officeDocument")?.Target ?? "xl/workbook.xml";
        bool isWorkbook = package.Has(path) && Path.GetFileName(path).StartsWith("workbook", StringComparison.OrdinalIgnoreCase);
        return package.Has("xl/workbook.bin") ? throw Refuse.UnsupportedType("a binary xlsb workbook")
            : isWorkbook ? new XlsxFile(package).Worksheets(path)
            : null;
    }

    private static List<Link> Links(WorkbookPackage package, string path)
    {
        int name = path.LastIndexOf('/') + 1;
        var part = new Uri("file:///" + path);
        return
        [
            .. package.Elements($"{path[..name]}_rels/{path[name..]}.rels")
                .Where(xml => xml.LocalName == "Relationship" && xml["TargetMode"] != "External")
                .Select(xml => new Link(
                    xml["Id"] ?? "",
                    xml["Type"]?.Split('/')[^1],
                    Uri.UnescapeDataString(new Uri(part, xml["Target"]).AbsolutePath).TrimStart('/'))),
        ];
    }

    private static bool IsOn(string? value) => value is "1" or "true";

    private static bool IsStrike(XmlReader xml) => xml.LocalName == "strike" && IsOn(xml["val"] ?? "1");

    private static int? Whole(string? text) => text is null ? null : int.Parse(text, CultureInfo.InvariantCulture);

    private static Cell ReadText(XmlReader xml)
    {
        var text = new RichText();
        bool struck = false, phonetic = false, inText = false;
        for (int depth = xml.Depth; ReadInside(xml, depth);)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                inText = xml is { NodeType: XmlNodeType.Element, LocalName: "t", IsEmptyElement: false };
                phonetic = xml.Depth == depth + 1 ? xml.LocalName == "rPh" : phonetic;
                struck = xml.Depth > depth + 1 && (struck || (xml.NodeType == XmlNodeType.Element && IsStrike(xml)));
            }
            else if (inText && !phonetic)
            {
                // Excel writes a carriage return as _x000D_.
                text.Add(XmlConvert.DecodeName(xml.Value), struck);
            }
        }

        return text.ToCell();
    }

    private List<Worksheet> Worksheets(string path)
    {
        var links = Links(package, path);
        var targets = links.DistinctBy(link => link.Id).ToDictionary(link => link.Id, link => link.Target);
        ReadStyles(links.Find(link => link.Type == "styles")?.Target ?? "xl/styles.xml");
        strings.AddRange(package.Elements(links.Find(link => link.Type == "sharedStrings")?.Target ?? "xl/sharedStrings.xml")
            .Where(xml => xml.LocalName == "si")
            .Select(ReadText));

        List<Worksheet> worksheets = [];
        foreach (var xml in package.Elements(path))
        {
            from1904 |= xml.LocalName == "workbookPr" && IsOn(xml["date1904"]);
            if (xml.LocalName == "sheet" && targets.GetValueOrDefault(Attribute(xml, "id") ?? "") is { } target)
            {
                worksheets.Add(new(xml["name"] ?? "", xml["state"] is null or "visible", () => ReadWorksheet(target)));
            }
        }

        return worksheets is [] ? throw new InvalidDataException() : worksheets;
    }

    private void ReadStyles(string path)
    {
        Dictionary<int, CellFormat> formats = [];
        List<bool> struckFonts = [];
        string section = "";
        foreach (var xml in package.Elements(path))
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            switch (section, xml.LocalName)
            {
                case ("numFmts", "numFmt"):
                    formats[Whole(xml["numFmtId"]) ?? 0] = new(xml["formatCode"] ?? "");
                    break;
                case ("fonts", "font"):
                    struckFonts.Add(false);
                    break;
                case ("fonts", "strike"):
                    struckFonts[^1] = IsStrike(xml);
                    break;
                case ("cellXfs", "xf"):
                    int id = Whole(xml["numFmtId"]) ?? 0;
                    formats.TryAdd(id, new(CellFormat.BuiltIn(id)));
                    styles.Add((formats[id], struckFonts.ElementAtOrDefault(Whole(xml["fontId"]) ?? 0)));
                    break;
            }
        }
    }

    private Table ReadWorksheet(string path)
    {
        var table = new TableBuilder();
        using var xml = package.Open(path);
        int number = 0;
        while (!table.IsFull && xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "col" when xml.Depth == 2 && (IsOn(xml["hidden"]) || xml["width"] == "0"):
                    int first = Whole(xml["min"]) ?? 1, last = Math.Min(Whole(xml["max"]) ?? first, Table.MostColumns);
                    table.HiddenColumns.UnionWith(Enumerable.Range(first - 1, Math.Max(0, last - first + 1)));
                    break;
                case "row" when xml.Depth == 2:
                    number = Whole(xml["r"]) ?? number + 1;
                    ReadRow(xml, table, number);
                    break;
                case "mergeCell" when xml["ref"]?.Split(':') is [var from, var to]
                    && Table.Locate(from) is var (left, top) && Table.Locate(to) is var (right, bottom):
                    table.Merge(top, left, bottom, right);
                    break;
            }
        }

        return table.Build();
    }

    private void ReadRow(XmlReader xml, TableBuilder table, int number)
    {
        bool hidden = IsOn(xml["hidden"]) || xml["ht"] == "0";
        for (int depth = xml.Depth, column = -1; ReadInside(xml, depth);)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = Table.Locate(xml["r"])?.Column ?? column + 1;
                table.Set(column, xml.IsEmptyElement ? Cell.Blank : ReadCell(xml));
            }
        }

        table.EndRow(number, hidden);
    }

    private Cell ReadCell(XmlReader xml)
    {
        var (format, struck) = Whole(xml["s"]) is >= 0 and var style && style < styles.Count ? styles[style] : (general, false);
        string type = xml["t"] ?? "n", element = "", value = "";
        bool formula = false;
        Cell? inline = null;
        for (int depth = xml.Depth; ReadInside(xml, depth);)
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            formula |= element == "f";
            value += element == "v" && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA ? xml.Value : "";
            inline = xml is { NodeType: XmlNodeType.Element, LocalName: "is" } ? ReadText(xml) : inline;
        }

        var cell = inline ?? type switch
        {
            // A formula of type "str" may really give empty text.
            not "str" when value == "" => formula ? Cell.Uncalculated : Cell.Blank,
            "s" => strings[Whole(value)!.Value],
            "b" => Cell.Of(IsOn(value) ? "TRUE" : "FALSE"),
            "d" => Cell.OfDate(value.Split('T')[0]),
            "n" when double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                format.Show(number, from1904),
            _ => Cell.Of(value),
        };
        return cell.With(struck, formula);
    }

    private sealed record Link(string Id, string? Type, string Target);
}
