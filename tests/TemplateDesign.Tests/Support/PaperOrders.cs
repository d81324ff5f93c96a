namespace TemplateDesign.Tests.Support;

/// <summary>One of the paper's orders with a template count and tolerances.</summary>
/// <param name="Base">The order, with no rules.</param>
/// <param name="Templates">The most templates to use.</param>
/// <param name="Under">The lower tolerance, in percent.</param>
/// <param name="Over">The upper tolerance, in percent; null for none.</param>
/// <param name="Published">The paper's sheets. This and the optima are null where there is no plan.</param>
/// <param name="InThousands">The fewest sheets when runs are whole thousands, as in the paper.</param>
/// <param name="ToTheSheet">The fewest sheets with any runs.</param>
internal sealed record PaperCase(
    Order Base, int Templates, int Under, int? Over, long? Published, long? InThousands, long? ToTheSheet)
{
    public string Name => $"{Base.Name}-t{Templates}-under{Under}-over{(Over is null ? "Any" : $"{Over}")}";

    /// <summary>The order, with a run multiple of 1000 or 1.</summary>
    public Order ToOrder(long runMultiple) =>
        Base with { Templates = Templates, UnderPercent = Under, OverPercent = Over, RunMultiple = runMultiple };

    public long? Optimum(long runMultiple) => runMultiple == 1 ? ToTheSheet : InThousands;
}

/// <summary>The orders of Proll and Smith (1997), and the cases that they report.</summary>
internal static class PaperOrders
{
    public static Order Catfood { get; } = InThousands("catfood", 9, [250, 255, 260, 500, 500, 800, 1100]);

    public static Order Herbs { get; } = InThousands("herbs", 42,
    [
        60, 60, 70, 70, 70, 70, 70, 70, 70, 80, 80, 80, 80, 90, 90,
        90, 90, 90, 90, 100, 100, 100, 100, 150, 230, 230, 230, 230, 280, 280,
    ]);

    /// <summary>The paper's Table 1 omits one of the eight 150s, which its own bound of 234 needs.</summary>
    public static Order Magazine { get; } = InThousands("magazine", 40,
    [
        50, 53, 55, 60, 85, 90, 100, 100, 105, 110, 137, 140, 140, 140, 150, 150, 150,
        150, 150, 150, 150, 150, 168, 170, 170, 195, 195, 200, 200, 200, 210, 210, 225, 230,
        230, 230, 250, 250, 250, 250, 250, 250, 250, 250, 265, 270, 270, 375, 375, 405,
    ]);

    public static IReadOnlyList<PaperCase> Cases { get; } =
    [
        new(Catfood, 1, 0, null, 550_000, 550_000, 550_000),
        new(Catfood, 2, 0, null, 418_000, 418_000, 417_143),
        new(Catfood, 3, 0, null, 408_000, 408_000, 407_500),
        new(Catfood, 2, 10, null, 376_000, 376_000, 375_429),
        new(Catfood, 3, 10, null, 367_000, 367_000, 366_750),
        new(Herbs, 2, 0, null, 87_000, 87_000, 86_667),
        new(Herbs, 2, 0, 10, null, null, null),
        new(Herbs, 3, 0, 10, 84_000, 84_000, 83_334),
        new(Herbs, 2, 10, 10, 79_000, 79_000, 78_000),
        new(Magazine, 2, 0, null, 268_000, 268_000, 268_000),
        new(Magazine, 3, 0, null, 249_000, 240_000, 240_000),
        new(Magazine, 3, 0, 10, null, null, null),
        new(Magazine, 4, 0, 10, 238_000, 235_000, 234_875),
        new(Magazine, 2, 10, null, 242_000, 242_000, 241_200),
        new(Magazine, 2, 10, 10, null, null, null),
        new(Magazine, 3, 10, 10, 219_000, 218_000, 217_800),
    ];

    public static PaperCase Case(string name) => Cases.Single(paperCase => paperCase.Name == name);

    private static Order InThousands(string name, int slots, int[] quantities) => new()
    {
        Name = name,
        Slots = slots,
        Variations = [.. quantities.Select((quantity, i) => new Variation($"V{i + 1}", quantity * 1000L))],
    };
}
