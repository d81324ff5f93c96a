namespace TemplateDesign.Formats;

/// <summary>A form in which a result can be written.</summary>
internal sealed class ResultFormat
{
    private const string XlsxMediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static readonly ResultFormat
        Text = new("text", ".txt", "text/plain; charset=utf-8", TextReport.Write),
        Json = new("json", ".json", "application/json", (output, report) => ResultJson.Write(output, report.Result)),
        Csv = new("csv", ".csv", "text/csv; charset=utf-8", CsvReport.Write),
        Html = new("html", ".html", "text/html; charset=utf-8", JobTicket.Write),
        Xlsx = new("xlsx", ".xlsx", XlsxMediaType, XlsxReport.Write);

    public static readonly ResultFormat[] All = [Text, Json, Csv, Html, Xlsx];

    private readonly Action<Stream, Report> write;

    private ResultFormat(string name, string extension, string mediaType, Action<Stream, Report> write) =>
        (Name, Extension, MediaType, this.write) = (name, extension, mediaType, write);

    public string Name { get; }

    /// <summary>With its dot.</summary>
    public string Extension { get; }

    public string MediaType { get; }

    /// <exception cref="OrderException">There is no such format.</exception>
    public static ResultFormat Named(string name) =>
        Array.Find(All, format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw new OrderException(
            "format",
            $"{Refuse.Quote(name)} is not a format. {Spelling.Suggest(name, [.. All.Select(format => format.Name)])}");

    /// <summary>
    /// Writes synchronously, and leaves the stream open. <paramref name="columns"/> is <see cref="Settings.Columns"/>.
    /// </summary>
    public void Write(Stream output, Order order, SolveResult result, int? columns = null) =>
        write(output, new(order, result) { Columns = columns });
}
