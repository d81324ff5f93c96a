using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Middleware;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Http;

/// <summary>Answers whatever an HTTP function throws with a problem document.</summary>
internal sealed class ProblemMiddleware(ILogger<ProblemMiddleware> logger) : IFunctionsWorkerMiddleware
{
    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        if (context.GetHttpContext() is not { } http)
        {
            await next(context);
            return;
        }

        var response = http.Response;
        response.Headers.CacheControl = "no-store";
        response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            await next(context);
        }
        catch (Exception) when (http.RequestAborted.IsCancellationRequested)
        {
            // The caller has gone, and its job goes on without it.
        }
        catch (Exception error) when (!response.HasStarted)
        {
            var problem = Describe(error);
            if (problem.Status >= StatusCodes.Status500InternalServerError)
            {
                logger.RequestFailed(error, context.FunctionDefinition.Name);
            }

            response.Headers.RetryAfter =
                problem.Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable ? "5" : null;
            response.StatusCode = problem.Status;
            response.Headers.ContentDisposition = response.Headers.ContentEncoding = default;
            await response.WriteAsJsonAsync(problem, ServiceJson.Options, ProblemDocument.MediaType);
        }
    }

    private static ProblemDocument Describe(Exception error) => error switch
    {
        // The worker wraps what a function throws.
        AggregateException { InnerExceptions: [var only] } => Describe(only),
        OrderException refused => ProblemDocument.Of(refused),
        RequestException refused => new(refused.Status, refused.Message, [refused.Fault]),
        TooManyJobsException full => new(StatusCodes.Status429TooManyRequests, full.Message, []),
        BadHttpRequestException broken => new(broken.StatusCode, broken.Message, []),
        _ when Outage.Explains(error) =>
            new(StatusCodes.Status503ServiceUnavailable, "Storage cannot be reached. Try again shortly.", []),
        _ => ProblemDocument.Internal("The service met an internal error, which is in its log."),
    };
}

/// <summary>A request that is well formed, but cannot be granted.</summary>
internal sealed class RequestException(int status, string field, string message) : Exception($"{field}: {message}")
{
    public int Status => status;

    public Fault Fault { get; } = new(field, message);
}
