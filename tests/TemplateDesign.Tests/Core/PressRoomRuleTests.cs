using System.Numerics;

namespace TemplateDesign.Tests.Core;

public class PressRoomRuleTests
{
    private static readonly Order Labels = new()
    {
        Dies = [new("small", 2, new(10, 1)), new("large", 4, new(20, 1.5m) { MakeReadySheets = 2 })],
        MaxInks = 3,
        MaxVariationsPerTemplate = 2,
        Variations =
        [
            new("A", 10) { Group = "gloss", Inks = ["K", "Gold"] },
            new("B", 10) { Group = "gloss", Inks = ["K", "White"] },
            new("C", 10) { Group = "gloss", Inks = ["K", "Red", "Gold"] },
            new("D", 10) { PackSize = 6, Id = "D-1" },
        ],
    };

    private static readonly Template
        First = new(5, [2, 2, 0, 0]) { Die = "large", Group = "gloss" },
        Second = new(3, [0, 0, 4, 0]) { Die = "large" },
        Third = new(6, [0, 0, 0, 2]) { Die = "small" };

    public static TheoryData<string, string> Broken => new()
    {
        { "inks", "needs 4 inks" },
        { "variations", "holds 3 variations" },
        { "groups", "mixes groups" },
        { "two dies", "A group has one die" },
        { "no die", "must name one of the order's dies" },
        { "wrong group", "its variations are in no group" },
        { "short of a pack", "at least 12 are needed" },
        { "another die's slots", "fills 4 of 2 slots" },
    };

    [Fact]
    public void A_plan_on_two_dies_is_costed_and_wasted_by_each_die()
    {
        var plan = PlanFigures.Of(Labels, [First, Second, Third]);

        Assert.Empty(Checker.Check(Labels, plan));
        Assert.Equal(20 + 10.5m + 20 + 7.5m + 10 + 6, plan.Cost);
        Assert.Equal(plan.Cost, plan.Variations.Sum(variation => variation.Cost));
        Assert.Equal(2, plan.Waste);
        Assert.Equal(new PlannedVariation("D", 10, 12) { Id = "D-1", Needed = 12, Cost = 16 }, plan.Variations[3]);
    }

    [Theory]
    [MemberData(nameof(Broken))]
    public void The_checker_finds_each_broken_rule(string slip, string words)
    {
        Template[] templates = slip switch
        {
            "inks" => [First, Second with { Slots = [0, 2, 2, 0], Run = 5 }, Third],
            "variations" => [First with { Slots = [1, 2, 1, 0], Run = 10 }, Second, Third],
            "groups" => [First, Second with { Slots = [0, 0, 3, 1], Run = 4 }, Third],
            "two dies" => [First, new(5, [0, 0, 2, 0]) { Die = "small" }, Third],
            "no die" => [First, Second, Third with { Die = null }],
            "wrong group" => [First, Second, Third with { Group = "gloss" }],
            "short of a pack" => [First, Second, Third with { Run = 5 }],
            _ => [First, Second, Third with { Slots = [0, 0, 0, 4] }],
        };
        var plan = new Plan { Templates = templates, Sheets = templates.Sum(template => template.Run) };

        Assert.Contains(Checker.Check(Labels, plan), fault => fault.Message.Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void Tolerances_count_from_what_is_needed_and_a_variation_may_have_its_own()
    {
        var order = new Order { Slots = 1, Variations = [], SpoilagePercent = 2.5m, UnderPercent = 1, OverPercent = 50 };
        var variation = new Variation("A", 990) { PackSize = 100, UnderPercent = 10, OverPercent = 4 };

        Assert.Equal(1025, QuantityRange.Needed(order, variation));
        Assert.Equal(new(923, 1066), QuantityRange.Of(order, variation));
        Assert.Equal(new(923, 1030), QuantityRange.Of(order with { MaxOvers = 5 }, variation));
        Assert.Equal(new(1, 2000), QuantityRange.Of(order, variation with { MinQuantity = 1, MaxQuantity = 2000 }));
    }

    [Fact]
    public void Spoilage_is_rounded_up_exactly()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 2000; trial++)
        {
            long quantity = random.Next(1, 1000) * (long)Math.Pow(10, random.Next(7)), whole = random.Next(20);
            long tail = random.Next(3);
            decimal percent = whole + (tail * 1e-25m);
            BigInteger scale = BigInteger.Pow(10, 27), product = quantity * ((whole * scale / 100) + tail);

            Assert.Equal(
                quantity + (long)((product + scale - 1) / scale),
                QuantityRange.Needed(new Order { Variations = [], SpoilagePercent = percent }, new("A", quantity)));
        }
    }

    [Theory]
    [InlineData("slots")]
    [InlineData("costs")]
    [InlineData("dies")]
    [InlineData("dies[1].name")]
    [InlineData("dies[0].columns")]
    [InlineData("stallSeconds")]
    [InlineData("variations[0].packSize")]
    [InlineData("variations[0].quantity")]
    [InlineData("variations[0].underPercent")]
    [InlineData("variations[0].inks")]
    [InlineData("variations[0].group")]
    public void A_bad_value_is_refused_by_its_field(string field)
    {
        var (die, first) = (Labels.Dies![0], Labels.Variations[0]);
        var order = field switch
        {
            "slots" => Labels with { Slots = 4 },
            "costs" => Labels with { Costs = die.Costs },
            "dies" => Labels with { Dies = [] },
            "dies[1].name" => Labels with { Dies = [die, die] },
            "dies[0].columns" => Labels with { Dies = [die with { Columns = 3 }] },
            "stallSeconds" => Labels with { StallSeconds = 0 },
            "variations[0].packSize" => Labels with { Variations = [first with { PackSize = 0 }] },
            "variations[0].quantity" => Labels with { Variations = [first with { Quantity = Limits.Quantity, PackSize = 7 }] },
            "variations[0].underPercent" => Labels with { Variations = [first with { UnderPercent = 100 }] },
            "variations[0].inks" => Labels with { Variations = [first with { Inks = [" "] }] },
            _ => Labels with { Variations = [first with { Group = "" }] },
        };

        Assert.Equal(field, Assert.Single(Assert.Throws<OrderException>(() => OrderValidator.Validate(order)).Faults).Field);
    }

    [Fact]
    public void Names_that_differ_only_in_case_and_inks_with_no_limit_draw_warnings()
    {
        var order = Labels with { Variations = [.. Labels.Variations, new("E", 1) { Group = "Gloss", Inks = ["gold"] }] };

        Assert.Empty(OrderWarnings.Of(Labels));
        Assert.Collection(
            OrderWarnings.Of(order),
            warning => Assert.Contains("different inks", warning, StringComparison.Ordinal),
            warning => Assert.Contains("different groups", warning, StringComparison.Ordinal));
        Assert.Contains("no maxInks", Assert.Single(OrderWarnings.Of(Labels with { MaxInks = null })), StringComparison.Ordinal);
    }
}
