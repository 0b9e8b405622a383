using System.CommandLine;
using PolySolve.Cli.Compilation;
using PolySolve.Cli.Sweeps;
using PolySolve.CompilerServices;

namespace PolySolve.Cli.Commands;

/// <summary>Evaluates one solution over a grid or a table.</summary>
internal sealed class EvalCommand : SweepCommand
{
    private readonly Option<string> _table;
    private readonly Option<string> _decimal;
    private readonly Option<string> _exponent;
    private readonly Option<string> _logPower;
    private readonly Option<string> _from;
    private readonly Option<string> _initial;
    private readonly Option<string> _tolerance;
    private readonly Option<bool> _isComplex;
    private readonly Option<bool> _hasDerivative;

    public EvalCommand()
        : base("eval", "The values of a solution, each with a bound on its error.")
    {
        _table = Option<string>("--table", "Take the points from a table with a column for each name.", "file");
        _decimal = Option<string>("--decimal", "The table's decimal mark, if its numbers do not tell.").AcceptOnlyFromAmong(".", ",");
        _exponent = Option<string>(
            "--exponent", "The exponent of the series solution: a number, or a formula such as \"1 - b\". The default is 0.", "s");
        _logPower = Option<string>("--log-power", "The power of the logarithm in its leading term.", "j");
        _from = Option<string>("--from", "The point of the initial values. The default is 0.", "x0");
        _initial = Option<string>("--initial", "Take the solution with these y, y', ... instead, as in 1,0.", "values");
        _tolerance = Option<string>("--tolerance", "The relative error to meet. The default is 1e-12.", "error");
        _isComplex = Option<bool>("--complex", "Use complex arithmetic, which goes round singular points.");
        _hasDerivative = Option<bool>("--derivative", "Give y' too.");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "\"x y'' + (b - x) y' - a y = 0\" a=1/2 b=3/2 x=0:2:5",
        "\"x y'' + (b - x) y' - a y = 0\" a=1/2 b=0.1:0.9:5 x=2 --exponent \"1 - b\"",
        "\"psi'' = x psi\" --initial 1,0 x=-10:10:401 --plot airy.png --y-scale symlog",
    ];

    protected override void Run(Request request)
    {
        var (line, equation, cancellation) = (request.Line, request.Equation, request.Shell.Cancellation);
        var values = new Values(request.Arguments, [.. equation.Parameters, equation.Variable]);
        var choice = ReadChoice(line, equation, values);
        string? path = line.GetValue(_table);
        var table = path is null ? null : new PointTable(path, values, line.GetValue(Encoding), line.GetValue(_decimal)?[0], cancellation);
        if (table is null)
            values.Complete();
        else if (table.Warning is { } warning)
            request.Shell.Warn(warning);

        Stream(request, path, shard =>
        {
            var kernel = WithExactValues(equation, values).LoadKernel();
            RefuseHopeless(kernel, values, choice);
            var points = new ValuePoints(kernel, values, table, choice, line.GetValue(_isComplex), shard);
            return new ValueRows(points, values, equation.Function, line.GetValue(_hasDerivative));
        });
    }

    // A bound state at E = 1/10 is nothing like the solution at the nearest double, so such values are compiled into the equation.
    private static CachedEquation WithExactValues(CachedEquation equation, Values values) => equation.WithValues(
        values, [.. equation.Parameters.Where(name => values.Find(name)?.Exact is { } exact && (Rational)(double)exact != exact)]);

    // With one parameter set, the library can say what is wrong with it, where a sweep would only flag each point.
    private static void RefuseHopeless(EquationKernel kernel, Values values, SolutionChoice choice)
    {
        if (!kernel.Parameters.All(name => values.Find(name) is { IsRange: false }))
            return;

        Complex[] parameters = [.. kernel.Parameters.Select(name => values[name].First)];
        var equation = kernel.With(parameters);
        try
        {
            if (choice.Initial.Length == 0)
                equation.Local(choice.Exponent.At(parameters), choice.LogPower);
        }
        catch (ArgumentException failure)
        {
            throw new InputException($"{InputException.Cause(failure)} Use --exponent and --log-power, or --from and --initial.");
        }
    }

    private static ParameterFormula ReadExponent(string text, CachedEquation equation, Values values)
    {
        // A parameter may be called i.
        var exponent = equation.Parameters.Contains(text.Trim()) ? ParameterFormula.Of([text.Trim()], values)
            : Value.TryReadNumber(text) is not null ? ParameterFormula.Of(Value.Read(text).First)
            : equation.ReadFormula("--exponent", text, values);
        return exponent is ParameterFormula.Constant { Value: var value } && !Complex.IsFinite(value)
            ? throw new InputException("The exponent is not a finite number for these values.", text, 0, text.Length)
            : exponent;
    }

    private SolutionChoice ReadChoice(ParseResult line, CachedEquation equation, Values values)
    {
        static Value Number(string text) =>
            Value.Read(text) is { IsRange: false } value ? value : throw new InputException("Give one number here.", text, 0, text.Length);
        var (exponent, initial) = (line.GetValue(_exponent), line.GetValue(_initial));
        if (initial is null ? line.GetValue(_from) is not null : exponent is not null || line.GetValue(_logPower) is not null)
            throw new InputException("Choose the solution either by --exponent and --log-power, or by --initial and --from.");

        return new(
            exponent is null ? ParameterFormula.Of(0) : ReadExponent(exponent, equation, values),
            WholeNumber(line, _logPower, least: 0) ?? 0,
            Number(line.GetValue(_from) ?? "0"),
            Array.ConvertAll(initial?.Split(',') ?? [], Number),
            line.GetValue(_tolerance) is { } tolerance ? Number(tolerance).First.Real : ValuePoints.DefaultTolerance);
    }
}
