namespace TemplateDesign.Benchmarks;

/// <summary>What each width gains on proofs of half a minute or more, by a <see cref="Simulation"/>.</summary>
internal static class VirtualTime
{
    // The cores are slow, so that a proof of a minute takes only seconds to simulate. A slice takes the service's usual 2 s.
    private static readonly Simulation Service = new(Slice: 400, Slowdown: 5, Hop: 100);

    private static readonly (string Name, Order Order)[] Orders =
    [
        ("four-templates", RandomOrders.Of(40, 48, 100_000, seed: 1) with { Templates = 4 }),
        ("labels-1", ShopOrders.Of("labels", 1)),
        ("labels-3", ShopOrders.Of("labels", 3)),
        ("labels-4", ShopOrders.Of("labels", 4)),
    ];

    /// <summary>Names of orders, and widths. Naming none of either kind picks all of that kind.</summary>
    public static readonly string[] Parts = [.. Orders.Select(order => order.Name), "1", "2", "4", "8", "16", "32"];

    public static void Print(Settings settings)
    {
        var widths = settings.Parts.Where(part => char.IsDigit(part[0])).ToList();
        var names = settings.Parts.Except(widths).ToList();
        Markdown.Table(
            "Fan-out in virtual time",
            $"A simulation. A unit takes {Service.Slowdown} times its counted effort, and {Service.Hop} ms more for its trip "
            + "through the queues. Work includes the whole of each unit that the service would have stopped.",
            "Order", "Width", "Status", "Units", "Work", "Time", "Speed-up");
        foreach (var (name, order) in Orders.Where(order => names.Count == 0 || names.Contains(order.Name)))
        {
            double? alone = null;
            foreach (int width in (widths.Count > 0 ? widths : [.. Parts[Orders.Length..]]).Select(int.Parse).Order())
            {
                var (status, units, work, time) = Service.Run(order, width);
                alone = width == 1 ? time : alone;
                Markdown.Row(
                    name, $"{width}", $"{status}", $"{units}", Markdown.Time(work / 1000), Markdown.Time(time / 1000),
                    Markdown.Ratio(alone / time));
            }
        }
    }
}
