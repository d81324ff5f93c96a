using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;
using TemplateDesign.Solving.Driving;

namespace TemplateDesign.Functions.Http;

/// <summary>Says whether the service can work. It needs no key, so the causes go to the log alone.</summary>
internal sealed class HealthRoute(Containers containers, ILogger<HealthRoute> logger)
{
    private const string Healthy = "healthy";
    private const string Unhealthy = "unhealthy";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    // A library that has loaded stays loaded, so callers cannot make the service solve over and over.
    private static readonly Lazy<Task> NativeProbe = new(() => Task.Run(DrivenOrder.ProbeNativeSolver));

    [Function("GetHealth")]
    public async Task GetAsync(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "health")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var checks = (await Task.WhenAll(
            CheckAsync("storage", containers.Jobs.Container.ExistsAsync()),
            CheckAsync("taskHub", durable.GetInstanceAsync("health")),
            CheckAsync("nativeSolver", NativeProbe.Value))).ToDictionary();
        bool healthy = !checks.ContainsValue(Unhealthy);
        var response = request.HttpContext.Response;
        response.StatusCode = healthy ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        await response.WriteAsJsonAsync(new { Status = healthy ? Healthy : Unhealthy, Checks = checks }, ServiceJson.Options);
    }

    private async Task<(string Part, string Status)> CheckAsync(string part, Task check)
    {
        try
        {
            await check.WaitAsync(Patience);
            return (part, Healthy);
        }
        catch (Exception error)
        {
            logger.Unhealthy(error, part);
            return (part, Unhealthy);
        }
    }
}
