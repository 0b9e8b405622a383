using System.CommandLine;
using PolySolve.Cli.Compilation;
using PolySolve.CompilerServices;
using PolySolve.Evaluation;
using PolySolve.Numbers;
using PolySolve.Series;

namespace PolySolve.Cli.Commands;

/// <summary>What the commands share that write some solutions in terms of others, with a row of output for each entry.</summary>
internal abstract class MatrixCommand : EquationCommand
{
    private const double NoiseShare = 0.01;

    private readonly Option<string> _tolerance;

    protected MatrixCommand(string name, string description, string values)
        : base(name, description, values, Enum.GetValues<Format>()) =>
        _tolerance = Option<string>("--tolerance", "The error to meet, relative to a row's largest entry. The default is 1e-12.", "error");

    protected sealed override void Run(Request request)
    {
        var values = new Values(request.Arguments, Names(request.Equation)).Complete();
        if (values.Ranges is [var range, ..])
            throw new InputException($"{Name} takes one number for {range}, not a range.");

        double tolerance = request.Line.GetValue(_tolerance) is { } text ? Value.ReadOne(text).First.Real : ValueRequest.DefaultTolerance;
        using var destination = Open(request);
        using var budget = new Algebra.WorkBudget(long.MaxValue, int.MaxValue, request.Shell.Cancellation);
        var (solutions, basis, matrix) = Compute(request, values, tolerance);
        var entries = matrix.SelectMany((row, i) => row.Select((entry, j) => (Row: i, Column: j, Entry: WithoutNoise(entry)))).ToArray();
        var frame = new Frame(entries.Length);
        frame.Add("row", Array.ConvertAll(entries, each => each.Row + 1.0));
        frame.Add("column", Array.ConvertAll(entries, each => each.Column + 1.0));
        frame.Add("solution", Array.ConvertAll(entries, each => solutions[each.Row].Label));
        frame.Add("basis", Array.ConvertAll(entries, each => basis[each.Column].Label));
        frame.Add("value", Array.ConvertAll(entries, each => each.Entry.Value), isComplex: true);
        frame.Add("error", Array.ConvertAll(entries, each => each.Entry.Error));
        frame.Add("status", Array.ConvertAll(entries, each => $"{each.Entry.Status}"));
        destination.WriteTable(frame);
        destination.Commit();
        foreach (var (status, count) in entries.CountBy(each => each.Entry.Status).Where(pair => pair.Key != Status.Success))
        {
            string advice = status == Status.SingularPoint ? " Compare the solutions at an ordinary point." : "";
            request.Shell.Warn($"{count} of {entries.Length} entries have the status {status}.{advice}");
        }
    }

    /// <summary>The names that need a value.</summary>
    protected abstract string[] Names(CachedEquation equation);

    protected abstract (List<Member> Solutions, List<Member> Basis, Estimate<Complex>[][] Matrix) Compute(
        Request request, Values values, double tolerance);

    /// <summary>The series solutions at a point, in the order of <c>series</c>; null if the point is irregular.</summary>
    protected static List<Member>? SeriesAt(ExpansionPoint point, QuadBall[] parameters)
    {
        var theory = new LocalTheory<QuadBall>(point.Local, parameters, RoundedDomain.Instance);
        var (variable, style) = (new LocalVariable(point.Equation.Variable, point.Text), new Typesetter(IsLatex: false, "G15"));
        string Label(Complex exponent, int logPower) =>
            (Typesetter.Product(variable.Power(style, exponent), variable.Logarithm(style, logPower)) is { Length: > 0 } term ? term : "1")
            + $" at {point.Text ?? "inf"}";
        return theory.Band.Origin == PointKind.IrregularSingular
            ? null
            : Monodromy.Basis(point, theory).ConvertAll(y => new Member(
                y.Behaviour, [y.Exponent], Label(y.Exponent, y.Behaviour.LogPower)));
    }

    // A real or imaginary part far below the error is rounding noise, and would only hide that an entry is real or zero.
    private static Estimate<Complex> WithoutNoise(Estimate<Complex> entry)
    {
        double Kept(double part) => Math.Abs(part) <= NoiseShare * entry.Error ? 0 : part;
        var value = new Complex(Kept(entry.Value.Real), Kept(entry.Value.Imaginary));
        return entry.Status == Status.Success ? new(value, entry.Error + (value - entry.Value).Magnitude, entry.Status) : entry;
    }

    /// <summary>One solution: its behaviour, the inputs of that after x, and its name in the output.</summary>
    protected sealed record Member(Behaviour Behaviour, Complex[] OwnInputs, string Label);
}
