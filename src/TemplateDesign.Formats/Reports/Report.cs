namespace TemplateDesign.Formats;

/// <summary>A result beside its order: what text, CSV, the job ticket and the workbook are all written from.</summary>
internal sealed class Report(Order order, SolveResult result)
{
    public Order Order => order;

    public SolveResult Result => result;

    /// <summary>The ticket's slots across, if the user chose them.</summary>
    public int? Columns { get; init; }

    public string Title => string.IsNullOrWhiteSpace(order.Name) ? "Print plan" : Words.Name(order.Name);

    /// <summary>The variations' names, fit to show.</summary>
    public string[] Names => field ??= [.. order.Variations.Select(variation => Words.Name(variation.Name))];

    public List<TemplateGroup> Groups => field ??= TemplateGroup.Of(result.Plan);

    /// <summary>The trade-off's row that the recommended plan comes from.</summary>
    public TradeOffRow? Recommended => field ??=
        Gap.Searched(result) is { } searched ? result.Options.FirstOrDefault(row => Layouts.Same(row.Plan, searched)) : null;

    /// <summary>Where the recommended plan makes less than was ordered overall: its layouts with runs that come closer.</summary>
    public Plan? Balanced =>
        result.Plan is { } plan && plan.Variations.Sum(variation => variation.Made - variation.Ordered) < 0
        && Recommended?.BalancedPlan is { } balanced && balanced.TotalDeviation < plan.TotalDeviation ? balanced : null;
}
