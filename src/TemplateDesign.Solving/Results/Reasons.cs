using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Model;
using static System.FormattableString;

namespace TemplateDesign.Solving.Results;

/// <summary>Says why there is no plan, and what to loosen.</summary>
internal static class Reasons
{
    /// <param name="order">With its assumed limit, if that holds.</param>
    /// <param name="parts">That order's.</param>
    /// <param name="snapshot">One without a plan.</param>
    /// <param name="rows">The trade-off.</param>
    /// <param name="timeLeft">The seconds that are left for trying changes.</param>
    public static (string Reason, List<Remedy> Remedies) ForNoPlan(
        Order order, List<Part> parts, SolveSnapshot snapshot, IReadOnlyList<TradeOffRow> rows, Func<double> timeLeft)
    {
        string? counted = ByCounting(parts);
        if (counted is null && snapshot.EnoughTemplates > Limits.Templates && order.Templates is null)
        {
            return (Invariant($"Runs this short took {snapshot.EnoughTemplates:N0} templates in the best plan found, ")
                + Invariant($"and a plan can list {Limits.Templates:N0}. Raise maxRun, or split the order."), []);
        }

        List<Remedy> remedies = [];
        if (snapshot.EnoughTemplates is { } enough and <= Limits.Templates)
        {
            remedies.Add(Remedies.MoreTemplates(enough));
        }

        if (rows.FirstOrDefault(row => row.Templates == order.Templates)?.RelaxedPlan is { } relaxed)
        {
            remedies.Add(Remedies.HigherLimits(order, relaxed));
        }

        if (remedies.Count == 0 && (counted is not null || snapshot.Status == SolveStatus.Infeasible))
        {
            remedies = Remedies.Find(order, timeLeft);
        }

        string cause = counted ?? TooFewTemplates(order, parts, timeLeft) ?? NoneFound(order, snapshot.Status);
        var advice = remedies.Count == 0 && counted is null
            ? [Remedies.ListRules(order)]
            : remedies.ConvertAll(one => one.Sentence);
        return (string.Join(' ', [cause, .. advice]), remedies);
    }

    /// <summary>What counting shows about the first group that no die can print.</summary>
    private static string? ByCounting(List<Part> parts)
    {
        foreach (var group in parts.GroupBy(part => part.Group, (_, dies) => dies.ToList()))
        {
            var reasons = group.ConvertAll(part => CountingBounds.WhyInfeasible(part.Order, part.Problem));
            if (!reasons.Contains(null))
            {
                string where = group[0].GroupName is { } name ? $"In the group \"{name}\": " : "";
                string die = reasons.Distinct().Count() > 1 ? $"No die will do. On \"{group[0].Die!.Name}\": " : "";
                return where + die + reasons[0];
            }
        }

        return null;
    }

    /// <summary>Where counting alone passes the cap on templates: the rules that raise the count.</summary>
    private static string? TooFewTemplates(Order order, List<Part> parts, Func<double> timeLeft)
    {
        if (order.Templates is not { } allowed || (Count(parts) is var fewest && fewest <= allowed))
        {
            return null;
        }

        (string Rule, Order Without)[] rules =
        [
            ("maxRun", order with { MaxRun = null }),
            ("maxInks", order with { MaxInks = null }),
            ("maxVariationsPerTemplate", order with { MaxVariationsPerTemplate = null }),
        ];
        var binding = rules.Where(rule => rule.Without != order && timeLeft() > 0 && Count(Part.Of(rule.Without)) < fewest)
            .Select(rule => rule.Rule).ToList();
        string needing = parts[^1].Group == 0 ? "The variations" : Invariant($"The {parts[^1].Group + 1:N0} groups");
        string under = binding.Count == 0 ? "" : $" under {string.Join(" and ", binding)}";
        return Invariant($"{needing} need at least {fewest:N0} templates{under}, and the order allows {allowed:N0}.");
    }

    private static long Count(List<Part> parts) => Whole.Sum(CountingBounds.FewestByGroup(parts));

    private static string NoneFound(Order order, SolveStatus status)
    {
        string within = order.Templates is { } most ? Invariant($" with at most {most:N0} template{(most == 1 ? "" : "s")}") : "";
        return status == SolveStatus.Infeasible ? $"No plan{within} keeps every rule."
            : Method.Of(order.Method).Proves
                ? $"No plan{within} was found. Allow more time, or loosen the order."
            : $"This heuristic found no plan{within}. Try the method auto.";
    }
}
