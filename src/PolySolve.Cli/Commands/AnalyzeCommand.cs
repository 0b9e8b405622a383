using System.CommandLine;
using System.Text.Json.Nodes;
using PolySolve.Generator;

namespace PolySolve.Cli.Commands;

/// <summary>Prints what the generator finds. It compiles nothing.</summary>
internal sealed class AnalyzeCommand : EquationCommand
{
    private readonly Option<int[]> _degrees;

    public AnalyzeCommand()
        : base(
            "analyze",
            "Points, exponents, recurrence, closed forms, and the conditions for a polynomial solution.",
            takesValues: false,
            [Format.Text, Format.Latex, Format.Json]) =>
        _degrees = Option<int[]>("--degree", "Also give the conditions and coefficients for this degree. It may be repeated.", "m");

    protected override Declaration Declare(ParseResult line, Declaration declaration) =>
        declaration with { Degrees = new(line.GetValue(_degrees) ?? []) };

    protected override void Run(Request request)
    {
        using var destination = Open(request);
        var (equation, cancellation) = (request.Equation, request.Shell.Cancellation);
        var analysis = new Analysis(equation.Report(cancellation));
        if (destination.Format == Format.Json)
        {
            destination.WriteJson(new JsonObject
            {
                ["variable"] = equation.Variable,
                ["parameters"] = Json.List(equation.Parameters, name => name),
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
            request.Shell.Warn(Describe(finding, request.Declaration));
    }
}
