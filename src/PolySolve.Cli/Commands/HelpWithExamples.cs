using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace PolySolve.Cli.Commands;

/// <summary>Ends a command's help with its examples, and the tool's with the first example of each command.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int code = new HelpAction().Invoke(parseResult);
        var (output, asked) = (parseResult.InvocationConfiguration.Output, parseResult.CommandResult.Command);
        output.WriteLine("Examples:");
        foreach (var command in asked.Subcommands.Prepend(asked).OfType<EquationCommand>())
        {
            foreach (string example in command == asked ? command.Examples : command.Examples.Take(1))
                output.WriteLine($"  polysolve {command.Name} {example}");
        }

        return code;
    }
}
