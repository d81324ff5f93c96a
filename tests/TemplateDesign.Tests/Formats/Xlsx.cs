using System.IO.Compression;
using System.Text;

namespace TemplateDesign.Tests.Formats;

/// <summary>Writes small workbooks, part by part.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    // Styles 1 to 3 are a date, a code padded with zeros, and a percentage.
    private const string Styles = $"""
        <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs><xf numFmtId="0"/>
        <xf numFmtId="14" applyNumberFormat="1"/><xf numFmtId="164" applyNumberFormat="1"/>
        <xf numFmtId="9" applyNumberFormat="1"/></cellXfs></styleSheet>
        """;

    public static string Text(string text) => $" t=\"inlineStr\"><is><t>{text}</t></is>";

    /// <summary>Each cell is given from its attributes on.</summary>
    public static string Row(int number, params string[] cells) =>
        $"<row r=\"{number}\">{string.Concat(cells.Select((cell, i) => $"<c r=\"{(char)('A' + i)}{number}\"{cell}</c>"))}</row>";

    public static byte[] Workbook(params (string Name, string Rows)[] worksheets) => Zip(Parts(worksheets));

    public static (string Path, string Xml)[] Parts(params (string Name, string Rows)[] worksheets)
    {
        string list = string.Concat(worksheets.Select((worksheet, i) =>
            $"<sheet name=\"{worksheet.Name}\" sheetId=\"{i + 1}\" r:id=\"r{i}\"" +
            $"{(worksheet.Name == "Hidden" ? " state=\"hidden\"" : "")}/>"));
        string links = string.Concat(worksheets.Select((_, i) =>
            $"<Relationship Id=\"r{i}\" Type=\"{Relationships}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>"));
        return
        [
            ("xl/workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relationships}\"><sheets>{list}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns=\"{Package}\">{links}</Relationships>"),
            ("xl/styles.xml", Styles),
            .. worksheets.Select((worksheet, i) =>
                ($"xl/worksheets/sheet{i}.xml",
                    $"<worksheet xmlns=\"{Main}\"><sheetData>{worksheet.Rows}</sheetData></worksheet>")),
        ];
    }

    public static byte[] Zip(IEnumerable<(string Path, string Xml)> parts) => Files.Bytes(output =>
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (path, xml) in parts)
        {
            using var entry = zip.CreateEntry(path).Open();
            entry.Write(Encoding.UTF8.GetBytes(xml));
        }
    });
}
