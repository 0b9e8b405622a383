using System.CommandLine;
using System.Text.Json.Nodes;
using PolySolve.Cli.Sweeps;
using PolySolve.Generator;
using PolySolve.Numbers;

namespace PolySolve.Cli.Commands;

/// <summary>Finds the values of the unknowns that give a polynomial solution.</summary>
internal sealed class SolveCommand : SweepCommand
{
    private readonly Option<string> _unknowns;
    private readonly Option<int?> _degree;

    public SolveCommand()
        : base("solve", "The values of some parameters at which there is a polynomial solution. Ranges give level curves.")
    {
        _unknowns = Option<string>("--for", "The unknowns, as in R,E. For a pattern the default is its taus.", "names");
        _degree = Option<int?>("--degree", "The degree of the polynomial.", "m");
    }

    protected override Declaration Declare(ParseResult line, Declaration declaration) =>
        declaration with { SolveFor = line.GetValue(_unknowns) };

    protected override void Run(Request request)
    {
        var (equation, cancellation) = (request.Equation, request.Shell.Cancellation);
        if (equation.Unknowns.Count == 0)
            throw new InputException(
                $"Name the unknowns with --for. The parameters are: {string.Join(", ", equation.Parameters.DefaultIfEmpty("none"))}.");

        int degree = request.Line.GetValue(_degree) is >= 0 and var given
            ? given
            : throw new InputException("Give the degree of the polynomial, from 0 up, as in --degree 2.");
        var values = new Values(request.Arguments, [.. equation.Parameters.Except(equation.Unknowns)]).Complete();
        if (values.Ranges.Count == 0)
            SolveOnce(request, values, degree);
        else if (values.IsComplex)
            throw new InputException("With a range, all the values must be real.");
        else
            Stream(request, null, shard =>
                new LevelRows(KernelCompiler.Load(equation, cancellation), values, equation.Unknowns, degree, shard));
    }

    private void SolveOnce(Request request, Values values, int degree)
    {
        if (request.Line.GetValue(ShardText) is not null)
            throw new InputException("--shard needs a range to slice.");

        var (names, shell) = (request.Equation.Unknowns, request.Shell);
        using var destination = Open(request);
        using var picture = request.Line.GetValue(PlotFile) is { } path ? new Picture(path, shell) : null;
        var binder = KernelCompiler.Load(request.Equation, shell.Cancellation).Spectrum(found => found);
        States<UnknownValues> states = null!;
        shell.WithProgress("Solving", _ => states = values.Exact is { } exact
            ? binder.Exact(exact).Solve(degree, shell.Cancellation)
            : binder.With(values.Numbers).Solve(degree, shell.Cancellation));

        if (destination.IsTable)
            destination.WriteTable(
                LevelRows.Tabulate(values, names, [(values.Numbers, states.IsComplete, LevelRows.Unknowns(states, names.Count))]));
        else if (destination.Format == Format.Json)
            destination.WriteJson(Describe(states, names, degree));
        else
            destination.WriteLines(Lines(states, names, degree, destination.Style));

        picture?.Label($"Re {names[0]}", $"Im {names[0]}");
        picture?.Dots(states.Select(state => (state.Unknowns[0].Real, state.Unknowns[0].Imaginary)));
        destination.Commit();
        picture?.Commit();
        if (!states.IsComplete)
            shell.Warn(
                states.HasContinuum
                    ? "A continuum of values solves the conditions. Give one unknown a value to get its points."
                    : "There may be more states than are listed.");
    }

    private static IEnumerable<string> Lines(States<UnknownValues> states, IReadOnlyList<string> names, int degree, Typesetter style)
    {
        string Words(string text) => style.IsLatex ? "% " + text : text;
        string Math(params IEnumerable<string> parts) =>
            style.IsLatex ? $@"\[ {string.Join(@", \quad ", parts)} \]" : string.Join(", ", parts);
        yield return Words($"{(states.Count == 1 ? "1 isolated state" : $"{states.Count} isolated states")} of degree {degree}.");
        if (states is { Count: 0, IsComplete: true })
            yield return Words("If you expect a polynomial times a factor, such as an exponential, take that factor out first.");
        if (states is ExactStates<UnknownValues> { Count: > 0, Constraint: { } constraint })
            yield return Math($"{constraint.Polynomial.Write(style)} = 0");
        foreach (string continuum in states.Continua)
            yield return Words($"A continuum: {continuum}");

        foreach (var state in states)
        {
            yield return "";
            yield return Math(names.Select((name, i) => $"{style.Name(name)} = {style.Number(state.Unknowns[i])}"));
            yield return "  " + Math($"y = {state.Polynomial.Write(style)}");
            if (state.Multiplicity > 1)
                yield return "  " + Words($"{state.Multiplicity} states merge here.");
        }
    }

    private static JsonObject Describe(States<UnknownValues> states, IReadOnlyList<string> names, int degree) => new()
    {
        ["degree"] = degree,
        ["complete"] = states.IsComplete,
        ["constraint"] = (states as ExactStates<UnknownValues>)?.Constraint?.ToString(),
        ["continua"] = Json.List(states.Continua, text => text),
        ["states"] = Json.List(states, state => new JsonObject
        {
            ["unknowns"] = new JsonObject(names.Select((name, i) => KeyValuePair.Create(name, Json.Number(state.Unknowns[i])))),
            ["coefficients"] = Json.List(Enumerable.Range(0, degree + 1), k => Json.Number(state.Polynomial[k])),
            ["multiplicity"] = state.Multiplicity,
            ["residual"] = Json.Number(state.Residual),
        }),
    };
}
