using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;
using PolySolve.Generator.Reduction;

namespace PolySolve.Generator.Emit;

/// <summary>The kernel methods of an equation that comes from a system: its other functions, and its apparent singular points.</summary>
internal sealed class SystemEmitter(CodeWriter code, Model model, SystemParts system)
{
    private readonly List<int> _known =
        [.. Enumerable.Range(0, system.Functions.Count)
            .Where(place => (system.Functions[place].Map, system.Slopes[place]) is ({ }, { }))];

    /// <summary>The line for the kernel's constructor.</summary>
    public string Fact => $"Components = [{string.Join(", ", _known.Select(place => CodeWriter.Literal(system.Functions[place].Name)))}];";

    public void Write()
    {
        int order = model.Operator.Order;
        Method(
            "ComponentFactors",
            "factors",
            "For each function and then its derivative: the factors of the first function and its derivatives.",
            from place in _known
            from map in new[] { system.Functions[place].Map!, system.Slopes[place]! }
            from k in Enumerable.Range(0, order)
            select map[k]);
        if (!system.Apparent.IsConstant)
            Method(
                "SingularFactors",
                "factors",
                "The first vanishes at the apparent singular points, and the second at those of the system.",
                [system.Apparent, system.Poles]);
    }

    private void Method(string name, string target, string comment, IEnumerable<RationalFunction> values)
    {
        using var method = new KernelMethod(
            code,
            Dialect.Generic,
            ["parameters", "x", target],
            "// " + comment,
            $"public override void {name}<T>(ReadOnlySpan<T> parameters, T x, Span<T> {target})");

        // The variable is evaluated as one more parameter.
        var (graph, parameters) = (method.Graph, model.Symbols.Parameters);
        var arithmetic = new ParameterArithmetic(
            graph, [.. parameters.Select((own, i) => graph.Input($"parameters[{i}]", own)), graph.Input("x")]);
        var x = Multivariate.Variable(Symbols.FirstParameter + parameters.Count);
        Value Evaluate(Multivariate polynomial) => arithmetic.Evaluate(polynomial.Substitute(Symbols.X, x));
        method.Printer.Assign(values.Select((value, i) => ($"{target}[{i}]", Evaluate(value.Numerator) / Evaluate(value.Denominator))));
    }
}
