using System.CommandLine;
using PolySolve.Cli.Compilation;
using PolySolve.CompilerServices;
using PolySolve.Continuation;
using PolySolve.Evaluation;

namespace PolySolve.Cli.Commands;

/// <summary>Prints what a loop round one singular point makes of the series basis.</summary>
internal sealed class MonodromyCommand : MatrixCommand
{
    private readonly Option<string> _around;

    public MonodromyCommand()
        : base(
            "monodromy",
            "The monodromy matrix: the series solutions after one anticlockwise loop round a singular point.",
            "Then its values: a=1/2, b=1+2i.") =>
        _around = Option<string>("--around", "Go round the singular point nearest to this number or formula in the parameters.", "point");

    public override IReadOnlyList<string> Examples =>
    [
        "\"x(1-x) y'' + (c - (a+b+1) x) y' - a b y = 0\" a=1/2 b=1/2 c=1 --around 1",
        "\"x^2 y'' + x y' + (x^2 - nu^2) y = 0\" nu=1/3 --about 1 --around 0 --csv",
    ];

    protected override string[] Names(CachedEquation equation) => equation.Parameters;

    protected override (List<Member>, List<Member>, Estimate<Complex>[][]) Compute(Request request, Values values, double tolerance)
    {
        var (equation, around) = (request.Equation, ReadAround(request, values));

        // The loop takes doubles. Real numbers are compiled in where that is not good enough, which costs two seconds.
        var (rounded, real) = (values.Rounded, values.Rounded.FindAll(name => values[name].Exact is not null));
        if (real.Count == 0 || !Rounding.AreLong(values.Given))
        {
            var found = Loop(equation.LoadKernel(), values, rounded, around, tolerance);
            if (real.Count == 0 || found.Matrix.SelectMany(row => row).All(entry => entry.Status == Status.Success))
                return (found.Basis, found.Basis, found.Matrix);
        }

        var (basis, matrix) = Loop(equation.WithValues(values, real).LoadKernel(), values, [.. rounded.Except(real)], around, tolerance);
        return (basis, basis, matrix);
    }

    protected override (List<PreciseMember>, List<PreciseMember>, PreciseNumber[][]) Compute(
        Request request, Values values, ExactOperator equation, DigitsRequest digits)
    {
        var (point, around) = (equation.Kernel.DeclaredPoint, ReadAround(request, values));
        var basis = SeriesAt(point, equation);
        return (basis, basis, PreciseConnection.Monodromy(equation, point, around, digits));
    }

    private Complex ReadAround(Request request, Values values)
    {
        string text = request.Line.GetValue(_around) ?? throw new InputException("Name the singular point to go round, as in --around 1.");
        return request.Equation.ReadConstant(_around.Name, text, values).Value;
    }

    // The errors include the effect of each rounded parameter, which a loop with that parameter moved shows.
    private static (List<Member> Basis, Estimate<Complex>[][] Matrix) Loop(
        EquationKernel kernel, Values values, List<string> rounded, Complex around, double tolerance)
    {
        var basis = SeriesAt(kernel.DeclaredPoint, kernel.With(values.Numbers).Balls())
            ?? throw new InputException("The expansion point is irregular, and has no basis of series. Choose another with --about.");
        var matrix = Monodromy.Of(kernel.DeclaredPoint, values.Numbers, around, tolerance);
        foreach (string name in rounded)
        {
            var (moved, gap) = (values.Numbers, values[name].GapAt(0));
            double step = Rounding.Step(values[name].First.Real, gap);
            moved[values.Names.ToList().IndexOf(name)] += step;
            var probe = Monodromy.Of(kernel.DeclaredPoint, moved, around, tolerance);
            double share = Rounding.AreLong(values.Given) ? 1 : 2 * gap.Magnitude / step;
            matrix = [.. matrix.Zip(probe, (row, other) => Widen(row, other, share, tolerance))];
        }

        return (basis, matrix);
    }

    private static Estimate<Complex>[] Widen(Estimate<Complex>[] row, Estimate<Complex>[] probe, double share, double tolerance)
    {
        double largest = row.Max(entry => entry.Value.Magnitude);
        return [.. row.Zip(probe, (entry, other) =>
        {
            // A large change means that rounding decides whether exponents collide, and need not be in proportion to the move.
            double change = (other.Value - entry.Value).Magnitude + other.Error + entry.Error;
            double error = double.IsNaN(change) ? double.PositiveInfinity : entry.Error + change * (change < largest / 8 ? share : 1);
            bool isSpoilt = entry.Status == Status.Success && !(error <= tolerance * largest);
            return entry with { Error = error, Status = isSpoilt ? Status.PrecisionLimit : entry.Status };
        })];
    }
}
