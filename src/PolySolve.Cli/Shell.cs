using Microsoft.Win32.SafeHandles;
using Spectre.Console;

namespace PolySolve.Cli;

/// <summary>What a command has of the world around it.</summary>
/// <param name="Input">Standard input, or null if it is a terminal.</param>
/// <param name="Output">Standard output.</param>
/// <param name="Error">Standard error.</param>
/// <param name="Variable">Reads an environment variable.</param>
/// <param name="Cancellation">Is set by Ctrl-C.</param>
internal sealed record Shell(Stream? Input, Stream Output, TextWriter Error, Func<string, string?> Variable, CancellationToken Cancellation)
{
    public bool HasTerminal { get; init; }

    public static Shell OfProcess(CancellationToken cancellation) =>
        new(
            Console.IsInputRedirected ? Console.OpenStandardInput() : null,
            OpenOutput(),
            Console.Error,
            Environment.GetEnvironmentVariable,
            cancellation)
        {
            HasTerminal = !Console.IsErrorRedirected,
        };

    public void Warn(string message) => Error.WriteLine("warning: " + message);

    /// <summary>Runs work that reports the fraction done. A terminal shows a bar, or a spinner until the first report.</summary>
    public void WithProgress(string title, Action<Action<double>> work)
    {
        if (!HasTerminal)
        {
            work(_ => { });
            return;
        }

        AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Error) }).Progress().AutoClear(true)
            .Columns(
                new SpinnerColumn(),
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask(title, maxValue: 1).IsIndeterminate();
                work(fraction => task.IsIndeterminate(false).Value = fraction);
            });
    }

    // The console's own stream ignores a closed pipe, so a sweep would run on after its reader had gone.
    private static Stream OpenOutput() =>
        !OperatingSystem.IsWindows() && Console.IsOutputRedirected
            && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0) is { CanSeek: false } pipe
            ? pipe
            : Console.OpenStandardOutput();
}
