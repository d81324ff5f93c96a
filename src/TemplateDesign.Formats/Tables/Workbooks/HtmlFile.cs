using System.Globalization;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;
using TemplateDesign.Formats.Tables.Cells;

namespace TemplateDesign.Formats.Tables.Workbooks;

/// <summary>
/// The tables of a web page, which many ERP systems export under the name of a workbook. They make one worksheet, as they do in
/// Excel. Tokens are read and no tree is built, so any depth of nesting takes linear time.
/// </summary>
internal sealed class HtmlFile
{
    private readonly TableBuilder table = new();

    /// <summary>For each column, the last row that a cell above reaches down to.</summary>
    private readonly int[] covered = new int[Table.MostColumns];
    private RichText text = new();
    private int number = 1, column, width = 1, strikes;
    private bool inCell, inRow, inScript, rowIsStruck, cellIsStruck, rowIsHidden;
    private double? value;

    public static Table Read(string html)
    {
        var file = new HtmlFile();
        using var source = new TextSource(html);
        foreach (var token in source.Tokenize(new HtmlTokenizerOptions()).TakeWhile(_ => !file.table.IsFull))
        {
            file.Take(token);
        }

        file.EndRow();
        return file.table.Build();
    }

    private static bool HasStyle(HtmlTagToken tag, string style) =>
        tag.GetAttribute("style").Replace(" ", "").Contains(style, StringComparison.OrdinalIgnoreCase);

    private static int Span(HtmlTagToken tag, string name, int most) =>
        int.TryParse(tag.GetAttribute(name), CultureInfo.InvariantCulture, out int span) ? Math.Clamp(span, 1, most) : 1;

    private void Take(HtmlToken token)
    {
        if (token is not HtmlTagToken tag)
        {
            bool shown = token.Type == HtmlTokenType.Character && !inScript;
            text.Add(shown ? token.Data : "", strikes > 0 || rowIsStruck || cellIsStruck);
            return;
        }

        bool opens = tag.Type == HtmlTokenType.StartTag;
        switch (tag.Name)
        {
            case "style" or "script" or "title" or "xml":
                inScript = opens;
                break;
            case "s" or "del" or "strike":
                strikes = Math.Max(0, strikes + (opens ? 1 : -1));
                break;
            case "td" or "th" when opens:
                StartCell(tag);
                break;
            case "td" or "th":
                EndCell();
                break;
            case "tr" or "table":
                EndRow();
                (rowIsStruck, rowIsHidden) = (HasStyle(tag, "line-through"), HasStyle(tag, "display:none"));
                number += tag.Name == "table" && !opens ? 1 : 0;
                break;
            case "br" or "p" or "div" or "li" or "h1" or "h2" or "h3" when !inRow:
                EndRow();
                break;
            case "br" or "p" or "div" or "li":
                text.Add(" ", struck: false);
                break;
        }
    }

    private void StartCell(HtmlTagToken tag)
    {
        EndCell();
        while (column < covered.Length && covered[column] >= number)
        {
            column++;
        }

        int height = Span(tag, "rowspan", TableBuilder.MostRows);
        (inRow, inCell, width) = (true, true, Span(tag, "colspan", Table.MostColumns));
        cellIsStruck = HasStyle(tag, "line-through");

        // Excel and LibreOffice keep a number's value beside its text.
        string given = tag.GetAttribute("x:num") + tag.GetAttribute("sdval");
        value = double.TryParse(given, NumberStyles.Float, CultureInfo.InvariantCulture, out double parsed) ? parsed : null;
        if ((height > 1 || width > 1) && column < covered.Length)
        {
            covered.AsSpan(column, Math.Min(width, covered.Length - column)).Fill(number + height - 1);
            table.Merge(number, column, number + height - 1, column + width - 1);
        }
    }

    /// <summary>Text outside any table is a row of its own.</summary>
    private void EndCell()
    {
        var shown = text.ToCell();
        string words = string.Join(' ', shown.Text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        var cell = value is { } exact && Cell.Of(words).IsNumber ? Cell.Of(exact, words) : Cell.Of(words);
        if (inCell || !cell.IsBlank)
        {
            table.Set(column, cell.With(shown.Is(Marks.Struck)));
            column = Math.Min(column + width, Table.MostColumnsAcross);
        }

        (text, inCell, cellIsStruck, value, width) = (new(), false, false, null, 1);
    }

    private void EndRow()
    {
        EndCell();
        table.EndRow(number, rowIsHidden, prose: !inRow);
        (number, column, inRow) = (number + (column > 0 ? 1 : 0), 0, false);
    }
}
