namespace PolySolve.Evaluation;

/// <summary>Finds the solution that is meant, for rational parameters.</summary>
internal static class PreciseSolutions
{
    // A constant that is still zero or infinite at this precision is taken to be so.
    private const int MaxConstantBits = 1536;

    /// <summary>The solution of a behaviour, with the inputs that follow x.</summary>
    public static PreciseSolution Of(ExactOperator equation, Behaviour behaviour, ExactComplex[] inputs) => behaviour switch
    {
        NamedBehaviour named => Named(equation, named),
        SeriesBehaviour series =>
            Local(equation, series.Point, inputs[0], series.LogPower) is var y && series.RefusesLogarithm && y.Series.Length > 1
            ? throw NoSuchSolution()
            : y,
        _ => Initial(equation, inputs[0], inputs[1..]),
    };

    /// <summary>The series with some exponent. Ten digits are enough to name it, unless another is as near.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static PreciseSeries Local(ExactOperator equation, ExpansionPoint point, ExactComplex exponent, int logPower)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(logPower);
        var theory = equation.TheoryAt(point);
        var roots = theory.Exponents.FindAll(root => root.Value.AsRational is { } rational && new ExactComplex(rational) == exponent);
        if (roots.Count == 0)
            roots = theory.Exponents.FindAll(root => LaneExponent.Matches(exponent.Rounded, root.Value.Rounded));
        if (roots is [var found] && logPower < found.Multiplicity)
            return new(equation, new(equation, point), new(theory.Band, found.Value, theory.Plan(found, logPower)));

