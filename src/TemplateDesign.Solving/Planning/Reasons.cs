using TemplateDesign.Solving.Model;
using static System.FormattableString;

namespace TemplateDesign.Solving.Planning;

/// <summary>Says why there is no plan, and what to loosen.</summary>
internal static class Reasons
{
    public static string ForNoPlan(Order order, Problem problem, Standing standing, IReadOnlyList<TradeOffRow> rows)
    {
        if (Obstacles.Find(order, problem) is { } obstacle)
        {
            return obstacle;
        }

        long fewest = Obstacles.FewestTemplates(problem);
        if (fewest > order.Templates)
        {
            string raise = order.MaxRun is null ? "templates" : "templates or maxRun";
            return Invariant($"The variations need the slots of at least {fewest:N0} templates, ")
                + Invariant($"and the order allows {order.Templates:N0}. Raise {raise}.");
        }

        string within = order.Templates is { } most ? Invariant($" with at most {most:N0} template{(most == 1 ? "" : "s")}") : "";
        List<string> parts =
        [
            standing.Status == SolveStatus.Infeasible ? $"No plan{within} keeps every rule."
            : order.Method is SolveMethod.SequentialIlp or SolveMethod.PoolIlp
                ? $"This heuristic found no plan{within}, though one may exist. Try the method auto."
            : $"No plan{within} was found, though one may exist. Allow more time, or loosen the order.",
        ];
        if (standing.EnoughTemplates is { } enough)
        {
            parts.Add(Invariant($"Raise templates to {enough:N0} and there is one."));
        }

        parts.Add(rows.FirstOrDefault(row => row.Templates == order.Templates)?.RelaxedPlan is { } relaxed
            ? Invariant($"Without the upper limits there is a plan of {relaxed.Sheets:N0} sheets; ")
                + Invariant($"overPercent {OverPercent(relaxed):N0} would allow it.")
            : $"Rules to loosen: {string.Join(", ", Rules(order, problem))}.");
        return string.Join(' ', parts);
    }

    private static long OverPercent(Plan plan) =>
        plan.Variations.Where(variation => variation.Ordered > 0)
            .Max(variation => (long)Math.Ceiling(Math.Max(0, variation.Made - variation.Ordered) * 100m / variation.Ordered));

    private static IEnumerable<string> Rules(Order order, Problem problem)
    {
        (bool Applies, string Name)[] rules =
        [
            (order.Templates is not null, "templates"),
            (order.OverPercent is not null, "overPercent"),
            (order.MaxOvers is not null, "maxOvers"),
            (order.Variations.Any(variation => variation.MaxQuantity is not null), "maxQuantity"),
            (true, "underPercent"),
            (order.RunMultiple > 1, "runMultiple"),
            (order.MinRun > 1, "minRun"),
            (order.MaxRun is not null, "maxRun"),
            (order.MaxTemplatesPerVariation is not null, "maxTemplatesPerVariation"),
            (problem.HasUpperLimits && !order.AllowBlankSlots, "allowBlankSlots"),
        ];
        return rules.Where(rule => rule.Applies).Select(rule => rule.Name);
    }
}
