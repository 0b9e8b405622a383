using System.CommandLine;
using PolySolve.Cli.Compilation;
using PolySolve.Cli.Sweeps;
using PolySolve.CompilerServices;
using PolySolve.Evaluation;
using PolySolve.Generator;
using PolySolve.Numbers;
using PolySolve.Series;

namespace PolySolve.Cli.Commands;

/// <summary>Evaluates one solution over a grid or a table.</summary>
internal sealed class EvalCommand : SweepCommand
{
    // From this many points on, compiling a value such as 0.1 into the equation is quicker than allowing for its rounding in each row.
    private const int PointsWorthCompiling = 10_000;

    private readonly Option<string> _table;
    private readonly Option<string> _solution;
    private readonly Option<string> _decimal;
    private readonly Option<string> _exponent;
    private readonly Option<string> _logPower;
    private readonly Option<string> _from;
    private readonly Option<string> _initial;
    private readonly Option<string> _tolerance;
    private readonly Option<string> _digits;
    private readonly Option<bool> _isComplex;
    private readonly Option<bool> _hasDerivative;

    public EvalCommand()
        : base("eval", "The values of a solution, each with a bound on its error.")
    {
        _table = Option<string>("--table", "Take the points from a table with a column for each name.", "file");
        _decimal = Option<string>("--decimal", "The table's decimal mark, if its numbers do not tell.").AcceptOnlyFromAmong(".", ",");
        _solution = Option<string>("--solution", "The solution that behaves so, as in \"y ~ exp(-x) at inf\".", "behaviour");
        _exponent = Option<string>(
            "--exponent", "The exponent of the series solution: a number, or a formula such as \"1 - b\". The default is 0.", "s");
        _logPower = Option<string>("--log-power", "The power of the logarithm in its leading term.", "j");
        _from = Option<string>("--from", "The point of the initial values. The default is 0.", "x0");
        _initial = Option<string>("--initial", "Take the solution with these y, y', ... instead, as in 1,0.", "values");
        _tolerance = Option<string>("--tolerance", "The relative error to meet. The default is 1e-12.", "error");
        _digits = Option<string>("--digits", "Give this many proved digits, for the numbers exactly as typed.", "n");
        _isComplex = Option<bool>("--complex", "Use complex arithmetic, which goes round singular points.");
        _hasDerivative = Option<bool>("--derivative", "Give y' too.");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "\"x y'' + (b - x) y' - a y = 0\" a=1/2 b=3/2 x=0:2:5",
        "\"x y'' + (b - x) y' - a y = 0\" a=1/2 b=0.1:0.9:5 x=2 --exponent \"1 - b\"",
        "\"y'' + (nu + 1/2 - x^2/4) y = 0\" nu=-1 x=0:50:6 --solution \"y ~ x^nu exp(-x^2/4) at inf\"",
        "\"psi'' = x psi\" --initial 1,0 x=-10:10:401 --plot airy.png --y-scale symlog",
    ];

    protected override Declaration Declare(ParseResult line, Declaration declaration) =>
        NamedSolutions.Declare(declaration, line.GetValue(_solution) is { } behaviour ? [behaviour] : []);

    protected override void Run(Request request)
    {
        var (line, equation, cancellation) = (request.Line, request.Equation, request.Shell.Cancellation);
        var values = new Values(request.Arguments, [.. equation.Parameters, equation.Variable]);
        var choice = ReadChoice(line, equation, values);
        if (DigitsOption.Read(line, _digits, _tolerance, _table, _hasDerivative, ShardText) is { } digits)
        {
            Stream(request, null, _ => new DigitRows(equation.LoadKernel(), values.Complete(), choice, digits, line.GetValue(_isComplex)));
            return;
        }

        string? path = line.GetValue(_table);
        var table = path is null ? null : new PointTable(path, values, line.GetValue(Encoding), line.GetValue(_decimal)?[0], cancellation);
        if (table is null)
            values.Complete();
        else if (table.Warning is { } warning)
            request.Shell.Warn(warning);

        Stream(request, path, shard =>
        {
            double count = table?.Count ?? values.Given.Aggregate(1.0, (product, value) => product * value.Column.Length);
            var compiled = count < PointsWorthCompiling || choice.IsNamed ? []
                : values.Rounded.FindAll(name => name != equation.Variable && values[name].Exact is not null);
            var kernel = equation.WithValues(values, compiled).LoadKernel();
            RefuseHopeless(kernel, equation.Function, values, choice);
            var points = new ValuePoints(kernel, values, table, choice, line.GetValue(_isComplex), shard) { Compiled = compiled };
            return new ValueRows(
                points, values, equation.Function, line.GetValue(_hasDerivative), () => Advice(kernel, equation.Function, choice));
        });
    }

