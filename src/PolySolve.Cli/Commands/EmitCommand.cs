using System.CommandLine;
using Microsoft.CodeAnalysis.CSharp;
using PolySolve.Generator;
using PolySolve.Generator.Emit;

namespace PolySolve.Cli.Commands;

/// <summary>Prints the file that the attribute would generate.</summary>
internal sealed class EmitCommand : EquationCommand
{
    private readonly Option<string> _name;
    private readonly Option<string> _unknowns;
    private readonly Option<int[]> _degrees;

    public EmitCommand()
        : base("emit", "The generated C#.", takesValues: false)
    {
        _name = Option<string>("--class", "The name of the class. The default is Equation.", "name");
        _unknowns = Option<string>("--for", "The unknowns of its Spectrum, as in R,E.", "names");
        _degrees = Option<int[]>("--degree", "A degree to unroll. It may be repeated; the default is 0 to 4.", "m");
    }

    protected override Declaration Declare(ParseResult line, Declaration declaration) =>
        declaration with
        {
            SolveFor = line.GetValue(_unknowns),
            Degrees = line.GetValue(_degrees) is { Length: > 0 } degrees
            ? new(degrees)
            : null
        };

    protected override void Run(Request request)
    {
        string name = request.Line.GetValue(_name) ?? "Equation";
        if (!SyntaxFacts.IsValidIdentifier(name))
            throw new InputException("--class needs a C# identifier.", name, 0, name.Length);

        using var destination = Open(request);
        destination.WriteLines(request.Equation.Source(Target.ForClass(name), request.Shell.Cancellation).TrimEnd());
        destination.Commit();
    }
}
