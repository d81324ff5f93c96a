using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Azure.Functions.Worker;
using TemplateDesign.Functions.Http;

namespace TemplateDesign.Functions.Page;

/// <summary>Serves the estimator's page. Its files hold nobody's order, so they need no key.</summary>
internal static class PageRoutes
{
    // The ticket is shown in a frame, which inherits this policy and has its styles inline.
    private const string Policy =
        "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly FileExtensionContentTypeProvider MediaTypes = new();

    [Function("GetPage")]
    public static Task GetAsync([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "page")] HttpRequest request) =>
        GetFileAsync(request, "index.html");

    [Function("GetPageFile")]
    public static async Task GetFileAsync(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "page/{file}")] HttpRequest request, string file)
    {
        await using var content = typeof(PageRoutes).Assembly.GetManifestResourceStream($"page/{file}");
        if (content is null || !MediaTypes.TryGetContentType(file, out string? mediaType))
        {
            throw new RequestException(StatusCodes.Status404NotFound, "file", "The page has no such file. Open /api/page.");
        }

        var response = request.HttpContext.Response;
        response.ContentType = $"{mediaType}; charset=utf-8";
        response.Headers.ContentSecurityPolicy = Policy;
        await content.CopyToAsync(response.Body);
    }
}
