using System.Runtime.InteropServices;

namespace TemplateDesign.Cli;

/// <summary>Turns Ctrl-C, and a request to terminate, into cancellation, so that the best plan is still written.</summary>
internal sealed class Interrupt : IDisposable
{
    // A wrapper such as `dotnet run` passes on the signal that the terminal has already sent, so one key press can arrive twice.
    private const int EchoMilliseconds = 500;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt, terminate;
    private long firstSignal;

    public Interrupt()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
    }

    public CancellationToken Token => source.Token;

    // The source holds no timer or handle, and a signal in flight may still use it.
    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    // A later signal ends the process at once.
    private void Handle(PosixSignalContext context)
    {
        long now = Environment.TickCount64;
        Interlocked.CompareExchange(ref firstSignal, now, 0);
        context.Cancel = now - firstSignal < EchoMilliseconds;
        source.Cancel();
    }
}
