using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Improving;

/// <summary>Any of the three objectives, as the number of steps that one template is worth.</summary>
/// <param name="TemplatePrice">Steps that it pays to print in order to save a template.</param>
/// <param name="MostTemplates">Above this count, saving a template is worth any number of steps.</param>
internal sealed record Goal(double TemplatePrice, int MostTemplates)
{
    public const double AnyPrice = 1e15;

    public static Goal Of(Order order, int mostTemplates) => Objectives.Of(order) switch
    {
        Objective.Cheapest => new(Math.Min(
            AnyPrice, (double)order.Costs!.PerTemplate / ((double)order.Costs.Sheet * order.RunMultiple)), mostTemplates),
        Objective.FewestSheets => new(0, mostTemplates),
        _ => new(AnyPrice, mostTemplates),
    };

    /// <summary>The steps that it is worth to go from one template count to another; negative for more templates.</summary>
    public double Worth(int from, int to) =>
        ((from - to) * TemplatePrice) + ((Math.Max(from, MostTemplates) - Math.Max(to, MostTemplates)) * AnyPrice);

    public bool Prefers(int templates, long total, int otherTemplates, long otherTotal) =>
        Worth(otherTemplates, templates) + (otherTotal - total) is var gain
            && (gain > 0 || (gain == 0 && templates < otherTemplates));

    public Draft? Better(Draft? first, Draft? second) =>
        first is null
            || (second is not null && Prefers(second.Templates.Length, second.Total(), first.Templates.Length, first.Total()))
            ? second
            : first;
}
