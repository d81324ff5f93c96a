using Azure;
using Azure.Identity;
using Grpc.Core;

namespace TemplateDesign.Functions.Storage;

internal static class Outage
{
    /// <summary>Whether the error came from reaching storage or the task hub, so that trying again later may work.</summary>
    public static bool Explains(Exception error) => error switch
    {
        AggregateException retries => retries.InnerExceptions.All(Explains),
        _ => error is RequestFailedException or AuthenticationFailedException or RpcException
            or IOException or OperationCanceledException,
    };
}
