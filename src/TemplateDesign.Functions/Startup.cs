using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using TemplateDesign.Functions.Jobs;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions;

/// <summary>Makes the containers on a developer's machine, so that a first upload finds one. In Azure, Bicep has.</summary>
internal sealed class Startup(StorageAccount account, Containers containers, ILogger<Startup> logger) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            if (account.Identity is null)
            {
                await containers.CreateAsync();
            }
        }
        catch (Exception error) when (Outage.Explains(error))
        {
            // The sweep makes them once storage is there.
            logger.Unhealthy(error, "storage");
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
