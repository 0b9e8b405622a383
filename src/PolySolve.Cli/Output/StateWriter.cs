using System.Text.Json.Nodes;
using PolySolve.Cli.Compilation;
using PolySolve.Numbers;

namespace PolySolve.Cli.Output;

/// <summary>Writes the states of one point, each with its polynomial, as text, LaTeX or JSON.</summary>
internal static class StateWriter
{
    private const string WithoutBoundary =
        "For a polynomial times a factor, such as an exponential, add --boundary. For levels of any form, use polysolve levels.";

    private const string WithBoundary = "Most levels have no such form. Use polysolve levels to find them all.";

    /// <summary>In JSON, <paramref name="isList"/> asks for a list with an entry for each degree.</summary>
    public static void Write(
        List<(int Degree, States<UnknownValues> States)> results, CachedEquation equation, bool isList, Destination destination)
    {
        if (destination.Format == Format.Json)
        {
            var objects = results.Select(result => Describe(result.States, equation.Unknowns, result.Degree));
            destination.WriteJson(isList ? Json.List(objects, item => item) : objects.Single());
            return;
        }

        var lines = results.SelectMany(result => Lines(result.States, equation, result.Degree, destination.Style).Prepend("")).Skip(1);
        bool hasNone = results.TrueForAll(result => result.States is { Count: 0, IsComplete: true });
        string advice = equation.Declaration.Boundary is null ? WithoutBoundary : WithBoundary;
        destination.WriteLines(hasNone ? lines.Append(Words(destination.Style, advice)) : lines);
    }

    private static string Words(Typesetter style, string text) => style.IsLatex ? "% " + text : text;

    private static IEnumerable<string> Lines(States<UnknownValues> states, CachedEquation equation, int degree, Typesetter style)
    {
        var names = equation.Unknowns;
        string Math(params IEnumerable<string> parts) =>
            style.IsLatex ? $@"\[ {string.Join(@", \quad ", parts)} \]" : string.Join(", ", parts);
        yield return Words(style, $"{(states.Count == 1 ? "1 isolated state" : $"{states.Count} isolated states")} of degree {degree}.");
        if (states is ExactStates<UnknownValues> { Count: > 0, Constraint: { } constraint })
            yield return Math($"{constraint.Polynomial.Write(style)} = 0");
        foreach (string continuum in states.Continua)
            yield return Words(style, $"A continuum: {continuum}");

        foreach (var state in states)
        {
            yield return "";
            yield return Math(names.Select((name, i) => $"{style.Name(name)} = {style.Number(state.Unknowns[i])}"));
            yield return "  " + Math($"{style.Name(equation.Function)} = {state.Write(style)}");
            if (state.Multiplicity > 1)
                yield return "  " + Words(style, $"{state.Multiplicity} states merge here.");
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
            ["formula"] = state.Formula,
            ["multiplicity"] = state.Multiplicity,
            ["residual"] = Json.Number(state.Residual),
        }),
    };
}
