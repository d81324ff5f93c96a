namespace TemplateDesign.Solving.Methods;

/// <summary>The old way to <see cref="IMethod.Validate"/>, until its caller has moved.</summary>
internal static class MethodRules
{
    public static void Validate(Order order) => IMethod.Of(order.Method).Validate(order);
}
