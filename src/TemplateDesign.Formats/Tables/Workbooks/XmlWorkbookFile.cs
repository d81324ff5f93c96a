using System.Globalization;
using System.Xml;
using TemplateDesign.Formats.Tables.Cells;
using static TemplateDesign.Formats.Tables.Workbooks.WorkbookPackage;

namespace TemplateDesign.Formats.Tables.Workbooks;

/// <summary>The cells of a workbook in Excel 2003's XML, which ERP systems export under the name of an xls file.</summary>
internal sealed class XmlWorkbookFile
{
    private readonly Dictionary<string, CellFormat> formats = [];
    private readonly HashSet<string> struck = [];

    public static IEnumerable<Worksheet> Worksheets(string text)
    {
        var file = new XmlWorkbookFile();
        using var xml = XmlReader.Create(new StringReader(text.TrimStart()), new() { CheckCharacters = false });
        string style = "";
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "Style":
                    style = Attribute(xml, "ID") ?? "";
                    break;
                case "NumberFormat" when Attribute(xml, "Format") is { } code && code.AsSpan().ContainsAny('0', '#'):
                    file.formats[style] = new(code);
                    break;
                case "Font" when Attribute(xml, "StrikeThrough") == "1":
                    file.struck.Add(style);
                    break;
                case "Worksheet":
                    // Whether it is hidden is said after its cells.
                    string name = Attribute(xml, "Name") ?? "";
                    var table = file.ReadWorksheet(xml, out bool visible);
                    yield return new(name, visible, () => table);
                    break;
            }
        }
    }

    private Table ReadWorksheet(XmlReader xml, out bool visible)
    {
        var table = new TableBuilder();
        visible = true;
        for (int depth = xml.Depth, number = 0, column = 0; ReadInside(xml, depth);)
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "Visible":
                    visible = false;
                    break;
                case "Column":
                    column = Whole(xml, "Index") ?? column + 1;
                    table.HiddenColumns.UnionWith(Attribute(xml, "Hidden") == "1" ? [column - 1] : []);
                    column += Whole(xml, "Span") ?? 0;
                    break;
                case "Row" when !table.IsFull:
                    number = Math.Max(Whole(xml, "Index") ?? 0, number + 1);
                    ReadRow(xml, table, number);
                    break;
            }
        }

        return table.Build();
    }

    private void ReadRow(XmlReader xml, TableBuilder table, int number)
    {
        bool hidden = Attribute(xml, "Hidden") == "1";
        for (int depth = xml.Depth, column = -1; ReadInside(xml, depth);)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "Cell" })
            {
                column = (Whole(xml, "Index") - 1) ?? column + 1;
                int across = Whole(xml, "MergeAcross") ?? 0, down = Whole(xml, "MergeDown") ?? 0;
                if (across + down > 0)
                {
                    table.Merge(number, column, number + down, column + across);
                }

                table.Set(column, ReadCell(xml));
                column += across;
            }
        }

        table.EndRow(number, hidden);
    }

    private Cell ReadCell(XmlReader xml)
    {
        string style = Attribute(xml, "StyleID") ?? "", type = "";
        bool formula = Attribute(xml, "Formula") is not null, inData = false;
        var text = new RichText();
        for (int depth = xml.Depth; ReadInside(xml, depth);)
        {
            // A comment has data of its own, further in.
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
            {
                inData = xml.LocalName == "Data";
                type = inData ? Attribute(xml, "Type") ?? "" : type;
            }

            text.Add(inData ? xml.Value : "", struck: false);
        }

        var cell = text.ToCell();
        cell = type switch
        {
            "" when formula => Cell.Uncalculated,
            "Boolean" => Cell.Of(cell.Text == "1" ? "TRUE" : "FALSE"),
            "DateTime" => Cell.OfDate(cell.Text.Split('T')[0]),
            "Number" when double.TryParse(cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                formats.GetValueOrDefault(style)?.Show(number) ?? Cell.Of(number, ""),
            _ => cell,
        };
        return cell.With(struck.Contains(style), formula);
    }
}
