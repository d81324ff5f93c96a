using TemplateDesign.Solving.Methods;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Claims;

/// <summary>What counting shows about one <see cref="Part"/>. Totals are in sheets.</summary>
internal sealed record PartSetup
{
    public required int Group { get; init; }

    /// <summary>What a template and a sheet each add to a plan's score. The lowest score is best.</summary>
    public required Costs Weights { get; init; }

    public required int Variations { get; init; }

    /// <summary>The run multiple.</summary>
    public required long Step { get; init; }

    public required long MaterialBound { get; init; }

    /// <summary>A best plan needs no longer run.</summary>
    public required long LongestRun { get; init; }

    /// <summary>No plan has fewer templates.</summary>
    public required long FewestTemplates { get; init; }

    /// <summary>The most templates that the method can search exactly.</summary>
    public required int SearchableTemplates { get; init; }

    public required UpperBounds Strict { get; init; }

    /// <summary>The same without the upper limits; null when the part has none.</summary>
    public required UpperBounds? Relaxed { get; init; }

    public static PartSetup For(Part part, Method method)
    {
        var problem = part.Problem;
        return new PartSetup
        {
            Group = part.Group,
            Weights = part.Weights,
            Variations = problem.Count,
            Step = problem.Step,
            MaterialBound = problem.MaterialBound * problem.Step,
            LongestRun = CountingBounds.LongestRun(problem) * problem.Step,
            FewestTemplates = part.FewestTemplates,
            SearchableTemplates = method.SearchableTemplates(problem),
            Strict = UpperBoundsOf(part.GroupOrder, problem),
            Relaxed = problem.HasUpperLimits ? UpperBoundsOf(part.GroupOrder, problem.WithoutUpperLimits()) : null,
        };
    }

    private static UpperBounds UpperBoundsOf(Order order, Problem problem)
    {
        long ceiling = CountingBounds.WhyInfeasible(order, problem) is null ? CountingBounds.Ceiling(problem) : 0;
        long templates = Math.Min(ceiling / problem.MinRun, problem.Count * (long)problem.MaxTemplates[0]);
        return new(
            (int)Math.Min(templates, int.MaxValue - 1), Math.Min(ceiling, Problem.Unlimited / problem.Step) * problem.Step);
    }
}

/// <summary>
/// No plan has more templates than this, nor more sheets. Both are 0 when counting shows that there is no plan.
/// </summary>
internal sealed record UpperBounds(int Templates, long Sheets);
