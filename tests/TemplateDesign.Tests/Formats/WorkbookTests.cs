using System.IO.Compression;
using System.Text;

namespace TemplateDesign.Tests.Formats;

public class WorkbookTests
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

    private static readonly string HeaderRow = Row(1, Text("Name"), Text("Qty"), Text("Max"));

    [Fact]
    public void Numbers_formulas_text_and_codes_are_read_as_they_are_shown()
    {
        var loaded = Files.Read(Workbook(("Order", HeaderRow
            + Row(2, " s=\"2\"><v>123</v>", "><v>3300.0000000000005</v>")
            + Row(4, Text("Tuna"), "><f>B2*2</f><v>6600</v>")
            + Row(5, Text("Cod"), Text("1 500")))));

        Assert.Equal("00123 3300; Tuna 6600; Cod 1500", loaded.Lines());
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("><v>1.5</v>", "whole number")]
    [InlineData(" s=\"1\"><v>45000</v>", "date")]
    [InlineData(" s=\"3\"><v>1</v>", "\"100%\" is not a number")]
    [InlineData(" t=\"e\"><v>#REF!</v>", "#REF!")]
    [InlineData("><f>B2*2</f>", "without its value")]
    [InlineData("><f>B2*2</f><v></v>", "without its value")]
    [InlineData("><f>B2*2</f><v/>", "without its value")]
    [InlineData(" t=\"b\"><v>1</v>", "not a number")]
    public void A_cell_that_is_no_quantity_is_named(string cell, string cause)
    {
        var error = Assert.Throws<OrderException>(
            () => Files.Read(Workbook(("Order", HeaderRow + Row(3, Text("A"), "><v>1</v>", cell)))));
        Assert.StartsWith("cell C3", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData(" t=\"e\"><f>Gone!A1</f><v>#REF!</v>")]
    [InlineData("><f>Other!A1</f>")]
    public void A_last_row_without_values_is_not_taken_for_empty(string cell) => Assert.Contains(
        "cell B3", Assert.Throws<OrderException>(() => Files.Read(Workbook(("Order", Order("A") + Row(3, cell, cell))))).Message);

    [Fact]
    public void A_total_needs_no_saved_value() =>
        Assert.Equal("A 5", Files.Read(Workbook(("Order", Order("A") + Row(3, Text("Total"), "><f>SUM(B2)</f>")))).Lines());

    [Fact]
    public void A_hidden_row_is_read_and_pointed_out()
    {
        var loaded = Files.Read(Workbook(("Order", Order("A").Replace("<row r=\"2\"", "<row r=\"2\" hidden=\"1\""))));
        Assert.Equal("A 5", loaded.Lines());
        Assert.Contains("Hidden", Assert.Single(loaded.Warnings));
    }

    [Fact]
    public void The_only_visible_worksheet_with_quantities_is_chosen()
    {
        var loaded = Files.Read(
            Workbook(("Notes", Row(1, Text("Hello"))), ("Hidden", Order("Old")), ("Spring", Order("A")), ("Empty", "")));
        Assert.Equal("A 5", loaded.Lines());
        Assert.Contains("\"Spring\"", Assert.Single(loaded.Warnings));
    }

    [Fact]
    public void Between_two_orders_the_user_chooses()
    {
        byte[] workbook = Workbook(("Spring", Order("A")), ("Autumn", Order("B")));

        Assert.Contains("\"Spring\", \"Autumn\"", Assert.Throws<OrderException>(() => Files.Read(workbook)).Message);
        Assert.Equal("B 5", Files.Read(workbook, "worksheet=autumn").Lines());
        Assert.Equal("B 5", Files.Read(workbook, "worksheet=2").Lines());
        Assert.Contains("no worksheet", Assert.Throws<OrderException>(() => Files.Read(workbook, "worksheet=3")).Message);
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_too_large()
    {
        byte[] workbook = Workbook(("Order", Order("A")));
        int lastEntry = workbook.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BitConverter.GetBytes(Limits.UnpackedBytes + 1).CopyTo(workbook, lastEntry + 24);

        Assert.Equal(Refusal.TooLarge, Assert.Throws<OrderException>(() => Files.Read(workbook)).Refusal);
    }

    [Fact]
    public void A_worksheet_that_understates_its_size_is_not_unpacked_past_it()
    {
        byte[] workbook = Workbook(("Order", Order("A") + new string(' ', 100_000)));
        int lastEntry = workbook.AsSpan().LastIndexOf("PK\u0001\u0002"u8);
        BitConverter.GetBytes(1000).CopyTo(workbook, lastEntry + 24);

        Assert.Contains("damaged", Assert.Throws<OrderException>(() => Files.Read(workbook)).Message);
    }

    [Fact]
    public void A_cell_in_the_far_corner_is_passed_over_without_a_walk_to_it()
    {
        byte[] workbook = Workbook(("Order", Order("A") + "<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>"));
        Assert.Equal("A 5", Files.Read(workbook).Lines());
    }

    [Fact]
    public void Another_kind_of_zip_file_is_unsupported() =>
        Assert.Equal(
            Refusal.UnsupportedType, Assert.Throws<OrderException>(() => Files.Read(Zip([("content.xml", "<a/>")]))).Refusal);

    private static string Order(string name) => HeaderRow + Row(2, Text(name), "><v>5</v>");

    private static string Text(string text) => $" t=\"inlineStr\"><is><t>{text}</t></is>";

    /// <summary>Each cell is given from its attributes on.</summary>
    private static string Row(int number, params string[] cells) =>
        $"<row r=\"{number}\">{string.Concat(cells.Select((cell, i) => $"<c r=\"{"ABC"[i]}{number}\"{cell}</c>"))}</row>";

    private static byte[] Workbook(params (string Name, string Rows)[] worksheets)
    {
        string list = string.Concat(worksheets.Select((worksheet, i) =>
            $"<sheet name=\"{worksheet.Name}\" sheetId=\"{i + 1}\" r:id=\"r{i}\"" +
            $"{(worksheet.Name == "Hidden" ? " state=\"hidden\"" : "")}/>"));
        string links = string.Concat(worksheets.Select((_, i) =>
            $"<Relationship Id=\"r{i}\" Type=\"{Relationships}/worksheet\" Target=\"worksheets/sheet{i}.xml\"/>"));
        return Zip(
        [
            ("xl/workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relationships}\"><sheets>{list}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns=\"{Package}\">{links}</Relationships>"),
            ("xl/styles.xml", Styles),
            .. worksheets.Select((worksheet, i) =>
                ($"xl/worksheets/sheet{i}.xml",
                    $"<worksheet xmlns=\"{Main}\"><sheetData>{worksheet.Rows}</sheetData></worksheet>")),
        ]);
    }

    private static byte[] Zip((string Path, string Xml)[] parts) => Files.Bytes(output =>
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (path, xml) in parts)
        {
            using var entry = zip.CreateEntry(path).Open();
            entry.Write(Encoding.UTF8.GetBytes(xml));
        }
    });
}
