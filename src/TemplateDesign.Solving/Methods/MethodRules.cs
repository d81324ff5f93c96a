namespace TemplateDesign.Solving.Methods;

/// <summary>Refuses a rule that the chosen method cannot honour.</summary>
internal static class MethodRules
{
    /// <exception cref="OrderException">The order has such a rule.</exception>
    public static void Validate(Order order)
    {
        if (order.Method == SolveMethod.SequentialIlp && order.MaxTemplatesPerVariation < (order.Templates ?? int.MaxValue))
        {
            throw new OrderException(
                "maxTemplatesPerVariation",
                "The method sequential-ilp cannot honour this, as it leaves part of a quantity to later templates. "
                + "Remove it, or use auto, cp or pool-ilp.");
        }
    }
}
