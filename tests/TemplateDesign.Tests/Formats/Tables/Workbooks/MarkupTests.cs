namespace TemplateDesign.Tests.Formats.Tables.Workbooks;

/// <summary>What ERP systems export under the name of a workbook.</summary>
public class MarkupTests
{
    private const string XmlWorkbook = """
        <?xml version="1.0"?>
        <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
        <Styles><Style ss:ID="x"><Font ss:StrikeThrough="1"/></Style></Styles>
        <Worksheet ss:Name="Old"><Table><Row><Cell><Data ss:Type="String">Cod</Data></Cell>
        <Cell><Data ss:Type="Number">1</Data></Cell></Row></Table>
        <WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions></Worksheet>
        <Worksheet ss:Name="Order"><Table>
        <Row><Cell ss:MergeAcross="1"><Data ss:Type="String">Name</Data></Cell>
        <Cell><Data ss:Type="String">Qty</Data></Cell></Row>
        <Row ss:Index="3"><Cell><Data ss:Type="String">Fig</Data><Comment><Data>new</Data></Comment></Cell>
        <Cell ss:Index="3"><Data ss:Type="Number">1200.000</Data></Cell></Row>
        <Row><Cell ss:StyleID="x"><Data ss:Type="String">Lime</Data></Cell>
        <Cell/><Cell><Data ss:Type="Number">9</Data></Cell></Row>
        </Table></Worksheet></Workbook>
        """;

    [Theory]
    [InlineData("<table><tr><th>Item<th>Qty<tr><td>Fig &amp; <b>lime</b><td>&nbsp;1200</table>", "Fig & lime 1200")]
    [InlineData("<TABLE><TR><TD>Fig\n   jam<br>tart</TD><TD x:num='1200'>1.200</TD></TR></TABLE>", "Fig jam tart 1200")]
    [InlineData("<style>td { top: 5 }</style><h1>Order 7</h1><table><tr><td>Fig<td>9</table><p>Page 1</p>", "Fig 9")]
    [InlineData("<table><tr><td>Fig<td><s>5</s> 9<tr style='text-decoration: line-through'><td>Lime<td>4</table>", "Fig 9")]
    [InlineData("<table><tr><td><table><tr><th>Name<th>Qty<tr><td>Fig<td>9</table></td></tr></table>", "Fig 9")]
    [InlineData(
        "<table><tr><th>Style<th>Size<th>Qty<tr><td rowspan=2>Tee<td>S<td>5<tr><td>M<td>9<tr><td>Polo<td>S<td>2" +
        "<tr><td colspan=2>Total<td>16</table>",
        "Tee S 5; Tee M 9; Polo S 2")]
    [InlineData(XmlWorkbook, "Fig 1200")]
    public void A_table_in_markup_is_read_as_it_is_shown(string text, string expected) =>
        Assert.Equal(expected, Files.Read(text).Lines());

    [Fact]
    public void Deep_nesting_does_no_harm() => Assert.Equal(
        "Fig 9", Files.Read(string.Concat(Enumerable.Repeat("<div>", 50_000)) + "<table><td>Fig<td>9</table>").Lines());

    [Fact]
    public void A_workbook_that_is_cut_short_is_refused() =>
        Assert.Contains("damaged", Files.Refused(XmlWorkbook[..^"</Workbook>".Length]).Message);
}
