using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using XlsxCell = SpreadCheetah.Cell;

namespace TemplateDesign.Formats;

/// <summary>A result as a workbook. Names are string cells, so none can become a formula.</summary>
internal static class XlsxReport
{
    private const int MostRows = 1_048_576;

    public static void Write(Stream output, Report report)
    {
        // The library is asynchronous only. On a memory stream it never waits, and the workbook is held compressed.
        using var packed = new MemoryStream();
        WriteAsync(packed, report).GetAwaiter().GetResult();
        packed.WriteTo(output);
    }

    private static async Task WriteAsync(Stream output, Report report)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(output);
        var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        await WriteSummaryAsync(workbook, report, bold);
        if (report.Result.Plan is { } plan)
        {
            await WriteTableAsync(workbook, ReportTables.Placements(report), bold);
            await WriteTableAsync(workbook, ReportTables.Quantities(report, plan), bold);
        }

        await WriteTableAsync(workbook, ReportTables.TradeOff(report), bold);
        await workbook.FinishAsync();
    }

    private static async Task WriteSummaryAsync(Spreadsheet workbook, Report report, StyleId bold)
    {
        var options = new WorksheetOptions();
        options.Column(2).Width = 100;
        await workbook.StartWorksheetAsync("Summary", options);
        var wrapped = workbook.AddStyle(new Style { Alignment = { WrapText = true } });
        (string, string)[] lines =
        [
            ("Order", report.Title),
            ("Rules", Summary.Rules(report)),
            ("Plan", Summary.Headline(report.Result)),
            ("Proof", Summary.Proof(report)),
            .. report.Result.Warnings.Select(warning => ("Warning", Words.Printable(warning))),
        ];
        foreach (var (label, text) in lines)
        {
            await workbook.AddRowAsync([new XlsxCell(label, bold), new XlsxCell(Fit(text), wrapped)]);
        }
    }

    private static async Task WriteTableAsync(Spreadsheet workbook, ReportTable table, StyleId bold)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        for (int index = 0; index < table.Columns.Length; index++)
        {
            options.Column(index + 1).Width = table.Columns[index] is { Kind: not ColumnKind.Text } column
                ? Math.Max(14, column.Header.Length + 2)
                : 40;
        }

        var styles = Array.ConvertAll(
            table.Columns, column => workbook.AddStyle(new Style { Format = NumberFormat.Custom(column.Pattern) }));
        var cells = new XlsxCell[styles.Length];
        int worksheets = 0;
        await StartAsync();
        foreach (object?[] row in table.Rows)
        {
            if (workbook.NextRowNumber > MostRows)
            {
                await StartAsync();
            }

            for (int index = 0; index < cells.Length; index++)
            {
                cells[index] = row[index] is string text
                    ? new(Fit(text), styles[index])
                    : new((decimal?)row[index], styles[index]);
            }

            await workbook.AddRowAsync(cells);
        }

        async Task StartAsync()
        {
            await workbook.StartWorksheetAsync(
                ++worksheets == 1 ? table.Title : Invariant($"{table.Title} {worksheets}"), options);
            await workbook.AddHeaderRowAsync(Array.ConvertAll(table.Columns, column => column.Header), bold);
        }
    }

    // Excel calls a workbook damaged if a cell has more than 32,767 characters.
    private static string Fit(string text) => Refuse.Shorten(text, longest: 32_000);
}
