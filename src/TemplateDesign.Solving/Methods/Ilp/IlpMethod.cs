using TemplateDesign.Solving.Improving;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods.Ilp;

/// <summary>One of the paper's heuristics, which plan each group alone.</summary>
internal abstract class IlpMethod : Method
{
    public override void Validate(Order order)
    {
        if (order.Templates is not null
            && order.Variations.Where(variation => variation.Quantity > 0).DistinctBy(variation => variation.Group).Count() > 1)
        {
            throw new OrderException(
                "templates",
                "The methods sequential-ilp and pool-ilp cannot share this out over several groups. "
                + "Remove it, or use auto or cp.");
        }
    }
}

internal sealed class SequentialIlpMethod : IlpMethod
{
    public override void Validate(Order order)
    {
        base.Validate(order);
        if (order.MaxTemplatesPerVariation < (order.Templates ?? int.MaxValue))
        {
            throw new OrderException(
                "maxTemplatesPerVariation",
                "The method sequential-ilp cannot honour this, as it leaves part of a quantity to later templates. "
                + "Remove it, or use auto, cp or pool-ilp.");
        }
    }

    public override Draft? Improve(UnitContext work, Goal goal, Draft? from) =>
        SequentialIlp.Solve(work.Order, work.Problem, work.Budget);
}

internal sealed class PoolIlpMethod : IlpMethod
{
    public override Draft? Improve(UnitContext work, Goal goal, Draft? from) =>
        PoolIlp.Solve(work.Order, work.Problem, work.Budget);
}
