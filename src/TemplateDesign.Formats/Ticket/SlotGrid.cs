namespace TemplateDesign.Formats;

/// <summary>Draws each template as its grid of slots, with its run and a key.</summary>
internal sealed class SlotGrid(StreamWriter html, Report report)
{
    // Past either of these a variation's slots are drawn as blocks, so the page grows with the placements, not the slots.
    private const int MostSingleSlots = 150;
    private const int MostSingleSlotsInAll = 30_000;

    // Past this a slot has room for a number only.
    private const int MostNamedColumns = 12;
    private const int MostHalfPageColumns = 4;

    private readonly int slots = report.Order.Slots;
    private readonly int columns = Math.Min(report.Order.Slots, report.Columns ?? NaturalColumns(report.Order.Slots));

    private bool InBlocks => slots > MostSingleSlots || slots * report.Groups.Count > MostSingleSlotsInAll;

    public void WriteAll()
    {
        string style = (columns <= MostHalfPageColumns ? " half" : "") + (columns > MostNamedColumns ? " fine" : "");
        html.WriteLine(Invariant($"<div class=\"templates{style}\" style=\"--columns:{columns}\">"));
        foreach (var group in report.Groups)
        {
            html.WriteLine(
                $"<section class=\"template\">\n<h3><span>{group.Heading}</span> <span>Run {group.RunText}</span></h3>");
            WriteGrid(group);
            WriteKey(group);
            html.WriteLine("</section>");
        }

        html.WriteLine("</div>");
    }

    /// <summary>The squarest grid that the slots fill or, if that is a long strip, the squarest with a short last row.</summary>
    private static int NaturalColumns(int slots)
    {
        int square = (int)Math.Ceiling(Math.Sqrt(slots));
        int divisor = Enumerable.Range(square, slots).First(across => slots % across == 0);
        return divisor <= Math.Max(7, 2 * square) ? divisor : square;
    }

    private void WriteGrid(TemplateGroup group)
    {
        html.Write("<div class=\"grid\">");
        int position = 0;
        bool shaded = false;
        foreach (var (variation, count) in group.Placements)
        {
            string label = columns > MostNamedColumns ? Invariant($"<b>{variation + 1}</b>") : Label(variation);
            WriteSlots(ref position, count, shaded ? "slot shaded" : "slot", label);
            shaded = !shaded;
        }

        WriteSlots(ref position, group.Blanks(slots), "slot blank", columns > MostNamedColumns ? "" : "<span>blank</span>");
        html.WriteLine("</div>");
    }

    // As blocks, there are three at most: the rest of a row, whole rows, and the start of a row.
    private void WriteSlots(ref int position, int count, string style, string label)
    {
        while (count > 0)
        {
            int across = InBlocks ? Math.Min(count, columns - (position % columns)) : 1;
            int down = InBlocks && across == columns ? count / columns : 1;
            int size = across * down;
            html.Write(size == 1
                ? $"<div class=\"{style}\">{label}</div>"
                : Invariant(
                    $"<div class=\"{style}\" style=\"grid-area:span {down}/span {across}\">{label}<i>{size} slots</i></div>"));
            position += size;
            count -= size;
        }
    }

    private string Label(int variation) =>
        Invariant($"<b>#{variation + 1}</b><span>{JobTicket.Escape(report.Names[variation])}</span>");

    private void WriteKey(TemplateGroup group)
    {
        html.Write("<ul class=\"key\">");
        foreach (var (variation, count) in group.Placements)
        {
            html.Write(Invariant($"<li>{Label(variation)}<i>× {count}</i></li>"));
        }

        html.WriteLine(
            group.Blanks(slots) is > 0 and var blanks
                ? Invariant($"<li><b></b><span>blank</span><i>× {blanks}</i></li></ul>")
                : "</ul>");
    }
}
