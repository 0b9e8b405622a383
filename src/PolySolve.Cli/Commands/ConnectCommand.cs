using System.CommandLine;
using PolySolve.Cli.Compilation;
using PolySolve.CompilerServices;
using PolySolve.Continuation;
using PolySolve.Evaluation;
using PolySolve.Generator;
using PolySolve.Numbers;
using PolySolve.Series;

namespace PolySolve.Cli.Commands;

/// <summary>Prints a connection matrix, for the numbers as typed.</summary>
internal sealed class ConnectCommand : MatrixCommand
{
    private readonly Option<string> _to;
    private readonly Option<string[]> _solutions;
    private readonly Option<string[]> _basis;

    public ConnectCommand()
        : base(
            "connect",
            "The connection matrix: the solutions at the expansion point in terms of those at another.",
            "Then its values, and the argument at which the solutions are compared: a=1/2, x=0.5.")
    {
        _to = Option<string>("--to", "The point whose series are the basis: a number, a formula in the parameters, or inf.", "point");
        _basis = Option<string[]>("--basis", "One solution of the basis, in place of --to. Give it once for each order.", "behaviour");
        _solutions = Option<string[]>("--solution", "Expand this solution in place of the series. It may be repeated.", "behaviour");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "\"x(1-x) y'' + (c - (a+b+1) x) y' - a b y = 0\" a=1/2 b=1/4 c=7/8 x=1/2 --to 1",
        "\"y'' = x y\" x=1 --solution \"y ~ x^(-1/4) exp(-2/3 x^(3/2)) / (2 sqrt(pi)) at inf\" --to 0",
        "\"y'' + k^2 y = 0\" k=2 x=1 --basis \"y ~ exp(i k x) at inf\" --basis \"y ~ exp(-i k x) at inf\"",
    ];

    protected override Declaration Declare(ParseResult line, Declaration declaration) =>
        NamedSolutions.Declare(declaration, [.. line.GetValue(_solutions) ?? [], .. line.GetValue(_basis) ?? []]);

    protected override string[] Names(CachedEquation equation) => [.. equation.Parameters, equation.Variable];

    protected override (List<Member>, List<Member>, Estimate<Complex>[][]) Compute(Request request, Values values, double tolerance)
    {
        var (equation, (named, namedBasis, to)) = (request.Equation, ReadChoice(request));
        var kernel = equation.LoadKernel();
        var typed = values.Typed;
        var parameters = Array.ConvertAll(typed[..^1], value => value.ToBall<QuadComplex, Lane>());

        // Binding refuses the parameters that make the equation ill-posed.
        _ = values.Exact is { } exact ? kernel.Exact(exact[..^1]) : (object)kernel.With(values.Numbers[..^1]);

        List<Member> Named(string[] texts, int first) =>
            [.. texts.Select((text, i) => new Member(NamedSolutions.Find(kernel, first + i), [], text))];
        List<Member> Series(ExpansionPoint point, Option option) => SeriesAt(point.Resolve(parameters), parameters)
            ?? throw new InputException($"The point {point.Text ?? "inf"} is irregular, and has no basis of series. "
                + NamedSolutions.Advice(kernel, equation.Function, option.Name));
        var solutions = named.Length > 0 ? Named(named, 0) : Series(kernel.DeclaredPoint, _solutions);
        var basis = to is null ? Named(namedBasis, named.Length) : Series(ReadPoint(to, kernel, equation, values), _basis);

        PointProblem Problem(Member y)
        {
            var details = new PointDetails { ExactInputs = [.. typed, .. y.OwnInputs.Select(ExactComplex.Of)] };
            return new(new(y.Behaviour, tolerance, isComplex: true) { Details = details }, [.. values.Numbers, .. y.OwnInputs]);
        }

        // Each row is on its own, so that a solution that these parameters lack does not flag the others.
        return (solutions, basis, [.. solutions.Select(y => Connection.Of([Problem(y)], basis.ConvertAll(Problem), tolerance)[0])]);
    }

    protected override (List<PreciseMember>, List<PreciseMember>, PreciseNumber[][]) Compute(
        Request request, Values values, ExactOperator equation, DigitsRequest digits)
    {
        var (kernel, (named, namedBasis, to)) = (equation.Kernel, ReadChoice(request));
        List<PreciseMember> Named(string[] texts, int first) =>
            [.. texts.Select((text, i) =>
                new PreciseMember(PreciseSolutions.Of(equation, NamedSolutions.Find(kernel, first + i), []), text))];
        var solutions = named.Length > 0 ? Named(named, 0) : SeriesAt(kernel.DeclaredPoint, equation);
        var basis = to is null
            ? Named(namedBasis, named.Length)
            : SeriesAt(ReadPoint(to, kernel, request.Equation, values, mustBeExact: true), equation);
        var matrix =
            PreciseConnection.Of(solutions.ConvertAll(y => y.Solution), basis.ConvertAll(y => y.Solution), values.Typed[^1], digits);
        return (solutions, basis, matrix);
    }

    private (string[] Solutions, string[] Basis, string? To) ReadChoice(Request request)
    {
        var line = request.Line;
        var (named, namedBasis, to) = (line.GetValue(_solutions) ?? [], line.GetValue(_basis) ?? [], line.GetValue(_to));
        if (to is null == (namedBasis.Length == 0))
            throw new InputException("Choose the basis either by its point, as in --to 1, or by one --basis for each of its solutions.");

        return to is null && request.Equation.LoadKernel().Order is var order && namedBasis.Length != order
            ? throw new InputException($"A basis has {order} solutions, not {namedBasis.Length}. Give --basis once for each.")
            : (named, namedBasis, to);
    }

    private ExpansionPoint ReadPoint(string text, EquationKernel kernel, CachedEquation equation, Values values, bool mustBeExact = false)
    {
        string word = text.Trim();
        if (word.ToLowerInvariant() is "inf" or "infinity" or "oo" or "∞" or "\\infty" && !equation.Parameters.Contains(word))
            return ComputedPoint.Infinity(kernel);

        var point = equation.ReadConstant(_to.Name, text, values);
        return point.Exact is { } exact ? ComputedPoint.At(kernel, exact)
            : mustBeExact ? throw new InputException("With --digits, the point must be a rational number or inf.", text, 0, text.Length)
            : ComputedPoint.Near(kernel, point.Value);
    }
}
