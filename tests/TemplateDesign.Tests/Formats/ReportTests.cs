using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using TemplateDesign.Formats;

namespace TemplateDesign.Tests.Formats;

public partial class ReportTests
{
    [Fact]
    public void Text_shows_the_proof_the_trade_off_each_template_and_what_is_made()
    {
        string[] lines = Lines(Examples.ProvedCatfood());

        Assert.Contains("2 templates, 417,143 sheets, 2.38% waste.", lines);
        Assert.Contains(
            lines, line => line.StartsWith("Proved best: no plan keeps to the limits with fewer", StringComparison.Ordinal));
        Assert.Contains("1 impossible; 550,000 sheets without the upper limits", lines);
        Assert.Contains("2 417,143 2.38% proved fewest sheets (recommended)", lines);
        Assert.Contains("Template 2: run 157,143 sheets", lines);
        Assert.Contains("7 7 Pilchard 1,100,001", lines);
        Assert.Contains("6 Chicken 800,000 834,286 +34,286 +4.29% 1, 2", lines);
        Assert.DoesNotContain("Balanced plan", lines);
    }

    [Fact]
    public void Text_shows_costs_the_gap_and_the_balanced_plan_beside_one_that_makes_too_little()
    {
        string[] lines = Lines(Examples.UnderProduced());

        Assert.Contains("Valid, but not proved best: no plan can cost less than 1,008.00, a gap of 10%.", lines);
        Assert.Contains("2 1,800 0.00% 1,120.00 not proved; needs at least 1,790 sheets (recommended)", lines);
        Assert.Contains("2 B 1,000 900 -100 -10.00% 1,001 +0.10% 280.00 2", lines);
        Assert.Contains("1 900 1,000", lines);
        Assert.Contains("2 900 1,001", lines);
    }

    [Fact]
    public void A_balanced_recommendation_does_not_claim_the_proof_of_the_plan_it_came_from()
    {
        var (order, result) = Examples.UnderProduced();
        string text =
            ResultFormat.Text.Text((order, result with { Status = SolveStatus.Optimal, Plan = result.Options[0].BalancedPlan }));

        Assert.Contains("from a plan of 1,800 sheets. About that plan: proved best", text);
        Assert.DoesNotContain("Balanced plan", text);
    }

    [Fact]
    public void Identical_templates_are_shown_together()
    {
        var order = new Order { Slots = 3, AllowBlankSlots = true, Variations = [new("A", 2400), new("B", 30)] };
        var plan = PlanFigures.Of(order, [new(500, [2, 0]), new(500, [2, 0]), new(200, [2, 0]), new(10, [0, 3])]);
        string[] lines = Lines(Examples.Proved(order, plan));

        Assert.Contains("Templates 1-3 (identical): run 2 × 500 + 200 = 1,200 sheets, with 1 blank slot", lines);
        Assert.Contains("Template 4: run 10 sheets", lines);
    }

    [Fact]
    public void Without_a_plan_the_reason_is_shown()
    {
        var (order, result) = Examples.Infeasible();

        Assert.Contains("This is proved. Allow more templates.", Lines((order, result)));
        Assert.DoesNotContain("proved", ResultFormat.Text.Text((order, new() { Status = SolveStatus.Unknown })));
        Assert.Contains("Allow more templates.", ResultFormat.Html.Text((order, result)));
        Assert.Contains("This is proved. Allow more templates.", Cells((order, result))["Summary"].SelectMany(row => row));
        Assert.Single(ResultFormat.Csv.Text((order, result)).Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public void No_name_can_steer_a_terminal() => Assert.All(
        [ResultFormat.Text, ResultFormat.Csv, ResultFormat.Html, ResultFormat.Json],
        format => Assert.DoesNotMatch("[\u001b\u009b\u0007]|a\nb", format.Text(Examples.Named("\u001b[2J", "a\nb\u009b\u0007"))));

    [Fact]
    public void Wide_characters_keep_the_columns_straight()
    {
        string text = ResultFormat.Text.Text(Examples.Named("茶茶", "abcd"));
        Assert.Contains("  茶茶         10", text);
        Assert.Contains("  abcd         10", text);
    }

    [Fact]
    public void CSV_has_a_row_for_each_placement_and_for_each_variation_left_out() => Assert.Equal(
        "\uFEFFtemplate,run,variation,name,slots,made,variationOrdered,variationMade,variationCost\r\n" +
        "1,900,1,A,2,1800,2000,1800,560.0\r\n2,900,2,B,1,900,1000,900,280.0\r\n" +
        "2,900,3,C,1,900,1000,900,280.0\r\n,,4,None,0,0,0,0,0\r\n",
        ResultFormat.Csv.Text(Examples.UnderProduced()));

    [Theory]
    [InlineData("=SUM(A1)", "'=SUM(A1)")]
    [InlineData("\t@x", "\"' @x\"")]
    [InlineData("a;+1", "\"a;'+1\"")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    public void A_name_stays_text_in_CSV(string name, string field) =>
        Assert.Contains($",{field},", ResultFormat.Csv.Text(Examples.Named(name)));

    [Fact]
    public void A_workbook_holds_numbers_as_numbers_and_names_as_text()
    {
        var solved = Examples.Named("=SUM(A1)", "<&\u0001>");
        var worksheets = Cells(solved);

        Assert.Equal(["Summary", "Templates", "Ordered against made", "Trade-off"], worksheets.Keys);
        Assert.Equal([1.0, 10.0, 1.0, "=SUM(A1)", 1.0, 10.0, 10.0, 10.0, null], worksheets["Templates"][1]);
        Assert.Equal("<&\uFFFD>", worksheets["Ordered against made"][2][1]);
        using var zip = new ZipArchive(new MemoryStream(Xlsx(solved)));
        Assert.All(zip.Entries, entry => Assert.DoesNotContain("<f>", new StreamReader(entry.Open()).ReadToEnd()));
    }

    [Fact]
    public void Reports_grow_with_the_placements_and_not_with_the_variations_or_slots()
    {
        const int Variations = 4000, Templates = 2000;
        Variation[] variations = [.. Enumerable.Range(0, Variations).Select(i => new Variation($"V{i}", 500))];
        var order = new Order { Slots = 1000, Variations = variations };
        var layouts = Enumerable.Range(0, Templates).Select(j => new Placement[] { new(2 * j, 500), new((2 * j) + 1, 500) });
        Template[] templates = [.. layouts.Select(layout => new Template(1, new SparseSlots(Variations, layout)))];
        var (_, result) = Examples.Proved(order, PlanFigures.Of(order, templates));
        foreach (var format in ResultFormat.All)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            format.Write(Stream.Null, order, result);

            // Dense layouts would take 32 MB.
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < 25_000_000, format.Name);
        }
    }

    private static string[] Lines((Order, SolveResult) solved) =>
        [.. ResultFormat.Text.Text(solved).Split('\n').Select(line => Spaces().Replace(line.Trim(), " "))];

    private static byte[] Xlsx((Order Order, SolveResult Result) solved) =>
        Files.Bytes(output => ResultFormat.Xlsx.Write(output, solved.Order, solved.Result));

    private static OrderedDictionary<string, List<object?[]>> Cells((Order, SolveResult) solved)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(Xlsx(solved)));
        OrderedDictionary<string, List<object?[]>> worksheets = [];
        do
        {
            var rows = worksheets[reader.Name] = [];
            while (reader.Read())
            {
                rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
            }
        }
        while (reader.NextResult());

        return worksheets;
    }

    [GeneratedRegex(" +")]
    private static partial Regex Spaces();
}
