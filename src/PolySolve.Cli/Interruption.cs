using System.Runtime.InteropServices;

namespace PolySolve.Cli;

/// <summary>
/// Turns Ctrl-C or a request to terminate into cancellation. Work that cannot answer, as when it is blocked on a pipe,
/// is ended from here after a moment.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private const string ShowCursor = "\e[?25h";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    private readonly CancellationTokenSource _stop = new();
    private readonly PosixSignalRegistration _interrupt;
    private readonly PosixSignalRegistration _terminate;

    public Interruption() =>
        (_interrupt, _terminate) =
            (PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop));

    public CancellationToken Token => _stop.Token;

    public void Dispose()
    {
        _interrupt.Dispose();
        _terminate.Dispose();
        _stop.Dispose();
    }

    private static void EndProcess()
    {
        Thread.Sleep(Patience);
        AtomicFile.DeleteUnfinished();

        // Standard error may be blocked too. A progress bar hides the terminal's cursor.
        Task.Run(() => Console.Error.WriteLine(Console.IsErrorRedirected ? "Stopped." : ShowCursor + "Stopped.")).Wait(Patience);
        Environment.Exit(Tool.Interrupted);
    }

    private void Stop(PosixSignalContext signal)
    {
        // A second signal ends the process at once.
        signal.Cancel = !_stop.IsCancellationRequested;
        _stop.Cancel();
        new Thread(EndProcess) { IsBackground = true }.Start();
    }
}
