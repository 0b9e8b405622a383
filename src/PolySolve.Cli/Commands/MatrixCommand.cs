using System.CommandLine;
using PolySolve.Cli.Compilation;
using PolySolve.Cli.Sweeps;
using PolySolve.CompilerServices;
using PolySolve.Continuation;
using PolySolve.Evaluation;
using PolySolve.Numbers;
using PolySolve.Series;

namespace PolySolve.Cli.Commands;

/// <summary>What the commands share that write some solutions in terms of others, with a row of output for each entry.</summary>
internal abstract class MatrixCommand : EquationCommand
{
    private const double NoiseShare = 0.01;

    private readonly Option<string> _tolerance;
    private readonly Option<string> _digits;

    protected MatrixCommand(string name, string description, string values)
        : base(name, description, values, Enum.GetValues<Format>())
    {
        _tolerance = Option<string>("--tolerance", "The error to meet, relative to a row's largest entry. The default is 1e-12.", "error");
        _digits = Option<string>("--digits", "Give this many proved digits of each row, for the numbers exactly as typed.", "n");
    }

    protected sealed override void Run(Request request)
    {
        var values = new Values(request.Arguments, Names(request.Equation)).Complete();
        if (values.Ranges is [var range, ..])
            throw new InputException($"{Name} takes one number for {range}, not a range.");

        double tolerance = request.Line.GetValue(_tolerance) is { } text ? Value.ReadOne(text).First.Real : ValueRequest.DefaultTolerance;
        using var destination = Open(request);
        using var budget = new Algebra.WorkBudget(long.MaxValue, int.MaxValue, request.Shell.Cancellation);
        if (DigitsOption.Read(request.Line, _digits, _tolerance) is { } digits)
        {
            WriteDigits(request, values, digits, destination);
            return;
        }

        var (solutions, basis, matrix) = Compute(request, values, tolerance);
        var entries = matrix.SelectMany(row => row).Select(WithoutNoise).ToArray();
        var frame = Labelled(solutions.ConvertAll(y => y.Label), basis.ConvertAll(y => y.Label));
        frame.Add("value", Array.ConvertAll(entries, each => each.Value), isComplex: true);
        frame.Add("error", Array.ConvertAll(entries, each => each.Error));
        frame.Add("status", Array.ConvertAll(entries, each => $"{each.Status}"));
        destination.WriteTable(frame);
        destination.Commit();
        foreach (var (status, count) in entries.CountBy(each => each.Status).Where(pair => pair.Key != Status.Success))
        {
            string advice = status == Status.SingularPoint ? " Compare the solutions at an ordinary point." : "";
            request.Shell.Warn($"{count} of {entries.Length} entries have the status {status}.{advice}");
        }
    }

    /// <summary>The names that need a value.</summary>
    protected abstract string[] Names(CachedEquation equation);

    protected abstract (List<Member> Solutions, List<Member> Basis, Estimate<Complex>[][] Matrix) Compute(
        Request request, Values values, double tolerance);

    /// <summary>The same to many digits.</summary>
    protected abstract (List<PreciseMember> Solutions, List<PreciseMember> Basis, PreciseNumber[][] Matrix) Compute(
        Request request, Values values, ExactOperator equation, DigitsRequest digits);

    /// <summary>The series solutions at a point, in the order of <c>series</c>; null if the point is irregular.</summary>
    protected static List<Member>? SeriesAt(ExpansionPoint point, QuadBall[] parameters)
    {
        var theory = new LocalTheory<QuadBall>(point.Local, parameters, RoundedDomain.Instance);
        return theory.Band.Origin == PointKind.IrregularSingular
            ? null
            : Monodromy.Basis(point, theory).ConvertAll(y => new Member(
                y.Behaviour, [y.Exponent], Label(point, y.Exponent, y.Behaviour.LogPower)));
    }

    /// <summary>The same for rational parameters, to any precision.</summary>
    protected static List<PreciseMember> SeriesAt(ExpansionPoint point, ExactOperator equation) => PreciseSolutions.Basis(equation, point)
        .ConvertAll(y => new PreciseMember(y, Label(point, y.Series.Exponent.Rounded, y.Series.Plan.LogPower)));

    private static string Label(ExpansionPoint point, Complex exponent, int logPower)
    {
        var (variable, style) = (new LocalVariable(point.Equation.Variable, point.Text), new Typesetter(IsLatex: false, "G15"));
        string term = Typesetter.Product(variable.Power(style, exponent), variable.Logarithm(style, logPower));
        return $"{(term.Length > 0 ? term : "1")} at {point.Text ?? "inf"}";
    }

    // The columns that say which entry each row of the output is.
    private static Frame Labelled(List<string> solutions, List<string> basis)
    {
        int[] entries = [.. Enumerable.Range(0, solutions.Count * basis.Count)];
        var frame = new Frame(entries.Length);
        frame.Add("row", Array.ConvertAll(entries, i => i / basis.Count + 1.0));
        frame.Add("column", Array.ConvertAll(entries, i => i % basis.Count + 1.0));
        frame.Add("solution", Array.ConvertAll(entries, i => solutions[i / basis.Count]));
        frame.Add("basis", Array.ConvertAll(entries, i => basis[i % basis.Count]));
        return frame;
    }

    private void WriteDigits(Request request, Values values, int digits, Output.Destination destination)
    {
        var equation = DigitsOption.Bind(request.Equation.LoadKernel(), values.Typed);
        Frame? frame = null;
        request.Shell.WithProgress($"{digits} digits", progress =>
        {
            var (solutions, basis, matrix) =
                Compute(request, values, equation, new(digits, new ChunkProgress(progress, 0, 1, 1), request.Shell.Cancellation));
            frame = Labelled(solutions.ConvertAll(y => y.Label), basis.ConvertAll(y => y.Label));
            DigitsOption.AddColumns(frame, [.. matrix.SelectMany(row => row)], isComplex: true);
        });
        destination.WriteTable(frame!);
        destination.Commit();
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

    /// <summary>One solution to any precision, and its name in the output.</summary>
    protected sealed record PreciseMember(PreciseSolution Solution, string Label);
}
