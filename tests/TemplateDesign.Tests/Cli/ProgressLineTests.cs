using System.IO.Pipelines;
using System.Text;
using TemplateDesign.Cli;

namespace TemplateDesign.Tests.Cli;

public class ProgressLineTests
{
    [Fact]
    public void With_costs_the_line_is_about_cost() =>
        Assert.Equal("3 templates, cost 200.00, bound 150.00, gap 25%", ProgressLine.Describe(new(0, 3, 1000, 990, 200, 150)));

    [Fact]
    public void The_line_is_drawn_over_and_then_wiped()
    {
        var screen = new Pipe();
        using var reader = new StreamReader(screen.Reader.AsStream(), Encoding.UTF8);
        string shown = "";
        using (var progress = new ProgressLine(screen.Writer.AsStream()))
        {
            progress.Report(new(0, 2, 1000, 990, null, null));
            while (!shown.Contains("2 templates, 1,000 sheets, bound 990, gap 1%"))
            {
                Assert.True(shown.Length < 2000, shown);
                shown += (char)reader.Read();
            }
        }

        screen.Writer.Complete();
        Assert.Matches(@"\A(\r[^\r\n]+)+\r +\r\z", shown + reader.ReadToEnd());
    }
}
