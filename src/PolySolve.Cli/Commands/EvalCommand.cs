using System.CommandLine;
using PolySolve.Cli.Sweeps;
using PolySolve.CompilerServices;
using PolySolve.Evaluation;
using PolySolve.Generator;

namespace PolySolve.Cli.Commands;

/// <summary>Evaluates one solution over a grid or a table.</summary>
internal sealed class EvalCommand : SweepCommand
{
    private readonly Option<string> _table;
    private readonly Option<string> _decimal;
    private readonly Option<string> _exponent;
    private readonly Option<int?> _logPower;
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
        _exponent =
            Option<string>("--exponent", "The exponent of the series solution: a number, or a parameter's name. The default is 0.", "s");
        _logPower = Option<int?>("--log-power", "The power of the logarithm in its leading term.", "j");
        _from = Option<string>("--from", "The point of the initial values. The default is 0.", "x0");
        _initial = Option<string>("--initial", "Take the solution with these y, y', ... instead, as in 1,0.", "values");
        _tolerance = Option<string>("--tolerance", "The relative error to meet. The default is 1e-12.", "error");
        _isComplex = Option<bool>("--complex", "Use complex arithmetic, which goes round singular points.");
        _hasDerivative = Option<bool>("--derivative", "Give y' too.");
    }

    protected override void Run(Request request)
    {
        var (line, equation, cancellation) = (request.Line, request.Equation, request.Shell.Cancellation);
        var values = new Values(request.Arguments, [.. equation.Parameters, equation.Variable]);
        var choice = ReadChoice(line, equation);
        string? path = line.GetValue(_table);
        var table = path is null ? null : new PointTable(path, values, line.GetValue(Encoding), line.GetValue(_decimal)?[0], cancellation);
        if (table is null)
            values.Complete();

        Stream(request, path, shard =>
        {
            var kernel = KernelCompiler.Load(WithExactValues(request, values), cancellation);
            RefuseHopeless(kernel, values, choice);
            return new ValueRows(
                new(kernel, values, table, choice, line.GetValue(_isComplex), shard), values, line.GetValue(_hasDerivative));
        });
    }

    // A bound state at E = 1/10 is nothing like the solution at the nearest double, so such values are compiled into the equation.
    private static CompiledEquation WithExactValues(Request request, Values values)
    {
        var inexact = request.Equation.Parameters
            .Select(name => (Name: name, Value: values.Find(name)?.Exact ?? 0))
            .Where(given => (Rational)(double)given.Value != given.Value)
            .Select(given => (given.Name, given.Value.Numerator, given.Value.Denominator))
            .ToList();
        return inexact.Count == 0 ? request.Equation : Compile(request.Declaration with { Constants = new(inexact) }, request.Shell);
    }

    // With one parameter set, the library can say what is wrong with it, where a sweep would only flag each point.
    private static void RefuseHopeless(EquationKernel kernel, Values values, SolutionChoice choice)
    {
        if (!kernel.Parameters.All(name => values.Find(name) is { IsRange: false }))
            return;

        var equation = kernel.With([.. kernel.Parameters.Select(name => values[name].First)]);
        try
        {
            if (choice.Initial.Length == 0)
                equation.Local(choice.ExponentParameter is { } name ? values[name].First : choice.Exponent, choice.LogPower);
        }
        catch (ArgumentException failure)
        {
            throw new InputException($"{failure.Message.Split(" (Parameter")[0]} Use --exponent and --log-power, or --from and --initial.");
        }
    }

    private SolutionChoice ReadChoice(ParseResult line, CompiledEquation equation)
    {
        static Complex Number(string? text) => text is null ? 0
            : Value.Read(text) is { IsRange: false } value ? value.First
            : throw new InputException("Give one number here.", text, 0, text.Length);
        var (exponent, initial) = (line.GetValue(_exponent), line.GetValue(_initial));
        if (initial is null ? line.GetValue(_from) is not null : exponent is not null || line.GetValue(_logPower) is not null)
            throw new InputException("Choose the solution either by --exponent and --log-power, or by --initial and --from.");

        string? parameter = equation.Parameters.FirstOrDefault(name => exponent is not null && name == CompiledEquation.ReadName(exponent));
        if (exponent is not null && parameter is null && Value.TryReadNumber(exponent) is null)
            throw new InputException("--exponent takes a number, or one parameter's name with no sign.", exponent, 0, exponent.Length);

        return new(
            parameter is null ? Number(exponent) : 0,
            parameter,
            line.GetValue(_logPower) ?? 0,
            Number(line.GetValue(_from)),
            [.. initial?.Split(',').Select(Number) ?? []],
            line.GetValue(_tolerance) is { } tolerance ? Number(tolerance).Real : ValueRequest.DefaultTolerance);
    }
}