        var choices = theory.Solutions
            .Select(y => $"({y.Exponent.AsRational?.ToString() ?? Typesetter.Plain.Number(y.Exponent.Rounded)}, {y.Plan.LogPower})")
            .DefaultIfEmpty("none; use Recessive or Initial");
        throw new ArgumentException(
            $"No one solution has this exponent and log power. The choices are: {string.Join(", ", choices)}.",
            roots.Count == 1 ? nameof(logPower) : nameof(exponent));
    }

    /// <summary>The series solutions at a point, by rising exponent and then log power.</summary>
    /// <exception cref="InvalidOperationException">The point is irregular.</exception>
    public static List<PreciseSeries> Basis(ExactOperator equation, ExpansionPoint point)
    {
        var theory = equation.TheoryAt(point);
        return theory.Band.Origin == PointKind.IrregularSingular
            ? throw Monodromy.NoBasis()
            : [.. theory.Solutions.Select(y => new PreciseSeries(equation, new(equation, point), new(theory.Band, y.Exponent, y.Plan)))];
    }

    public static PreciseSolution Initial(ExactOperator equation, ExactComplex at, ExactComplex[] values)
    {
        static ExactOrBall Number(ExactComplex value) => value.To<ExactOrBall>();
        // The constructor checks the number of values.
        _ = new InitialValueBehaviour(equation.Kernel, values.Length);
        return equation.IsSingular(at)
            ? throw new ArgumentException("Initial values do not fix a solution at a singular point. Use Local.", nameof(at))
            : new PreciseInitialValues(equation, () => (Number(at), Array.ConvertAll(values, Number)));
    }

    /// <summary>The smallest solution on the ray where x less the point, or x itself at infinity, has some argument.</summary>
    /// <exception cref="ArithmeticException">No one solution is.</exception>
    public static PreciseSolution Recessive(ExactOperator equation, ExpansionPoint point, double angle)
    {
        point = point.PrincipalInX;
        var none = new ArithmeticException("No one solution is the smallest along this ray.");
        if (KindOf(equation, point) == PointKind.IrregularSingular)
        {
            var sums = new LongAsymptoticSums(equation, point);
            var sector = Dominance.SmallestAlong(sums.At.Formal, point.IsInfinity ? -angle : angle) ?? throw none;
            return new PreciseRecessive(equation, sums, [sector], () => [BigBall.From(1)]);
        }

        // At a regular point it is the series with the highest exponent.
        var theory = equation.TheoryAt(point);
        var highest = theory.Exponents[^1];
        return theory.Exponents is [.., var below, _] && (below.Value.Generator ?? highest.Value.Generator) is not null
            && below.Value.Rounded.Real == highest.Value.Rounded.Real
            ? throw none
            : new PreciseSeries(equation, new(equation, point), new(theory.Band, highest.Value, theory.Plan(highest, logPower: 0)));
    }

    private static ArithmeticException NoSuchSolution() => new("These parameters have no one solution with this behaviour.");

    private static PointKind KindOf(ExactOperator equation, ExpansionPoint point) =>
        new Band<Rational>(point.Local, equation.Parameters, ExactZeroTest.Instance).Origin;

    private static PreciseSolution Named(ExactOperator equation, NamedBehaviour behaviour)
    {
        // An exception is told from doubles, so it applies only to parameters that those hold.
        var rounded = Array.ConvertAll(equation.Parameters, value => new Complex((double)value, 0));
        bool isHeld =
            rounded.Zip(equation.Parameters).All(pair => Complex.IsFinite(pair.First) && (Rational)pair.First.Real == pair.Second);
        var kernel = isHeld && behaviour.Exception is var (applies, other) && applies(new([.. rounded, 0], rounded.Length))
            ? other.Definition
            : behaviour.Definition;
        var formulas = new BehaviourFormulas(kernel, equation.Parameters);
        if (!RisingPrecision.Between(RisingPrecision.FirstBits, MaxConstantBits).Any(_ => formulas.FixSolution))
            throw NoSuchSolution();
        if (kernel.Terms is not { } terms)
            return new PreciseInitialValues(equation, () => (formulas.Values[0], formulas.InitialValues));

        var point = kernel.Point?.PrincipalInX
            ?? throw new NotSupportedException(
                "A behaviour has digits only at a point that is rational in the parameters, or at infinity.");
        if (terms.Count == 0)
            return Recessive(equation, point, angle: 0);
        if (KindOf(equation, point) != PointKind.IrregularSingular)
            return NamedSeries(equation, point, terms, formulas);

        // The analysis of doubles says which formal solutions the terms name, and in which sectors. It does not depend on x.
        ExactComplex[] inputs = [.. equation.Parameters.Select(ExactComplex.From), ExactComplex.ImaginaryOne];
        var request = new ValueRequest(new NamedBehaviour(kernel), ValueRequest.DefaultTolerance, isComplex: true)
        {
            Details = new() { ExactInputs = inputs },
        };
        return new PointProblem(request, [.. rounded, Complex.ImaginaryOne]).Start is RecessiveSolution { Sectors: var sectors }
            ? new PreciseRecessive(equation, new(equation, point), sectors, () => Array.ConvertAll(formulas.Constants, c => c.Ball))
            : throw NoSuchSolution();
    }

    private static PreciseSeries NamedSeries(ExactOperator equation, ExpansionPoint point, LeadingTerms terms, BehaviourFormulas formulas)
    {
        using var precision = BigFloat.Use(MaxConstantBits);
        var (theory, named) = (equation.TheoryAt(point), terms.Exponent(formulas.Exponents, 0));
        var roots = theory.Exponents.FindAll(root => named.Exact is { } exact && root.Value.AsRational is { } rational
            ? exact == new ExactComplex(rational)
            : Wide.Any((root.Value.Ball - named.Ball).MayVanish));
        if (terms.Count > 1 || terms.Exponential(formulas.Exponents, 0).Any(c => !Wide.Any(c.Ball.MayVanish))
            || roots is not [var found] || terms.LogPower >= found.Multiplicity)
            throw NoSuchSolution();

        // A first term with no logarithm names no solution that has one later, or that shares the term with another.
        var series = new AlgebraicSeries(theory.Band, found.Value, theory.Plan(found, terms.LogPower));
        return terms.LogPower == 0 && (series.Length > 1 || series.Plan.Collisions.Keys.Any(gap => gap % point.Local.Stride == 0))
            ? throw NoSuchSolution()
            : new(equation, new(equation, point), series, () => formulas.Constants[0]);
    }
}
