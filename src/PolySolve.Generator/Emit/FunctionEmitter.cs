namespace PolySolve.Generator.Emit;

/// <summary>The overloads of one named function: real and complex, for one point and for columns, and to many digits.</summary>
/// <param name="code">Takes the code.</param>
/// <param name="name">The function's name.</param>
/// <param name="parameters">Its parameters, in the order of its signature.</param>
/// <param name="variable">The name of its argument.</param>
/// <param name="function">
/// The expression for the runtime's object that does the work. That takes the parameters in alphabetical order.
/// </param>
internal sealed class FunctionEmitter(CodeWriter code, string name, IReadOnlyList<string> parameters, string variable, string function)
{
    private const string Runtime = "global::PolySolve.";
    private const string Complex = "global::System.Numerics.Complex";

    /// <summary>The parameter that users do not pass, since it is √−1. With one, there are only the complex overloads.</summary>
    public string? ImaginaryUnit { get; init; }

    private int Skipped => ImaginaryUnit is null ? 0 : 1;

    /// <summary>The values of some parameters, with commas between.</summary>
    public static string ArgumentList(IEnumerable<string> names, string? imaginaryUnit) =>
        string.Join(", ", names.Select(one => one == imaginaryUnit ? Complex + ".ImaginaryOne" : NameScope.Escape(one)));

    public void Write(IReadOnlyList<string> documentation)
    {
        foreach (var (number, column) in new[] { ("double", "Column"), (Complex, "ComplexColumn") }.Skip(Skipped))
        {
            // A parameter of the equation keeps its name, and an argument that would clash with it gets another.
            var scope = new NameScope([.. parameters, variable]);
            string tolerance = scope.Take("tolerance"), x = NameScope.Escape(variable);
            code.Gap();
            code.Lines(documentation);
            code.Line(
                $"public static {Runtime}Evaluation<{number}> {NameScope.Escape(name)}({Inputs(number)}, double {tolerance} = 1e-12) =>");
            code.Line($"    {function}.At([{Arguments}], {x}, {tolerance});");

            string values = scope.Take("values"), errors = scope.Take("errors"), derivatives = scope.Take("derivatives");
            string statuses = scope.Take("statuses"), options = scope.Take("options");
            code.Gap();
            code.Lines(documentation);
            code.Lines(
                $"public static void {NameScope.Escape(name)}(",
                $"    {Inputs(Runtime + column)},",
                $"    {Span(number)} {values},",
                $"    {Span("double")} {errors} = default,",
                $"    {Span(number)} {derivatives} = default,",
                $"    {Span(Runtime + "Status")} {statuses} = default,",
                $"    double {tolerance} = 1e-12,",
                $"    {Runtime}SweepOptions? {options} = null) =>",
                $"    {function}.Over([{Arguments}]).At({x}, {values}, {errors}, {derivatives}, {statuses}, {tolerance}, {options});");
        }

        if (ImaginaryUnit is null)
            WriteDigits(documentation);
    }

    /// <summary>The overloads that take the parameters alone, and return the solution or a sweep of it.</summary>
    public void WriteBinders(IReadOnlyList<string> documentation)
    {
        (string, string)[] kinds = [("double", "RealSolution"), (Complex, "Solution")];
        foreach (var (number, result) in kinds.Take(parameters.Count > 0 ? 2 : 1).Skip(Skipped))
        {
            code.Gap();
            code.Lines(documentation);
            code.Line($"public static {Runtime}{result} {NameScope.Escape(name)}({Declare(number, parameters)}) =>");
            code.Line($"    {function}.With(new {number}[] {{ {Arguments} }});");
        }

        foreach (string column in parameters.Count > Skipped ? ["Column", "ComplexColumn"] : Array.Empty<string>())
        {
            code.Gap();
            code.Lines(documentation);
            code.Line($"public static {Runtime}SolutionSweep {NameScope.Escape(name)}({Declare(Runtime + column, parameters)}) =>");
            code.Line($"    {function}.Over([{Arguments}]);");
        }
    }

    private string Arguments => ArgumentList(Analysis.Symbols.InOrder(parameters), ImaginaryUnit);

    private void WriteDigits(IReadOnlyList<string> documentation)
    {
        var scope = new NameScope([.. parameters, variable]);
        string digits = scope.Take("digits"), progress = scope.Take("progress"), cancellation = scope.Take("cancellation");
        code.Gap();
        code.Lines(documentation);
        code.Lines(
            $"public static {Runtime}PreciseNumber {NameScope.Escape(name)}(",
            $"    {Inputs(Runtime + "Rational")},",
            $"    int {digits},",
            $"    global::System.IProgress<double>? {progress} = null,",
            $"    global::System.Threading.CancellationToken {cancellation} = default) =>",
            $"    {function}.Exact([{Arguments}]).At({NameScope.Escape(variable)}, {digits}, {progress}, {cancellation});");
    }

    private static string Span(string type) => $"global::System.Span<{type}>";

    private string Declare(string type, IEnumerable<string> names) =>
        string.Join(", ", names.Where(one => one != ImaginaryUnit).Select(one => $"{type} {NameScope.Escape(one)}"));

    private string Inputs(string type) => Declare(type, parameters.Append(variable));
}
