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
    private readonly Option<string[]> _degrees;

    public EmitCommand()
        : base("emit", "The generated C#.", values: null)
    {
        _name = Option<string>("--class", "The name of the class. The default is Equation.", "name");
        _unknowns = Option<string>("--for", "The unknowns of its Spectrum, as in R,E.", "names");
        _degrees = Option<string[]>("--degree", "The degrees to unroll: 2, 0:4 or 0,2,4. The default is 0:4.", "m");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "\"x y'' + (b - x) y' - a y = 0\" --class Kummer --out Kummer.cs",
    ];

    protected override bool NeedsKernel => false;

    protected override Declaration Declare(ParseResult line, Declaration declaration) =>
        declaration with
        {
            SolveFor = line.GetValue(_unknowns),
            Degrees = DegreeList.Read(line.GetValue(_degrees)) is { Length: > 0 } degrees ? new(degrees) : null,
        };

    protected override void Run(Request request)
    {
        string name = request.Line.GetValue(_name) ?? "Equation";
        if (!SyntaxFacts.IsValidIdentifier(name))
            throw new InputException("--class needs a C# identifier.", name, 0, name.Length);

        using var destination = Open(request);
        destination.WriteLines(request.Equation.Compiled.Source(Target.ForClass(name), request.Shell.Cancellation).TrimEnd());
        destination.Commit();
    }
}