    private static string Advice(EquationKernel kernel, string function, SolutionChoice choice) =>
        choice.IsNamed ? "At those parameters, no one solution behaves as --solution says."
        : kernel.DeclaredPoint.Local.IsRegular ? "Choose another solution with --exponent and --log-power, or with --solution."
        : NamedSolutions.Advice(kernel, function, "--solution");

    // With one parameter set, the library can say what is wrong with it, where a sweep would only flag each point.
    private static void RefuseHopeless(EquationKernel kernel, string function, Values values, SolutionChoice choice)
    {
        if (!kernel.Parameters.All(name => values.Find(name) is { IsRange: false }))
            return;

        Complex[] parameters = [.. kernel.Parameters.Select(name => values[name].First)];
        try
        {
            var equation = kernel.With(parameters);
            if (choice.IsSeries)
                equation.Local(choice.Exponent.At(parameters), choice.LogPower);
        }
        catch (ArgumentException)
        {
            // The doubles are refused, but the typed numbers decide.
            ExactComplex[] typed = [.. kernel.Parameters.Select(name => values[name].TypedAt(0))];
            _ = Array.TrueForAll(typed, value => value.Imaginary.Sign == 0)
                ? kernel.Exact(Array.ConvertAll(typed, value => value.Real))
                : (object)kernel.With(parameters);
            if (choice.IsSeries)
                RefuseMissingSeries(kernel, function, typed, choice);
        }
    }

    private static void RefuseMissingSeries(EquationKernel kernel, string function, ExactComplex[] parameters, SolutionChoice choice)
    {
        var expansion = new RoundedExpansion(
            kernel.DeclaredPoint.Local,
            Array.ConvertAll(parameters, value => value.Rounded),
            Array.ConvertAll(parameters, value => value.ToBall<QuadComplex, Lane>()));
        if (expansion.Find(choice.Exponent.For(parameters).Value, choice.LogPower) is not null)
            return;

        var choices = expansion.Theory.Solutions.Select(y => $"({Typesetter.Plain.Number(y.Exponent.Centre)}, {y.Plan.LogPower})");
        string list = string.Join(", ", choices) is { Length: > 0 } text ? $" The choices are: {text}." : "";
        throw new InputException($"No solution has this exponent and log power.{list} " + (
            expansion.Theory.Band.Origin == PointKind.IrregularSingular
                ? "The expansion point is irregular. " + NamedSolutions.Advice(kernel, function, "--solution")
                : "Use --exponent and --log-power, or --solution."));
    }

    private static ParameterFormula ReadExponent(string text, CachedEquation equation, Values values)
    {
        var exponent = equation.ReadFormula("--exponent", text, values);
        return exponent is ParameterFormula.Constant { Value: var value } && !Complex.IsFinite(value)
            ? throw new InputException("The exponent is not a finite number for these values.", text, 0, text.Length)
            : exponent;
    }

    private SolutionChoice ReadChoice(ParseResult line, CachedEquation equation, Values values)
    {
        var (exponent, initial, isNamed) = (line.GetValue(_exponent), line.GetValue(_initial), line.GetValue(_solution) is not null);
        bool isSeries = exponent is not null || line.GetValue(_logPower) is not null;
        if ((initial is null ? line.GetValue(_from) is not null : isSeries) || (isNamed && (isSeries || initial is not null)))
        {
            throw new InputException(
                "Choose the solution either by --exponent and --log-power, or by --initial and --from, or by --solution.");
        }

        return new(
            exponent is null ? ParameterFormula.Of(0) : ReadExponent(exponent, equation, values),
            WholeNumber(line, _logPower, least: 0) ?? 0,
            Value.ReadOne(line.GetValue(_from) ?? "0"),
            Array.ConvertAll(initial?.Split(',') ?? [], Value.ReadOne),
            line.GetValue(_tolerance) is { } tolerance ? Value.ReadOne(tolerance).First.Real : ValueRequest.DefaultTolerance,
            isNamed);
    }
}
