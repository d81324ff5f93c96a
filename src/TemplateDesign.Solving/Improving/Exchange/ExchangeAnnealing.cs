using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving.Exchange;

/// <summary>
/// Simulated annealing over which variations share a template, with relocate, swap, merge and split moves. It minimises
/// Σ runs + price × templates + penalty × Σ weight × violation, and so can pass through invalid plans where valid ones lie far
/// apart. Weights rise where a rule stays broken, as in guided local search (Voudouris and Tsang).
/// </summary>
internal static class ExchangeAnnealing
{
    private static readonly ExchangeParameters Tuning = new();

    /// <summary>The best valid plan that it meets, which may be worse than the start; null if it meets none.</summary>
    public static Draft? Run(Problem problem, Goal goal, Draft start, SplitMix random, Budget budget)
    {
        int count = start.Templates.Length;
        bool wantsFewer = goal.WantsFewerThan(count) && count > goal.Fewest(problem);
        int mostTemplates = wantsFewer ? int.MaxValue : goal.WantsFewerThan(count + 1) ? count : goal.MostTemplates;
        double meanRun = (double)problem.MaterialBound / count, highest = Tuning.HighestPrice * meanRun;
        double price = wantsFewer ? highest : mostTemplates == count ? 0 : Math.Min(goal.TemplatePrice, highest);
        double unit = meanRun + price, length = Math.Max(1, budget.Left), lastValid = 0;
        var plan = new ExchangePlan(problem, start, price, Tuning.PlacementPrice * unit, budget);
        (Draft? best, long bestTotal) = (null, 0);
        while (plan.Count > 0 && !budget.IsOver)
        {
            double done = 1 - (budget.Left / length);
            double temperature = unit * double.Lerp(Tuning.FirstTemperature, Tuning.LastTemperature, done);
            plan.Penalty = unit * Tuning.Penalty * Math.Exp(Tuning.PenaltyGrowth * (done - lastValid));
            for (int moves = Tuning.MovesPerVariation * problem.Count; moves > 0 && !budget.IsOver; moves--)
            {
                budget.Spend(100);
                bool isPossible = Move(problem, plan, mostTemplates, random);
                if (plan.Finish(isPossible, temperature * random.MetropolisThreshold()) && plan.IsValid)
                {
                    lastValid = done;
                    if (best is null || goal.Prefers(plan.Count, plan.Total, best.Templates.Length, bestTotal))
                    {
                        (best, bestTotal) = (plan.ToDraft(), plan.Total);
                        budget.Spend(40L * problem.Count);
                    }
                }
            }

            plan.AdjustWeights();
        }

        return best is not null && problem.Allows(best) ? best : null;
    }

    /// <summary>Begins a random move, and says whether it is possible.</summary>
    private static bool Move(Problem problem, ExchangePlan plan, int mostTemplates, SplitMix random)
    {
        int first = random.Below(plan.Count), second = random.Below(plan.Count), kind = random.Below(100);
        int place = random.Below(plan[first].Count), i = plan[first].Members[place].Variation;
        for (int draws = Tuning.Redraws; draws > 0 && second != first && !Makes(plan[second].Run); draws--)
        {
            second = random.Below(plan.Count);
        }

        plan.Begin(first, second == first ? plan.Count : second);
        var (from, to) = (plan.From, plan.To);
        int others = to.Count;
        if (others == 0 && plan.Count >= mostTemplates)
        {
            return false;
        }

        if (kind < Tuning.SplitPercent)
        {
            double run = others > 0 && random.Below(2) == 0 ? to.Run : from.Run;
            return plan.Split(place, run * (1 + random.Below((int)Math.Min(problem.Slots, from.Members[place].Made / run))));
        }

        plan.Relocate(from, place, to);
        kind -= Tuning.SplitPercent;
        while (kind < Tuning.MergePercent && from.Count > 0)
        {
            plan.Relocate(from, 0, to);
        }

        bool isCrowded = to.Count > Math.Min(problem.Slots, problem.Sharing.MostVariations);
        if (others > 0 && (isCrowded || kind >= Tuning.MergePercent + Tuning.RelocatePercent))
        {
            plan.Relocate(to, random.Below(others), from);
        }

        return true;

        bool Makes(double run) => Math.Ceiling(problem.Least[i] / run) * run <= problem.Most[i];
    }
}

/// <summary>The tuning of <see cref="ExchangeAnnealing"/>. A unit is the mean run plus the price of a template.</summary>
/// <param name="FirstTemperature">The usual rise in cost that is accepted at the start, in units.</param>
/// <param name="LastTemperature">The same at the end.</param>
/// <param name="HighestPrice">The price of a template where only their number matters, in mean runs.</param>
/// <param name="PlacementPrice">For each variation on each template, in units. It keeps needless splits away.</param>
/// <param name="Penalty">For a violation of 1, in units, just after a valid plan.</param>
/// <param name="PenaltyGrowth">The logarithm of what the penalty grows by, if a whole try meets no valid plan.</param>
/// <param name="LeastViolation">The least that a variation over its limit counts. The root of its share over is added.</param>
/// <param name="BlankViolation">What a template counts, times the root of its share of blanks. An ink too many counts 1.</param>
/// <param name="MovesPerVariation">The moves between two changes of the weights.</param>
/// <param name="WeightRise">The factor by which a weight rises.</param>
/// <param name="WeightFall">The share of the way back to 1 that a weight falls.</param>
/// <param name="HighestWeight">No weight rises further.</param>
/// <param name="Redraws">How often a move looks again for a template whose run could make the variation.</param>
/// <param name="SplitPercent">The share of moves that hand over a part of a variation.</param>
/// <param name="MergePercent">The share that hand over a whole template.</param>
/// <param name="RelocatePercent">The share that hand over one variation. The rest swap two.</param>
internal sealed record ExchangeParameters(
    double FirstTemperature = 0.02, double LastTemperature = 0.005, double HighestPrice = 5, double PlacementPrice = 0.02,
    double Penalty = 0.3, double PenaltyGrowth = 8, double LeastViolation = 0.03, double BlankViolation = 0.5,
    int MovesPerVariation = 16, double WeightRise = 1.05, double WeightFall = 0.01, double HighestWeight = 1_000,
    int Redraws = 8, int SplitPercent = 10, int MergePercent = 2, int RelocatePercent = 25);
