using PolySolve.Cli.Compilation;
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

    public UserCache? Cache { get; init; }

    public static Shell OfProcess(CancellationToken cancellation) =>
        new(
            !Console.IsInputRedirected ? null
                : OperatingSystem.IsWindows() ? Console.OpenStandardInput()
                : new RedirectedStream(0, cancellation),
            Console.IsOutputRedirected && !OperatingSystem.IsWindows()
                ? new RedirectedStream(1, cancellation)
                : Console.OpenStandardOutput(),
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
        if (HasTerminal)
            ShowProgress(title, work);
        else
            work(_ => { });
    }

    // A method of its own, so that the terminal library is loaded only if it is used.
    private void ShowProgress(string title, Action<Action<double>> work)
    {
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
}
