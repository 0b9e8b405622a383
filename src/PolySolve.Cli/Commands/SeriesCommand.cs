using System.CommandLine;
using System.Text.Json.Nodes;
using PolySolve.Algebra;

namespace PolySolve.Cli.Commands;

/// <summary>Prints the series basis: exactly where the parameters and exponents are rational, else in doubles.</summary>
internal sealed class SeriesCommand : EquationCommand
{
    private readonly Option<string> _terms;
    private readonly Option<bool> _inDoubles;

    public SeriesCommand()
        : base(
            "series",
            "The series solutions about the expansion point, logarithms included.",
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
        if (values.Exact is { } exact && !request.Line.GetValue(_inDoubles) && TryExactly(kernel.Exact(exact), terms) is { } basis)
            Write(basis, destination, request);
        else
            Write(kernel.With(values.Numbers).Series(terms), destination, request);
        destination.Commit();
    }

    private static SeriesBasis<Rational>? TryExactly(ExactEquation equation, int terms)
    {
        try
        {
            return equation.Series(terms);
        }
        catch (ArithmeticException)
        {
            // An exponent is irrational.
            return null;
        }
    }

    private static void Write<T>(SeriesBasis<T> basis, Destination destination, Request request)
        where T : INumberBase<T>
    {
        var (style, shell, function) = (destination.Style, request.Shell, request.Equation.Function);
        string stem = char.IsDigit(function[^1]) ? function + "_" : function;
        string Line(SeriesSolution<T> y, int i) =>
            style.IsLatex ? $@"\[ {style.Name(function)}_{{{i + 1}}} = {y.Write(style)} \]" : $"{stem}{i + 1} = {y.Write(style)}";
        if (destination.IsTable)
            destination.WriteTable(Tabulate(basis));
        else if (destination.Format == Format.Json)
            destination.WriteJson(Describe(basis));
        else
            destination.WriteLines(basis.Select(Line));

        if (!basis.IsComplete)
        {
            shell.Warn($"The expansion point is irregular, and has {basis.Count} formal series, which may converge nowhere. "
                + "--about chooses another point.");
        }

        if (basis.Any(HasLostDigits))
            shell.Warn("Rounding may have left some coefficients with fewer than ten digits. --json and --csv give a bound on each error.");
    }

    private static bool HasLostDigits<T>(SeriesSolution<T> y)
        where T : INumberBase<T> => Terms(y).Any(term =>
            y.Coefficient(term.K, term.LogPower) is Complex c && !(y.Error(term.K, term.LogPower) <= 1e-10 * c.Magnitude || c == 0));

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

    private static Frame Tabulate<T>(SeriesBasis<T> basis)
        where T : INumberBase<T>
    {
        static Complex Rounded(T number) => number is Rational exact ? (double)exact : (Complex)(object)number;
        var rows = basis.SelectMany(
            (y, i) => Terms(y).Select(term => (Number: i + 1, Y: y, term.K, term.LogPower, Value: y.Coefficient(term.K, term.LogPower))))
            .ToArray();
        var frame = new Frame(rows.Length);
        frame.Add("solution", Array.ConvertAll(rows, row => (double)row.Number));
        frame.Add("exponent", Array.ConvertAll(rows, row => Rounded(row.Y.Exponent)), typeof(T) == typeof(Complex));
        frame.Add("k", Array.ConvertAll(rows, row => (double)row.K));
        frame.Add("log_power", Array.ConvertAll(rows, row => (double)row.LogPower));
        frame.Add("coefficient", Array.ConvertAll(rows, row => Rounded(row.Value)), typeof(T) == typeof(Complex));
        if (Array.ConvertAll(rows, row => row.Value) is Rational[] exact)
        {
            frame.Add("numerator", Array.ConvertAll(exact, value => $"{value.Numerator}"));
            frame.Add("denominator", Array.ConvertAll(exact, value => $"{value.Denominator}"));
        }
        else
        {
            frame.Add("error", Array.ConvertAll(rows, row => row.Y.Error(row.K, row.LogPower)));
        }

        return frame;
    }
}
