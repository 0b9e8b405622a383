using System.CommandLine;
using System.CommandLine.Help;
using PolySolve.Cli.Commands;

namespace PolySolve.Cli;

/// <summary>Reads the command line, runs the command, and turns each failure into a message and an exit code.</summary>
internal static class Tool
{
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    private const int BrokenPipe = 32;

    public static int Run(string[] args, Shell shell)
    {
        var root = new Command("polysolve", "Linear ODEs with polynomial coefficients: analysis, series, exact states, levels and values.")
        {
            new AnalyzeCommand(), new SeriesCommand(), new SolveCommand(), new LevelsCommand(), new EvalCommand(), new ConnectCommand(),
            new MonodromyCommand(), new EmitCommand(), new HelpOption { Action = new HelpWithExamples() }, new VersionOption(),
        };

        // An equation may start with a minus sign, which must not be read as a bundle of options.
        var line = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
        try
        {
            if (line.Errors.Count > 0)
                throw new InputException($"{string.Join(" ", line.Errors.Select(error => error.Message))} See polysolve --help.");
            if (line.Action is null && line.CommandResult.Command is EquationCommand command)
            {
                command.Run(line, shell);
                return 0;
            }

            using var output = Destination.TextOn(shell.Output);
            return line.Invoke(new() { Output = output, Error = shell.Error });
        }
        catch (OperationCanceledException)
        {
            shell.Error.WriteLine("Stopped. No file was changed.");
            return Interrupted;
        }
        catch (IOException failure) when (failure.HResult == BrokenPipe)
        {
            return Failed;
        }
        catch (Exception failure) when (FileFault.Is(failure)
            || failure is InputException or ArgumentException or NotSupportedException or InvalidOperationException or ArithmeticException)
        {
            shell.Error.WriteLine("error: " + InputException.Cause(failure));
            return FileFault.Is(failure) ? Failed : BadInput;
        }
        catch (OutOfMemoryException)
        {
            shell.Error.WriteLine("error: The result does not fit in memory. Ask for fewer terms, points or degrees.");
            return Failed;
        }
    }
}
