using TemplateDesign.Solving.Improving;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Benchmarks;

/// <summary>
/// What each heuristic wins. The improver runs alone, with all of them and then without each that had a win. It counts effort,
/// not time, so the table is the same on any machine.
/// </summary>
internal static class Ablation
{
    public static readonly string[] Families = ["shop", "large", "huge", "planted", "tight"];

    private const int Seeds = 3, LongUnits = 3;

    public static void Print(Settings settings)
    {
        string[] families = [.. Families.Where(settings.Includes)];
        long effort = (long)(settings.Cap * 1_000 * Budget.Millisecond);
        var orders = families.SelectMany(family => Enumerable.Range(1, Seeds).SelectMany(seed =>
            OrdersOf(family, seed).Select(order => (Family: family, Order: order with { Seed = seed }))));
        var trials = orders.AsParallel().Select(one => Trial.Of(one.Family, one.Order, effort)).ToList();
        Markdown.Table(
            "Heuristics",
            $"{trials.Count} orders from {Seeds} seeds, with an effort of {settings.Cap} s each. A family's column says how much "
            + "worse its plans are without the heuristic, on average, in cost or else in templates, and how many are lost.",
            ["Heuristic", "Calls", "Wins", .. families]);
        foreach (var heuristic in Enum.GetValues<Heuristic>())
        {
            Markdown.Row(
            [
                $"{heuristic}",
                $"{trials.Sum(trial => trial.Portfolio[heuristic].Calls):N0}",
                $"{trials.Sum(trial => trial.Portfolio[heuristic].Wins):N0}",
                .. families.Select(family => Loss(trials.FindAll(trial => trial.Family == family), heuristic, effort)),
            ]);
        }
    }

    private static string Loss(List<Trial> trials, Heuristic off, long effort)
    {
        var ratios = trials.Where(trial => trial.Score is not null && trial.Portfolio[off].Wins > 0).AsParallel()
            .Select(trial => Trial.Of(trial.Family, trial.Order, effort, off).Score / trial.Score).ToList();
        int lost = ratios.Count(ratio => ratio is null);
        string mean = $"{ratios.Sum(ratio => ratio - 1) / trials.Count:0.00%}";
        return ratios is [] ? Markdown.Nothing : lost > 0 ? $"{mean}, {lost} lost" : mean;
    }

    private static IEnumerable<Order> OrdersOf(string family, int seed)
    {
        return family switch
        {
            "shop" => ShopOrders.Trades.Select(trade => ShopOrders.Of(trade, seed)),
            "large" =>
            [
                Any(1_000, 12) with { Costs = new(150, 0.25m) },
                Any(500, 12) with { OverPercent = 2 },
                Any(500, 24) with { OverPercent = 5, MaxVariationsPerTemplate = 4 },
                Any(300, 12) with { OverPercent = 5, MaxRun = 5_000 },
            ],
            "huge" =>
            [
                Any(10_000, 12) with { Costs = new(150, 0.25m) },
                Any(5_000, 1_000) with { OverPercent = 2 },
                Any(5_000, 1_000) with { OverPercent = 10, MaxRun = 100 },
                Any(2_000, 12) with { OverPercent = 0.02m },
            ],
            "planted" =>
            [
                PlantedOrder.Of(Rules.Overs | Rules.TemplatesPerVariation, variations: 300, seed, isExact: true).Order,
                Planted(Rules.TemplatesPerVariation),
                Planted(Rules.MinRun),
                Planted(Rules.VariationsPerTemplate),
                Planted(Rules.Inks),
                Planted(Rules.TemplatesPerVariation | Rules.MinRun | Rules.RunMultiple),
            ],
            _ =>
            [
                Any(60, 8) with { OverPercent = 0, AllowBlankSlots = true },
                Any(60, 8) with { OverPercent = 0.2m },
                Any(60, 24) with { OverPercent = 3, MaxVariationsPerTemplate = 4 },
                Any(80, 12) with { OverPercent = 1, MinRun = 1_000, RunMultiple = 50, MaxTemplatesPerVariation = 2 },
                Any(80, 12) with { OverPercent = 2, MinRun = 1_000, MaxTemplatesPerVariation = 1 },
            ],
        };

        Order Any(int variations, int slots) => RandomOrders.Of(variations, slots, largest: 100_000, seed);

        Order Planted(Rules rules) => PlantedOrder.Of(rules | Rules.Overs, variations: 80, seed).Order with { Costs = null };
    }

    /// <summary>One order improved as the planner would: a short unit for the first plan, and then long ones.</summary>
    private sealed record Trial(string Family, Order Order, Portfolio Portfolio, decimal? Score)
    {
        public static Trial Of(string family, Order order, long effort, Heuristic? off = null)
        {
            var (problem, improver) = (Problem.Of(order), new Improver(new(), off));
            var goal = Goal.Of(order, Limits.Templates) with { FewestTemplates = CountingBounds.FewestUnderSharing(problem) };
            Draft? plan = null;
            for (int unit = 0; unit <= LongUnits; unit++)
            {
                var budget = new Budget(unit == 0 ? Budget.Millisecond : effort / LongUnits);
                plan = improver.Improve(problem, goal, plan, (100 * order.Seed) + unit, budget);
            }

            var costs = order.Costs ?? new(1, 0);
            decimal? score = plan is null ? null : costs.Of(plan.Templates.Length, plan.Total() * problem.Step);
            return new(family, order, improver.Portfolio, score);
        }
    }
}
