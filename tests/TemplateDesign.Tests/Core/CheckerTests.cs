namespace TemplateDesign.Tests.Core;

public class CheckerTests
{
    private static readonly Order Order = new() { Slots = 4, Variations = [new("A", 100), new("B", 250), new("C", 0)] };

    // It makes 100 of A and 260 of B.
    private static readonly Plan Valid = PlanOf(new(50, [2, 2, 0]), new(40, [0, 4, 0]));

    private static readonly Dictionary<string, (Order Order, Plan Plan, string Field, string Says)> Broken = new()
    {
        ["too many templates"] = (Order with { Templates = 1 }, Valid, "templates", "at most 1"),
        ["too few made"] = (Order, PlanOf(new(49, [2, 2, 0]), new(40, [0, 4, 0])), "variations[0]", "at least 100"),
        ["over the tolerance"] = (Order with { OverPercent = 3.9m }, Valid, "variations[1]", "at most 259"),
        ["over the overs cap"] = (Order with { MaxOvers = 9 }, Valid, "variations[1]", "at most 259"),
        ["under minQuantity"] = (WithB(new("B", 250) { MinQuantity = 261 }), Valid, "variations[1]", "at least 261"),
        ["over maxQuantity"] = (WithB(new("B", 250) { MaxQuantity = 259 }), Valid, "variations[1]", "at most 259"),
        ["a slot for a quantity of 0"] = (Order, PlanOf(new(50, [2, 2, 0]), new(50, [0, 3, 1])), "variations[2]", "at most 0"),
        ["spread too widely"] = (Order with { MaxTemplatesPerVariation = 1 }, Valid, "variations[1]", "on 2 templates"),
        ["a blank slot"] = (Order, PlanOf(new(50, [2, 2, 0]), new(50, [0, 3, 0])), "templates[1].slots", "3 of 4"),
        ["an overfull template"] = (Order, PlanOf(new(50, [2, 2, 0]), new(50, [0, 5, 0])), "templates[1].slots", "5 of 4"),
        ["an empty template"] =
            (Order with { AllowBlankSlots = true }, PlanOf([.. Valid.Templates, new(5, [0, 0, 0])]), "templates[2].slots",
                "0 of 4"),
        ["negative slots"] = (Order, PlanOf(new(70, [2, 2, 0]), new(30, [-1, 5, 0])), "templates[1].slots[0]", "negative"),
        ["a short layout"] = (Order, PlanOf(new(50, [2, 2, 0]), new(40, [0, 4])), "templates[1].slots", "2 counts"),
        ["a short run"] = (Order with { MinRun = 41 }, Valid, "templates[1].run", "minRun"),
        ["a run of nothing"] = (Order, PlanOf([.. Valid.Templates, new(0, [4, 0, 0])]), "templates[2].run", "minRun"),
        ["a negative run"] = (Order, PlanOf([.. Valid.Templates, new(-1, [0, 4, 0])]), "templates[2].run", "minRun"),
        ["a long run"] = (Order with { MaxRun = 49 }, Valid, "templates[0].run", "maxRun"),
        ["a run off the multiple"] = (Order with { RunMultiple = 25 }, Valid, "templates[1].run", "runMultiple"),
        ["a run that overflows"] = (Order, PlanOf(new Template(long.MaxValue, [2, 2, 0])), "templates", "too large"),
        ["misstated sheets"] = (Order, Valid with { Sheets = 89 }, "sheets", "add up to 90"),
        ["a misstated cost"] = (Order with { Costs = new(10, 0.5m) }, Valid with { Cost = 65.01m }, "cost", "costs 65"),
        ["misstated made"] = (Order, Stating(new("B", 250, 250)), "variations[1].made", "make 260"),
        ["misstated ordered"] = (Order, Stating(new("B", 260, 260)), "variations[1].ordered", "says 250"),
        ["missing variations"] = (Order, Valid with { Variations = [new("A", 100, 100)] }, "variations", "lists 1"),
    };

    public static TheoryData<string> Kinds => [.. Broken.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_plan_broken_in_one_way_has_that_one_fault(string kind)
    {
        var (order, plan, field, says) = Broken[kind];
        var fault = Assert.Single(Checker.Check(order, plan));
        Assert.Equal(field, fault.Field);
        Assert.Contains(says, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_exactly_on_every_limit_is_valid()
    {
        var order = Order with
        {
            Templates = 2,
            OverPercent = 4,
            MaxOvers = 10,
            MinRun = 40,
            MaxRun = 50,
            RunMultiple = 10,
            MaxTemplatesPerVariation = 2,
            Costs = new(10, 0.50005m),
        };
        Assert.Empty(Checker.Check(order, Stating(new("B", 250, 260)) with { Cost = 65.00m }));
    }

    [Fact]
    public void Blank_slots_are_valid_where_allowed() =>
        Assert.Empty(Checker.Check(Order with { AllowBlankSlots = true }, PlanOf(new(50, [2, 2, 0]), new(50, [0, 3, 0]))));

    [Fact]
    public void Every_fault_is_listed() =>
        Assert.Equal(["variations[0]", "variations[1]"], Checker.Check(Order, PlanOf()).Select(fault => fault.Field));

    [Fact]
    public void An_invalid_order_is_refused() =>
        Assert.Throws<OrderException>(() => Checker.Check(Order with { Slots = 0 }, Valid));

    private static Plan PlanOf(params Template[] templates) =>
        new() { Sheets = templates.Sum(template => template.Run), Templates = templates };

    private static Order WithB(Variation b) => Order with { Variations = [Order.Variations[0], b, Order.Variations[2]] };

    private static Plan Stating(PlannedVariation b) => Valid with { Variations = [new("A", 100, 100), b, new("C", 0, 0)] };
}
