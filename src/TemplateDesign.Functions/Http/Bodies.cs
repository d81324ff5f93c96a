using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Http;

/// <summary>Request and response bodies, in the shapes that the readers and writers of files take.</summary>
internal static class Bodies
{
    public static Task<ReadOnlyMemory<byte>> ReadFileAsync(this HttpRequest request, int limit)
    {
        if (request.MediaType()?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new RequestException(
                StatusCodes.Status415UnsupportedMediaType,
                "Content-Type",
                "This is a form. Send the file itself as the body, as curl does with --data-binary @order.csv.");
        }

        // The file's own limit applies instead of the server's, and its message says what to do.
        if (request.HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } server)
        {
            server.MaxRequestBodySize = null;
        }

        return Intake.ReadAsync(request.Body, limit, request.HttpContext.RequestAborted);
    }

    public static string? MediaType(this HttpRequest request) => request.ContentType?.Split(';')[0].Trim();

    /// <summary>The writers are synchronous. Letting them block is what keeps a plan of many megabytes out of memory.</summary>
    public static void Stream(this HttpResponse response, string mediaType, Action<Stream> write)
    {
        response.HttpContext.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        response.ContentType = mediaType;
        write(response.Body);
    }
}
