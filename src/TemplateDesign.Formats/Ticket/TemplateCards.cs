using TemplateDesign.Formats.Grids;
using TemplateDesign.Formats.Reports;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Ticket;

/// <summary>Draws each template: its run, its setup, its grid and a key.</summary>
internal sealed class TemplateCards(StreamWriter html, Report report, bool signOff)
{
    // Past either of these a variation's slots are drawn as blocks, so the page grows with the placements, not the slots.
    private const int MostSingleSlots = 150;
    private const int MostSingleSlotsInAll = 30_000;

    // Past this a slot has room for a number only.
    private const int MostNamedColumns = 12;
    private const int MostHalfPageColumns = 4;

    // Where the slots have names, a longer key would only repeat the grid.
    private const int LongestSpareKey = 12;

    // A grid with more named rows takes over half a page, so it may run on to the next.
    private const int MostUnbrokenRows = 9;

    // What two lines of a slot's type hold across the page, less what wrapping loses.
    private const int LettersAcross = 220;

    // Identical templates past this many share one line to sign.
    private const int MostSignOffs = 20;

    private readonly bool manySlots = report.Batches.Sum(batch => batch.Die.Slots) > MostSingleSlotsInAll;
    private readonly Dictionary<int, string[]> namesByLength = [];

    public void WriteAll()
    {
        var grids = report.Batches.ConvertAll(batch => Grid.Of(report.Order, batch.Template, report.Options.Columns));
        bool half = grids.TrueForAll(grid => grid.Columns <= MostHalfPageColumns);
        html.WriteLine($"<h2>Templates</h2>\n<div class=\"templates{(half ? " half" : "")}\">");
        foreach (var (batch, grid) in report.Batches.Zip(grids))
        {
            bool named = grid.Columns <= MostNamedColumns, tall = grid.Rows > MostUnbrokenRows * (named ? 1 : 2);
            html.WriteLine($"<section class=\"template{(tall ? " tall" : "")}\">\n<div class=\"plate\">");
            WriteHeading(batch);
            html.Write($"<div class=\"sheet {report.SheetOf(batch.Template).GripperEdge.ToString().ToLowerInvariant()}\">");
            WriteGrid(grid, named ? NamesWithin(LettersAcross / (half ? 2 : 1) / grid.Columns) : null);
            html.WriteLine("<p class=\"gripper\">Gripper edge</p></div>");
            if (signOff)
            {
                WriteSignOff(batch);
            }

            html.WriteLine("</div>");
            if (!named || batch.Placements.Length <= LongestSpareKey)
            {
                WriteKey(batch);
            }

            html.WriteLine("</section>");
        }

        html.WriteLine("</div>");
    }

    private static IEnumerable<GridBlock> SingleSlots(Grid grid) => Grid.FromRows(grid.ToRows()).Blocks;

    private void WriteHeading(TemplateBatch batch)
    {
        html.WriteLine($"<h3><span>{batch.Heading}</span> <span>Run {batch.RunText}</span></h3>");
        var setup = PressSetup.Lines(report.Order, batch.Template, report.SheetOf(batch.Template))
            .Select(line => $"<span>{JobTicket.Escape(line)}</span> ");
        string line = string.Concat(setup) + (batch.MakeReadySheets > 0 ? $"<b>Pull {batch.PullText}</b>" : "");
        if (line != "")
        {
            html.WriteLine($"<p class=\"setup\">{line}</p>");
        }
    }

    private void WriteGrid(Grid grid, string[]? names)
    {
        bool inBlocks = manySlots || grid.Slots > MostSingleSlots;
        var rows = inBlocks ? null : grid.ToRows();
        html.Write(Invariant($"<div class=\"grid{(names is null ? " fine" : "")}\" style=\"--columns:{grid.Columns}\">"));
        foreach (var block in inBlocks ? grid.Blocks : SingleSlots(grid))
        {
            string label = (block.Number, names) switch
            {
                (0, null) => "",
                (0, _) => "<span>blank</span>",
                (_, null) => Invariant($"<b>{block.Number}</b>"),
                _ => Label(block.Number, names),
            };
            string style = block.Number == 0 ? "slot blank" : "slot";
            html.Write(rows is null
                ? Invariant($"<div class=\"{style}\" style=\"grid-area:{Area(block)}\">{label}{Size(block)}</div>")
                : $"<div class=\"{style}{Joins(rows, block)}\">{label}</div>");
        }

        html.WriteLine("</div>");

        static string Area(GridBlock block) =>
            Invariant($"{block.Row + 1}/{block.Column + 1}/span {block.Rows}/span {block.Columns}");

        static string Size(GridBlock block) =>
            block.Rows * block.Columns is > 1 and var slots ? Invariant($"<i>×{slots}</i>") : "";
    }

    /// <summary>The line between copies of one variation is faint, so that each block stands out.</summary>
    private static string Joins(int[][] rows, GridBlock slot) =>
        (slot.Column > 0 && rows[slot.Row][slot.Column - 1] == slot.Number ? " as-left" : "")
        + (slot.Row > 0 && rows[slot.Row - 1][slot.Column] == slot.Number ? " as-above" : "");

    private string[] NamesWithin(int letters) =>
        namesByLength.GetValueOrDefault(letters) ?? (namesByLength[letters] = ShortNames.Of(report.Names, letters));

    private string Label(int number, string[] names) =>
        Invariant($"<b>#{number}</b><span>{JobTicket.Escape(names[number - 1])}</span>")
        + (report.Order.Variations[number - 1].Id is { } id ? $"<small>{JobTicket.Escape(Words.Name(id))}</small>" : "");

    private void WriteSignOff(TemplateBatch batch)
    {
        var labels = batch.Runs.Count is 1 or > MostSignOffs
            ? [""]
            : Enumerable.Range(batch.First, batch.Runs.Count).Select(number => Invariant($"<b>{number}</b>"));
        foreach (string label in labels)
        {
            html.WriteLine($"<p class=\"sign-off\">{label}<span>Good sheets</span><span>Signed</span><span>Date</span></p>");
        }
    }

    private void WriteKey(TemplateBatch batch)
    {
        html.Write("<ul class=\"key\">");
        foreach (var (variation, count) in batch.Placements)
        {
            html.Write(Invariant($"<li>{Label(variation + 1, report.Names)}<i>× {count}</i></li>"));
        }

        html.Write(batch.Blanks > 0 ? Invariant($"<li><b></b><span>blank</span><i>× {batch.Blanks}</i></li>") : "");
        html.WriteLine("</ul>");
    }
}
