using TemplateDesign.Formats;

namespace TemplateDesign.Tests.Formats;

/// <summary>Results made by hand, so that the writers are tested without a search.</summary>
internal static class Examples
{
    public static Order Catfood => OrderFile.Read(File.ReadAllBytes(Files.Sample("catfood.json"))).Order;

    public static (Order Order, SolveResult Result) ProvedCatfood()
    {
        var order = Catfood;
        var plan = PlanFigures.Of(order, [new(260_000, [1, 1, 1, 2, 2, 2, 0]), new(157_143, [0, 0, 0, 0, 0, 2, 7])]);
        var relaxed = PlanFigures.Of(order, [new(550_000, [1, 1, 1, 1, 1, 2, 2])]);
        var (_, result) = Proved(order, plan);
        return (order, result with
        {
            Options = [new() { Templates = 1, Status = SolveStatus.Infeasible, RelaxedPlan = relaxed }, .. result.Options],
        });
    }

    /// <summary>
    /// Costed, unproved, short of the order overall, and with a balanced plan that lists its layouts the other way round.
    /// </summary>
    public static (Order Order, SolveResult Result) UnderProduced()
    {
        var order = new Order
        {
            Slots = 2,
            UnderPercent = 10,
            Costs = new(100, 0.5m) { MakeReadySheets = 20 },
            Variations = [new("A", 2000), new("B", 1000), new("C", 1000), new("None", 0)],
        };
        var plan = PlanFigures.Of(order, [new(900, [2, 0, 0, 0]), new(900, [0, 1, 1, 0])]);
        var balanced = PlanFigures.Of(order, [new(1001, [0, 1, 1, 0]), new(1000, [2, 0, 0, 0])]);
        return (order, new SolveResult
        {
            Status = SolveStatus.Feasible,
            Plan = plan,
            LowerBound = 1790,
            CostLowerBound = 1008,
            Seconds = 0.25,
            Warnings = ["A warning."],
            Options =
                [new() { Templates = 2, Status = SolveStatus.Feasible, LowerBound = 1790, Plan = plan, BalancedPlan = balanced }],
        });
    }

    /// <summary>Two groups on two dies, with inks, packs, spoilage, ids and a reference.</summary>
    public static (Order Order, SolveResult Result) PressRoom()
    {
        var order = new Order
        {
            Name = "Jam labels",
            Reference = "J-77",
            SpoilagePercent = 10,
            MaxInks = 3,
            Dies =
            [
                new("Small", 4, new(100, 0.1m) { MakeReadySheets = 50 }) { Columns = 2 },
                new("Large", 6, new(150, 0.2m) { MakeReadySheets = 100 }) { Columns = 3 },
            ],
            Variations =
            [
                new("Plum", 1900) { Id = "P-1", PackSize = 500, Group = "Gloss", Inks = ["Black", "Violet"] },
                new("Lime", 4000) { Id = "L-2", Group = "Gloss", Inks = ["Black", "Green"] },
                new("Fig", 2000) { Group = "Matt", Inks = ["Black"] },
            ],
        };
        var plan = PlanFigures.Of(
            order,
            [new(1100, [2, 4, 0]) { Die = "Large", Group = "Gloss" }, new(600, [0, 0, 4]) { Die = "Small", Group = "Matt" }]);
        var proved = new DieOption { Die = "Large", Group = "Gloss", Chosen = true, Status = SolveStatus.Optimal, Templates = 1 };
        return (order, Proved(order, plan).Result with
        {
            Reference = order.Reference,
            CostLowerBound = plan.Cost,
            TemplatesLowerBound = 2,
            Dies =
            [
                new() { Die = "Small", Group = "Gloss", Status = SolveStatus.Unknown, CostLowerBound = 400.009m },
                proved with { Sheets = 1100, Cost = 390, CostLowerBound = 390 },
                proved with { Die = "Small", Group = "Matt", Sheets = 600, Cost = 165, CostLowerBound = 165 },
                proved with { Group = "Matt", Chosen = false, Sheets = 367, Cost = 243.4m, CostLowerBound = 243.4m },
            ],
        });
    }

    /// <summary><see cref="UnderProduced"/> with balancing on, so that the plan is not the one searched for.</summary>
    public static (Order Order, SolveResult Result) Balanced()
    {
        var (order, result) = UnderProduced();
        return (order with { Balance = true }, result with { Plan = result.Options[0].BalancedPlan, Unbalanced = result.Plan });
    }

    public static (Order Order, SolveResult Result) Infeasible() => (Catfood, new SolveResult
    {
        Status = SolveStatus.Infeasible,
        Reason = "Allow more templates.",
        Options = [new() { Templates = 1, Status = SolveStatus.Infeasible }],
    });

    /// <summary>One template, with a slot for each name.</summary>
    public static (Order Order, SolveResult Result) Named(params string[] names)
    {
        var order =
            new Order { Name = names[0], Slots = names.Length, Variations = [.. names.Select(name => new Variation(name, 10))] };
        var (_, result) = Proved(order, PlanFigures.Of(order, [new(10, [.. names.Select(_ => 1)])]));
        return (order, result with { Warnings = names });
    }

    public static (Order Order, SolveResult Result) Proved(Order order, Plan plan) => (order, new SolveResult
    {
        Status = SolveStatus.Optimal,
        Plan = plan,
        LowerBound = plan.Sheets,
        Options =
            [new() { Templates = plan.Templates.Count, Status = SolveStatus.Optimal, LowerBound = plan.Sheets, Plan = plan }],
    });
}
