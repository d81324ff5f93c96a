using TemplateDesign.TestHost.Protocol;

namespace TemplateDesign.TestHost;

/// <summary>
/// A failure in the worker. The Durable extension finds the cause by this type's name and its message's layout.
/// </summary>
internal sealed class RpcException(Thrown? thrown)
    : Exception($"Result: Failure\nType: {thrown?.Type}\nException: {thrown?.Message}\nStack: {thrown?.Stack}")
{
    public static void ThrowUnlessSuccess(Verdict verdict)
    {
        if (verdict.Kind != Verdict.Types.Kind.Success)
        {
            throw new RpcException(verdict.Thrown);
        }
    }
}
