using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using TemplateDesign.Formats;

namespace TemplateDesign.Tests.Formats;

public class JobTicketTests
{
    [Fact]
    public void Each_template_is_a_grid_of_labelled_slots_under_its_run()
    {
        var ticket = Ticket(Examples.ProvedCatfood());
        var second = ticket.QuerySelectorAll(".template")[1];

        Assert.Equal("Template 2 Run 157,143 sheets", second.QuerySelector("h3")!.TextContent);
        Assert.Equal([.. Enumerable.Repeat("Chicken", 2), .. Enumerable.Repeat("Pilchard", 7)], Texts(second, ".slot span"));
        Assert.Equal(
            ["", "Total", "3,665,000", "3,754,287", "+89,287", "+2.44%", ""], Texts(ticket, ".quantities tr:last-child td"));
        Assert.Equal(["1 template", "550,000", "2 templates", "417,143 recommended"], Texts(ticket, "svg text"));
    }

    [Theory]
    [InlineData(9, null, 3)]
    [InlineData(42, null, 7)]
    [InlineData(5, null, 5)]
    [InlineData(23, null, 5)]
    [InlineData(9, 2, 2)]
    [InlineData(9, 50, 9)]
    public void The_grid_is_as_wide_as_asked_or_near_square(int slots, int? asked, int columns) =>
        Assert.Equal(
            $"--columns:{columns}", Ticket(Filled(slots, [slots]), asked).QuerySelector(".templates")!.GetAttribute("style"));

    [Fact]
    public void Many_slots_are_drawn_as_blocks_that_tile_the_grid()
    {
        var ticket = Ticket(Filled(200, [3, 150, 1]), columns: 10);

        Assert.Equal(
            ["span 1/span 3", "span 1/span 7", "span 14/span 10", "span 1/span 3", null, "span 1/span 6", "span 4/span 10"],
            ticket.QuerySelectorAll(".slot").Select(slot => slot.GetAttribute("style")?["grid-area:".Length..]));
        Assert.Equal(["× 3", "× 150", "× 1", "× 46"], Texts(ticket, ".key i"));
    }

    [Fact]
    public void Names_stay_text_and_nothing_is_loaded()
    {
        string[] names = ["</title><script>alert(1)</script>", "\"><img src=x onerror=alert(1)>"];
        var ticket = Ticket(Examples.Named(names));

        Assert.Empty(ticket.QuerySelectorAll("script, img, link, [src], [href]"));
        Assert.Equal(names, Texts(ticket, ".slot span"));
        Assert.Equal(names, Texts(ticket, ".warning"));
    }

    private static (Order, SolveResult) Filled(int slots, int[] layout)
    {
        Variation[] variations = [.. layout.Select(count => new Variation("A", count))];
        var order = new Order { Slots = slots, AllowBlankSlots = true, Variations = variations };
        return Examples.Proved(order, PlanFigures.Of(order, [new(1, layout)]));
    }

    private static IHtmlDocument Ticket((Order, SolveResult) solved, int? columns = null) =>
        new HtmlParser(new HtmlParserOptions { IsStrictMode = true }).ParseDocument(ResultFormat.Html.Text(solved, columns));

    private static string[] Texts(IParentNode parent, string selector) =>
        [.. parent.QuerySelectorAll(selector).Select(found => found.TextContent)];
}
