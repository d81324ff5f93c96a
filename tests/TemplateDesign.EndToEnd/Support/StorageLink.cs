using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace TemplateDesign.EndToEnd.Support;

/// <summary>Relays a service's connections to Azurite, so that a test can stall one write or cut the whole link.</summary>
internal sealed class StorageLink : IDisposable
{
    private readonly List<TcpListener> listeners = [];
    private volatile CancellationTokenSource up = new();
    private Stall? stall;

    public StorageLink(Azurite azurite)
    {
        foreach (int port in azurite.Ports)
        {
            var listener = new TcpListener(IPAddress.Loopback, 0);
            listener.Start();
            listeners.Add(listener);
            _ = AcceptAsync(listener, port);
        }

        ConnectionString = Azurite.ConnectionStringFor(listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port));
    }

    public string ConnectionString { get; }

    /// <summary>
    /// Completes when a unit's report is on its way to storage, where it never arrives. Its job cannot end meanwhile.
    /// </summary>
    public Task StallReportOf(int unit)
    {
        stall = new(
            new Regex($@"^PUT \S+units(/|%2F){999_999_999 - unit}-"), new(TaskCreationOptions.RunContinuationsAsynchronously));
        return stall.Reached.Task.WaitAsync(Eventually.Patience);
    }

    /// <summary>Drops every connection, and each new one until <see cref="Restore"/>.</summary>
    public void Cut() => up.Cancel();

    public void Restore() => up = new();

    public void Dispose()
    {
        up.Cancel();
        listeners.ForEach(listener => listener.Dispose());
    }

    private async Task AcceptAsync(TcpListener listener, int port)
    {
        while (true)
        {
            _ = RelayAsync(await listener.AcceptTcpClientAsync(), port, up.Token);
        }
    }

    private async Task RelayAsync(TcpClient accepted, int port, CancellationToken cut)
    {
        using TcpClient client = accepted, server = new() { NoDelay = true };
        client.NoDelay = true;
        await server.ConnectAsync(IPAddress.Loopback, port, cut);
        await Task.WhenAny(
            SendAsync(client.GetStream(), server.GetStream(), cut), server.GetStream().CopyToAsync(client.GetStream(), cut));
    }

    private async Task SendAsync(Stream from, Stream to, CancellationToken cut)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer, cut) is > 0 and var count)
        {
            if (stall is { } armed && armed.Request.IsMatch(Encoding.ASCII.GetString(buffer, 0, Math.Min(count, 300)))
                && armed.Reached.TrySetResult())
            {
                await Task.Delay(Timeout.Infinite, cut);
            }

            await to.WriteAsync(buffer.AsMemory(0, count), cut);
        }
    }

    private sealed record Stall(Regex Request, TaskCompletionSource Reached);
}
