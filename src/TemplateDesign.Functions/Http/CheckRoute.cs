using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using TemplateDesign.Formats;

namespace TemplateDesign.Functions.Http;

/// <summary>Recounts someone else's plan.</summary>
internal static class CheckRoute
{
    [Function("CheckPlan")]
    public static async Task CheckAsync([HttpTrigger(AuthorizationLevel.Function, "post", Route = "checks")] HttpRequest request)
    {
        new Query(request).RefuseRest();

        // A plan lists every variation on every template, so it may be far larger than its order.
        var body = await request.ReadFileAsync(Limits.UnpackedBytes);
        if (body.Length > Limits.UnpackedBytes)
        {
            throw Refuse.LargerThan(Limits.UnpackedBytes);
        }

        request.HttpContext.Response.Stream(ResultFormat.Json.MediaType, PlanCheck.OfRequest(body).WriteJson);
    }
}
