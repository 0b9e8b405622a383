using System.CommandLine;
using System.Text.Json.Nodes;
using PolySolve.Algebra;
using PolySolve.CompilerServices;

namespace PolySolve.Cli.Commands;

/// <summary>Prints the series or the formal solutions: exactly where all their numbers are rational, else in doubles.</summary>
internal sealed class SeriesCommand : EquationCommand
{
    private const string LostDigits =
        "Rounding may have left some coefficients with fewer than ten digits. --json and --csv give a bound on each error.";

    private readonly Option<string> _terms;
    private readonly Option<bool> _inDoubles;

    public SeriesCommand()
        : base(
            "series",
            "The series solutions about the expansion point, logarithms included. At an irregular point they are formal.",
            "Then its values: a=1/2, b=1+2i.",
            Enum.GetValues<Format>())
    {
        _terms = Option<string>("--terms", "The number of terms. The default is 8.", "n");
        _inDoubles = Option<bool>("--doubles", "Compute in doubles even if the values are rational.");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "\"x^2 y'' + x y' + (x^2 - nu^2) y = 0\" nu=1 --terms 6",
        "\"x y'' + (b - x) y' - a y = 0\" a=1/2 b=3/2 --about 1 --latex",
        "\"y'' = x y\" --about inf --terms 7",
    ];

    protected override void Run(Request request)
    {
        var values = new Values(request.Arguments, request.Equation.Parameters).Complete();
        int terms = WholeNumber(request.Line, _terms, least: 1) ?? 8;
        if (values.Ranges is [var range, ..])
            throw new InputException($"series takes one number for {range}, not a range.");

        using var destination = Open(request);
        var kernel = request.Equation.LoadKernel();
        using var budget = new WorkBudget(long.MaxValue, int.MaxValue, request.Shell.Cancellation);
        bool inDoubles = request.Line.GetValue(_inDoubles);
        var exact = values.Exact is { } fractions && !inDoubles ? kernel.Exact(fractions) : null;
        var rounded = new Lazy<ComplexEquation>(() => BindRounded(request, kernel, values, inDoubles));
        var series = TryExactly(() => exact?.Series(terms));
        var variable = new LocalVariable(kernel.Variable, kernel.DeclaredPoint.Text);
        JsonObject Described() => series is null ? Describe(rounded.Value.Series(terms)) : Describe(series);
        if ((exact?.PointKind ?? rounded.Value.PointKind) == PointKind.IrregularSingular)
        {
            if (TryExactly(() => exact?.Asymptotics(terms)) is { } formal)
                Write(new FormalWriter<Rational>(formal, variable), Described, destination, request);
            else
                Write(new FormalWriter<Complex>(rounded.Value.Asymptotics(terms), variable), Described, destination, request);
        }
        else if (series is not null)
        {
            Write(series, destination, request);
        }
        else
        {
            Write(rounded.Value.Series(terms), destination, request);
        }

        destination.Commit();
    }

    // Real values are compiled in where the errors would not cover their rounding: in formal solutions, and next to a collision.
    private static ComplexEquation BindRounded(Request request, EquationKernel kernel, Values values, bool inDoubles)
    {
        var real = values.Rounded.FindAll(name => values[name].Exact is not null);
        bool isCompiled = !inDoubles && real.Count > 0 && (Rounding.AreLong(values.Given) || !kernel.DeclaredPoint.Local.IsRegular);
        Rounding.WarnOfLostDigits(values, isCompiled ? values.Names.Except(real) : values.Names, request.Shell);
        return (isCompiled ? request.Equation.WithValues(values, real).LoadKernel() : kernel).With(values.Numbers);
    }

    private static T? TryExactly<T>(Func<T?> compute)
        where T : class
    {
        try
        {
            return compute();
        }
        catch (ArithmeticException)
        {
            // An exponent, or a coefficient of an exponential, is irrational.
            return null;
        }
    }

    private static void Write<T>(SeriesBasis<T> basis, Destination destination, Request request)
        where T : INumberBase<T>
    {
        var terms = basis.SelectMany((y, i) => Terms(y).Select(term =>
            new SeriesTerm<T>(i, y.Exponent, term.K, term.LogPower, y.Coefficient(term.K, term.LogPower), y.Error(term.K, term.LogPower))));
        if (destination.IsTable)
            destination.WriteTable(SeriesTerm<T>.Tabulate([.. terms]));
        else if (destination.Format == Format.Json)
            destination.WriteJson(Describe(basis));
        else
            WriteFormulas(basis.Select(y => y.Write(destination.Style)), destination, request.Equation.Function);

        if (terms.Any(term => term.HasLostDigits))
            request.Shell.Warn(LostDigits);
    }

    // In JSON the formal solutions stand beside the plain series, whose entries have no place for an exponential.
    private static void Write<T>(FormalWriter<T> formal, Func<JsonObject> describeSeries, Destination destination, Request request)
        where T : INumberBase<T>
    {
        if (destination.IsTable)
        {
            destination.WriteTable(formal.Tabulate());
        }
        else if (destination.Format == Format.Json)
        {
            var json = describeSeries();
            json["formal"] = formal.Describe();
            destination.WriteJson(json);
        }
        else
        {
            WriteFormulas(formal.Formulas(destination.Style), destination, request.Equation.Function);
        }

        request.Shell.Warn("The expansion point is irregular, so these are formal series, which may converge nowhere. "
            + "eval --solution gives the values of a solution that behaves so.");
        if (formal.HasLostDigits)
            request.Shell.Warn(LostDigits);
    }

    private static void WriteFormulas(IEnumerable<string> formulas, Destination destination, string function)
    {
        var (style, stem) = (destination.Style, char.IsDigit(function[^1]) ? function + "_" : function);
        destination.WriteLines(formulas.Select((formula, i) =>
            style.IsLatex ? $@"\[ {style.Name(function)}_{{{i + 1}}} = {formula} \]" : $"{stem}{i + 1} = {formula}"));
    }

    private static JsonObject Describe<T>(SeriesBasis<T> basis)
        where T : INumberBase<T> =>
            new() { ["point"] = $"{basis.PointKind}", ["complete"] = basis.IsComplete, ["solutions"] = Json.List(basis, Describe) };

    private static IEnumerable<(int K, int LogPower)> Terms<T>(SeriesSolution<T> y)
        where T : INumberBase<T> =>
            Enumerable.Range(0, y.HighestLogPower + 1).SelectMany(j => Enumerable.Range(0, y.Terms).Select(k => (k, j)));

    private static JsonObject Describe<T>(SeriesSolution<T> y)
        where T : INumberBase<T> => new()
        {
            ["exponent"] = Json.Number(y.Exponent),
            ["leadingLogPower"] = y.LeadingLogPower,
            ["text"] = y.ToString(),
            ["coefficients"] = Json.List(Terms(y).GroupBy(term => term.LogPower), row =>
                Json.List(row, term => Json.Number(y.Coefficient(term.K, term.LogPower)))),
            ["errors"] = Json.List(Terms(y).GroupBy(term => term.LogPower), row =>
                Json.List(row, term => Json.Number(y.Error(term.K, term.LogPower)))),
        };
}
