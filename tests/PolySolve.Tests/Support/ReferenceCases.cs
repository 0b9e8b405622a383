using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using PolySolve.CompilerServices;

namespace PolySolve.Tests.Support;

/// <summary>The answers in Cases/, which were computed by direct substitution with SymPy, mpmath and Singular.</summary>
internal static class ReferenceCases
{
    private static readonly ConcurrentDictionary<string, Lazy<EquationKernel[]>> Compiled = new();

    public static List<JsonNode> Read(string kind) =>
        [.. JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Cases", kind + ".json"))).AsArray()];

    public static TheoryData<string> Names(string kind) => [.. Read(kind).Select(node => (string)node["name"])];

    public static (JsonNode Case, EquationKernel Kernel) Get(string kind, string name)
    {
        var cases = Read(kind);
        var distinct = cases.Select(Arguments).Distinct().ToList();
        var found = cases.Find(node => (string)node["name"] == name);
        return (found, Compiled.GetOrAdd(kind, _ => new(() => Compiler.Kernels(distinct))).Value[distinct.IndexOf(Arguments(found))]);
    }

    public static Rational[] Exact(this JsonNode node, EquationKernel kernel) =>
        [.. kernel.Parameters.Where(name => node["parameters"][name] is not null).Select(name => Q((string)node["parameters"][name]))];

    public static Complex[] Parameters(this JsonNode node, IEnumerable<string> names) =>
        [.. names.Select(name => node["parameters"][name].ToComplex())];

    public static Rational[] Rationals(this JsonNode list) => [.. list.AsArray().Select(item => Q((string)item))];

    public static Complex ToComplex(this JsonNode pair) => new((double)pair[0], (double)pair[1]);

    public static Complex[] Complexes(this JsonNode list) => [.. list.AsArray().Select(ToComplex)];

    private static string Arguments(JsonNode node) => node["equation"] is null
        ? $"n: {node["n"]}, alpha0: {node["alpha0"]}, Degrees = [1, 3]"
        : Compiler.Quote((string)node["equation"]) + ", Degrees = []"
            + (node["about"] is { } about ? $", About = \"{about}\"" : "")
            + ((string)node["options"] is { Length: > 0 } options ? ", " + options : "")
            + (node["boundary"] is { } boundary ? $", Boundary = \"{boundary}\"" : "")
            + (node["solveFor"] is { } unknowns ? $", SolveFor = \"{string.Join(", ", unknowns.AsArray())}\""
                : node["boundary"] is null ? "" : ", SolveFor = \"E\"");
}
