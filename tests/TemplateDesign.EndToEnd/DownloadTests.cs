using System.Text;
using TemplateDesign.Formats;

namespace TemplateDesign.EndToEnd;

/// <summary>Files in, and plans out as files.</summary>
[Collection(nameof(SharedService))]
public sealed class DownloadTests(ServiceFixture fixture)
{
    private readonly Service service = fixture.Service;

    [Theory]
    [InlineData("samples/catfood.xlsx")]
    [InlineData("samples/catfood.csv")]
    [InlineData("tests/TemplateDesign.EndToEnd/Files/catfood.xls")]
    public async Task A_spreadsheet_gives_the_same_plan_over_HTTP_and_by_upload(string path)
    {
        byte[] file = await File.ReadAllBytesAsync(Repository.PathTo(path));
        string name = Path.GetFileName(path);

        await fixture.Blobs.UploadAsync(
            $"sheets/{name}", file, ("slots", "9"), ("over_percent", "10"), ("timeLimitSeconds", "3600"));
        var job = await service.SolveAsync(file, "slots=9&over-percent=10&timeLimitSeconds=3600");

        job.AssertOptimal(Orders.Catfood, 2, Orders.CatfoodSheets);
        (await fixture.Blobs.WaitForResultAsync($"sheets/{name}")).AssertOptimal(Orders.Catfood, 2, Orders.CatfoodSheets);
    }

    [Fact]
    public async Task Each_format_comes_with_its_type_and_a_safe_name_and_keeps_names_as_text()
    {
        var order = Orders.Needing(1234) with { Name = "Café \"7\"\r\nX: ../y", Variations = [new("=1+<script>", 4 * 1234)] };
        var job = await service.SolveAsync(order.ToJson());
        Dictionary<string, string> files = [];

        foreach (var format in ResultFormat.All)
        {
            var response = await service.Http.GetAsync($"api/solves/{job.Id}/plan?format={format.Name}");
            Assert.Equal(format.MediaType, response.EnsureSuccessStatusCode().Content.Headers.ContentType?.ToString());
            Assert.Equal($"Café--7---X-----y.plan{format.Extension}", response.Content.Headers.ContentDisposition?.FileNameStar);
            files[format.Name] = Encoding.Latin1.GetString(await response.Content.ReadAsByteArrayAsync());
        }

        Assert.Contains("1,234 sheets", files["text"]);
        Assert.Contains("'=1+<script>", files["csv"]);
        Assert.Contains("=1+&lt;script&gt;", files["html"]);
        Assert.DoesNotContain("<script>", files["html"]);
        using var workbook = new System.IO.Compression.ZipArchive(new MemoryStream(Encoding.Latin1.GetBytes(files["xlsx"])));
        using var sheet = new StreamReader(workbook.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.Contains("1234", (await sheet.ReadToEndAsync()).Replace(",", ""));
    }

    [Fact]
    public async Task The_tickets_columns_come_from_the_download_or_else_from_the_submission()
    {
        var job = await service.SolveAsync(Orders.Needing(5).ToJson(), "columns=1");

        Assert.Contains("--columns:1\"", await service.Http.GetStringAsync($"api/solves/{job.Id}/plan?format=html"));
        Assert.Contains("--columns:4\"", await service.Http.GetStringAsync($"api/solves/{job.Id}/plan?format=html&columns=4"));
    }

    [Fact]
    public async Task A_row_that_is_not_the_cheapest_keeps_its_costs_and_make_ready_on_its_ticket()
    {
        var order = Orders.Catfood with { Costs = new(Template: 1, Sheet: 1) { MakeReadySheets = 123 }, RunMultiple = 1000 };
        var job = await service.SolveAsync(order.ToJson());

        string ticket = await service.Http.GetStringAsync($"api/solves/{job.Id}/plan?templates=2&format=html");

        Assert.Contains("418,246", ticket);
        Assert.Contains("418,248", ticket);
    }

    [Fact]
    public async Task A_row_of_the_trade_off_downloads_with_its_own_status_and_bound()
    {
        var order = Orders.Catfood with { Costs = new(Template: 1, Sheet: 1), RunMultiple = 1000 };
        var job = await service.SolveAsync(order.ToJson());
        string plan = $"api/solves/{job.Id}/plan";

        job.AssertOptimal(order, 3, 408_000);
        ResultReader.Read(await service.Http.GetByteArrayAsync($"{plan}?templates=2")).AssertOptimal(order, 2, 418_000);
        var impossible = ResultReader.Read(await service.Http.GetByteArrayAsync($"{plan}?templates=1"));
        Assert.Equal((SolveStatus.Infeasible, null), (impossible.Status, impossible.Plan));

        // Two templates are not the cheapest, and their ticket must not say so.
        Assert.Contains("costs less", await service.Http.GetStringAsync($"{plan}?templates=3&format=text"));
        Assert.DoesNotContain("costs less", await service.Http.GetStringAsync($"{plan}?templates=2&format=text"));
        var row = await (await service.Http.GetAsync($"api/solves/{job.Id}/description?templates=2")).JsonAsync();
        Assert.Equal((false, 418_002m), ((bool)row["recommended"]!, (decimal)row["costs"]!["total"]!));

        Assert.Contains(
            "1, 2, 3",
            await (await service.Http.GetAsync($"{plan}?templates=9")).ProblemAsync(HttpStatusCode.NotFound, "templates"));
        Assert.Contains(
            "xlsx", await (await service.Http.GetAsync($"{plan}?format=pdf")).ProblemAsync(HttpStatusCode.BadRequest, "format"));
        Assert.Contains(
            "format",
            await (await service.Http.GetAsync($"{plan}?fromat=csv")).ProblemAsync(HttpStatusCode.BadRequest, "fromat"));
    }
}
