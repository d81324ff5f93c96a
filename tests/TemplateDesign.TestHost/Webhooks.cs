using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host.Config;

// IWebHookProvider is marked as a preview, yet it is how both extensions register their webhooks.
#pragma warning disable CS0618

namespace TemplateDesign.TestHost;

/// <summary>Delivers Event Grid's requests to the Blob extension. The Durable management webhook is not served.</summary>
internal sealed class Webhooks : IWebHookProvider
{
    private IAsyncConverter<HttpRequestMessage, HttpResponseMessage>? blobs;

    public void AddTo(IServiceCollection services) => services.AddSingleton<IWebHookProvider>(this);

    public Uri GetUrl(IExtensionConfigProvider extension)
    {
        if (extension.GetType().Assembly == typeof(BlobTriggerAttribute).Assembly)
        {
            blobs = (IAsyncConverter<HttpRequestMessage, HttpResponseMessage>)extension;
        }

        return new Uri("http://127.0.0.1/runtime/webhooks/");
    }

    public async Task DeliverBlobEventAsync(HttpContext http)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, http.Request.GetEncodedUrl());
        request.Content = new StreamContent(http.Request.Body);
        request.Headers.Add("aeg-event-type", http.Request.Headers["aeg-event-type"].ToString());
        using var response = await blobs!.ConvertAsync(request, http.RequestAborted);
        http.Response.StatusCode = (int)response.StatusCode;
    }
}
