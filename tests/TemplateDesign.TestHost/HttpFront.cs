using Microsoft.Azure.WebJobs.Host;
using Yarp.ReverseProxy.Forwarder;

namespace TemplateDesign.TestHost;

/// <summary>Routes requests to functions, checks the key, and proxies each to the worker's own web server.</summary>
/// <param name="platform">Has the host that binds a function's other inputs.</param>
/// <param name="workerUrl">Where the worker listens.</param>
/// <param name="key">The one key that opens every function; null to check none, as Core Tools does.</param>
internal sealed class HttpFront(Platform platform, string workerUrl, string? key) : IDisposable
{
    private readonly HttpMessageInvoker client = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });

    public void Map(IEndpointRouteBuilder routes, string prefix, IEnumerable<AppFunction> functions)
    {
        foreach (var function in functions)
        {
            if (function.HttpTrigger is { } trigger)
            {
                routes.MapMethods(
                    $"{prefix}/{(string?)trigger["route"] ?? function.Name}",
                    trigger["methods"]!.Select(method => method.ToString().ToUpperInvariant()),
                    http => CallAsync(function, http));
            }
        }

        // The real host answers a wrong verb with 404, not 405.
        routes.MapFallback("{**path}", () => Results.NotFound());
    }

    public void Dispose() => client.Dispose();

    private async Task CallAsync(AppFunction function, HttpContext http)
    {
        var trigger = function.HttpTrigger!;
        bool open = key is null || (string?)trigger["authLevel"] == "Anonymous";
        if (!open && http.Request.Headers["x-functions-key"] != key && http.Request.Query["code"] != key)
        {
            http.Response.StatusCode = StatusCodes.Status401Unauthorized;
            return;
        }

        var call = new HttpCall(http.Request.RouteValues!, async invocationId =>
        {
            http.Request.Headers["x-ms-invocation-id"] = invocationId;
            await http.RequestServices.GetRequiredService<IHttpForwarder>().SendAsync(http, workerUrl, client);
        });
        try
        {
            await platform.Jobs.CallAsync(
                function.Name, new Dictionary<string, object> { [(string)trigger["name"]!] = call });
        }
        catch (FunctionInvocationException) when (!http.Response.HasStarted)
        {
            http.Response.StatusCode = StatusCodes.Status500InternalServerError;
        }
    }
}
