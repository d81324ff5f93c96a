using System.Net;

namespace TemplateDesign.Formats;

/// <summary>A result as one HTML page to print and hand to the press room. It has no scripts and loads nothing.</summary>
internal static class JobTicket
{
    public static void Write(Stream output, Report report)
    {
        using var html = Words.Writer(output);
        WriteTop(html, report);
        if (report.Result.Plan is { } plan)
        {
            html.WriteLine("<h2>Templates</h2>");
            html.WriteLine(
                "<p class=\"note\">Only the number of slots matters: a template's variations may be arranged in any way.</p>");
            new SlotGrid(html, report).WriteAll();
            Write(html, ReportTables.Quantities(report, plan), "quantities");
        }

        if (report.Result.Options.Count > 0)
        {
            html.WriteLine("<section class=\"trade-off\">");
            Write(html, ReportTables.TradeOff(report), "rows");
            TradeOffChart.Write(html, report);
            html.WriteLine("</section>");
        }

        html.WriteLine("</body>\n</html>");
    }

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static void WriteTop(StreamWriter html, Report report)
    {
        using var style = new StreamReader(typeof(JobTicket).Assembly.GetManifestResourceStream("ticket.css")!);
        html.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Job ticket: {Escape(report.Title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <header>
            <p class="kind">Job ticket</p>
            <h1>{Escape(report.Title)}</h1>
            <p class="note">{Escape(Summary.Rules(report))}</p>
            </header>
            <p class="headline">{Escape(Summary.Headline(report.Result))}</p>
            <p>{Escape(Summary.Proof(report))}</p>
            """);
        foreach (string warning in report.Result.Warnings)
        {
            html.WriteLine($"<p class=\"warning\">{Escape(Words.Printable(warning))}</p>");
        }
    }

    private static void Write(StreamWriter html, ReportTable table, string style)
    {
        html.WriteLine($"<h2>{table.Title}</h2>\n<table class=\"{style}\">\n<thead>");
        WriteRow("th", table.Columns.Select(column => column.Header));
        html.WriteLine("</thead>\n<tbody>");
        foreach (object?[] row in table.Rows)
        {
            WriteRow("td", table.Columns.Select((column, index) => column.Show(row[index])));
        }

        html.WriteLine("</tbody>\n</table>");

        void WriteRow(string tag, IEnumerable<string> cells)
        {
            html.Write("<tr>");
            foreach (var (column, text) in table.Columns.Zip(cells))
            {
                html.Write($"<{tag}{(column.Kind == ColumnKind.Text ? " class=\"text\"" : "")}>{Escape(text)}</{tag}>");
            }

            html.WriteLine("</tr>");
        }
    }
}
