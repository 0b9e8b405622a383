using System.CommandLine;
using System.Text.Json.Nodes;
using PolySolve.Generator;

namespace PolySolve.Cli.Commands;

/// <summary>Prints what the generator finds. It compiles nothing.</summary>
internal sealed class AnalyzeCommand : EquationCommand
{
    private readonly Option<string[]> _degrees;

    public AnalyzeCommand()
        : base(
            "analyze",
            "Points, exponents, recurrence, closed forms, and the conditions for a polynomial solution.",
            "Then exact values for any of its parameters: a=1/2, b=0.25.",
            [Format.Text, Format.Latex, Format.Json]) =>
        _degrees = Option<string[]>("--degree", "Also give the conditions and coefficients for these degrees: 2, 0:4 or 0,2,4.", "m");

    public override IReadOnlyList<string> Examples =>
    [
        "\"x y'' + (b - x) y' - a y = 0\"",
        "\"x y'' + (b - x) y' - a y = 0\" b=1/2 --degree 0:2",
    ];

    protected override bool NeedsKernel => false;

    protected override Declaration Declare(ParseResult line, Declaration declaration) =>
        declaration with { Degrees = new(DegreeList.Read(line.GetValue(_degrees))) };

    protected override void Run(Request request)
    {
        var values = new Values(request.Arguments, request.Equation.Compiled.Parameters);
        List<string> given = [.. values.Names.Except(values.Missing)];
        if (given.Find(name => values[name].Exact is null) is { } inexact)
            throw new InputException($"analyze takes one real number for {inexact}, such as 1/2. Leave it out to keep it as a symbol.");

        using var destination = Open(request);
        var (equation, cancellation) = (request.Equation.WithValues(values, given).Compiled, request.Shell.Cancellation);
        var analysis = new Analysis(equation.Report(cancellation));
        if (destination.Format == Format.Json)
        {
            destination.WriteJson(new JsonObject
            {
                ["variable"] = equation.Variable,
                ["parameters"] = Json.List(values.Missing, name => name),
                ["topics"] = Json.List(analysis.Topics, topic => new JsonObject
                {
                    ["title"] = topic.Key,
                    ["lines"] = Json.List(topic, line => new JsonObject { ["text"] = line.Text, ["latex"] = line.Latex }),
                }),
            });
        }
        else
        {
            destination.WriteLines(destination.Format == Format.Latex ? analysis.Latex : analysis.Text);
        }

        destination.Commit();
        foreach (var finding in equation.Findings(cancellation).Where(finding => finding.IsWarning))
            request.Shell.Warn(request.Equation.Describe(finding));
    }
}
