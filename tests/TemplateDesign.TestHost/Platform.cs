using System.Runtime.ExceptionServices;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host.Timers;

namespace TemplateDesign.TestHost;

/// <summary>
/// A listener that loses storage for long enough brings the real host down, and Azure then starts another.
/// This starts the extensions again in the same way, once storage is back.
/// </summary>
/// <param name="build">Makes the extensions, which report their faults to the handler.</param>
internal sealed class Platform(Func<IWebJobsExceptionHandler, IHost> build)
{
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(10);

    private Faults faults = new();

    public IHost Extensions { get; private set; } = null!;

    public IJobHost Jobs => Extensions.Services.GetRequiredService<IJobHost>();

    public Task StartAsync(CancellationToken cancellation)
    {
        Extensions = build(faults = new());
        return Extensions.StartAsync(cancellation);
    }

    /// <summary>Ends only when cancelled. The last extensions are never stopped: the app must survive a kill anyway.</summary>
    public async Task RestartOnFaultsAsync(string storage, CancellationToken cancellation)
    {
        while (true)
        {
            var fault = await faults.First.Task.WaitAsync(cancellation);
            Console.WriteLine($"RESTARTING once storage answers, after: {fault.Message.Split('(')[0]}");
            while (!await AnswersAsync(storage))
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
            }

            await Task.WhenAny(Extensions.StopAsync(LongestStop), Task.Delay(LongestStop, cancellation));
            try
            {
                await StartAsync(cancellation);
                Console.WriteLine("RESTARTED");
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                faults.First.TrySetResult(error);
            }
        }
    }

    private static async Task<bool> AnswersAsync(string storage)
    {
        var both = Task.WhenAll(
            new BlobServiceClient(storage, new() { Retry = { MaxRetries = 0 } }).GetPropertiesAsync(),
            (Task)new QueueServiceClient(storage, new() { Retry = { MaxRetries = 0 } }).GetPropertiesAsync());
        return (await Task.WhenAny(both)).IsCompletedSuccessfully;
    }

    private sealed class Faults : IWebJobsExceptionHandler
    {
        public TaskCompletionSource<Exception> First { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task OnTimeoutExceptionAsync(ExceptionDispatchInfo exceptionInfo, TimeSpan timeoutGracePeriod) =>
            OnUnhandledExceptionAsync(exceptionInfo);

        public Task OnUnhandledExceptionAsync(ExceptionDispatchInfo exceptionInfo)
        {
            First.TrySetResult(exceptionInfo.SourceException);
            return Task.CompletedTask;
        }
    }
}
