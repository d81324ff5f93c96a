using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host.Config;

// IWebHookProvider is marked as a preview, yet it is how both extensions register their webhooks.
#pragma warning disable CS0618

namespace TemplateDesign.TestHost;

/// <summary>Delivers Event Grid's requests to the Blob extension, and an operator's to the Durable extension.</summary>
internal sealed class Webhooks : IWebHookProvider
{
    private IAsyncConverter<HttpRequestMessage, HttpResponseMessage>? blobs, durable;

    public void AddTo(IServiceCollection services) => services.AddSingleton<IWebHookProvider>(this);

    public Uri GetUrl(IExtensionConfigProvider extension)
    {
        var handler = (IAsyncConverter<HttpRequestMessage, HttpResponseMessage>)extension;
        if (extension.GetType().Assembly == typeof(BlobTriggerAttribute).Assembly)
        {
            blobs = handler;
            return new Uri("http://127.0.0.1/runtime/webhooks/blobs");
        }

        durable = handler;
        return new Uri("http://127.0.0.1/runtime/webhooks/durabletask");
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("runtime/webhooks/blobs", http => DeliverAsync(http, blobs!));
        routes.MapPost("runtime/webhooks/durabletask/instances/{id}/terminate", http => DeliverAsync(http, durable!));
    }

    private static async Task DeliverAsync(HttpContext http, IAsyncConverter<HttpRequestMessage, HttpResponseMessage> handler)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, http.Request.GetEncodedUrl());
        request.Content = new StreamContent(http.Request.Body);
        request.Headers.Add("aeg-event-type", http.Request.Headers["aeg-event-type"].ToString());
        using var response = await handler.ConvertAsync(request, http.RequestAborted);
        http.Response.StatusCode = (int)response.StatusCode;
    }
}
