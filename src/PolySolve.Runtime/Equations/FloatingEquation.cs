using PolySolve.Evaluation;
using PolySolve.Polynomials;
using PolySolve.Series;

namespace PolySolve;

/// <summary>An equation with real or complex parameters in double precision.</summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="Complex"/>.</typeparam>
public abstract class FloatingEquation<T> : Equation<T>
    where T : INumberBase<T>
{
    private protected FloatingEquation(EquationKernel kernel, T[] parameters)
        : base(kernel, parameters)
    {
    }

    /// <inheritdoc/>
    public override PointKind PointKind => Theory.Band.Origin;

    internal LocalTheory<QuadBall> Theory => field ??= new(Kernel.Local, Balls(), RoundedDomain.Instance);

    private Complex[] Inputs => Array.ConvertAll(Parameters, ToComplex);

    /// <summary>The <see cref="Equation{T}.Determinants(int)"/> with their powers of two kept apart, so that no degree overflows.</summary>
    public IReadOnlyList<Scaled<T>> ScaledDeterminants(int degree) => ScaledDeterminants(degree, T.Zero);

    /// <summary>The <see cref="Equation{T}.Determinants(int, T)"/> with their powers of two kept apart.</summary>
    public IReadOnlyList<Scaled<T>> ScaledDeterminants(int degree, T exponent) =>
        Array.ConvertAll(WideDeterminants(degree, exponent), value =>
        {
            long power = Wide.Max(Wide.Magnitude(value.Real), Wide.Magnitude(value.Imaginary)).Exponent;
            return new Scaled<T>(Narrow(WideComplex.Scale(value, new(1, -power))), power);
        });

    /// <inheritdoc/>
    public override IReadOnlyList<ClosedForm<T>> ClosedForms() => PolySolve.Series.ClosedForms.Of(Theory, Hold, Variable, Solution);

    /// <summary>The solution of <see cref="Equation{T}.Series(int)"/> that starts with t^exponent ln^logPower t, as a function.</summary>
    /// <exception cref="ArgumentException">There is no such solution. The message lists those there are.</exception>
    public Solution Local(Complex exponent = default, int logPower = 0) => new(LocalQuestion(exponent, logPower), [.. Inputs, 0, exponent]);

    /// <summary>The solution with the given y, y′, … at an ordinary point, one value for each order below the equation's.</summary>
    public Solution Initial(Complex at, params Complex[] values) =>
        new(Question.Initial(Kernel, values?.Length), [.. Inputs, 0, at, .. values!]);

    /// <summary>The exponent that a named one stands for, with its solution's plan; null if there is none.</summary>
    internal (Complex Exponent, SolutionPlan Plan)? FindSolution(Complex named, int logPower)
    {
        var near = Theory.Exponents
            .Where(root => LaneExponent.Matches(named, RoundedDomain.ToComplex(root.Value)) && logPower < root.Multiplicity)
            .ToList();
        var nearest = near.OrderBy(root => (RoundedDomain.ToComplex(root.Value) - named).Magnitude).FirstOrDefault();
        return near.Count == 0 ? null : (RoundedDomain.ToComplex(nearest.Value), Theory.Plan(nearest, logPower));
    }

    private protected Question LocalQuestion(Complex exponent, int logPower)
    {
        // Most equations have the exponent 0 whatever their parameters. Parameters that are not finite
        // are left to At, which has a status for them.
        var question = Question.Local(Kernel, logPower);
        bool isCertain = exponent == 0 && logPower == 0 && Kernel.Local.Terms[0].Order > 0;
        if (isCertain || !Complex.IsFinite(exponent) || !Array.TrueForAll(Parameters, T.IsFinite)
            || (logPower == 0 && LaneExponent.IsSure(Kernel.Local, Inputs, exponent)))
            return question;

        if (FindSolution(exponent, logPower) is not null)
            return question;

        var choices = Theory.Solutions
            .Select(y => $"({Typesetter.Plain.Number(RoundedDomain.ToComplex(y.Exponent))}, {y.Plan.LogPower})")
            .DefaultIfEmpty("none; start from initial values");
        throw new ArgumentException(
            $"No solution has this exponent and log power. The choices are: {string.Join(", ", choices)}.",
            FindSolution(exponent, 0) is null ? nameof(exponent) : nameof(logPower));
    }

    internal override QuadBall[] Balls()
    {
        RefuseNonFinite();
        return Array.ConvertAll(Inputs, ToBall);
    }

    private protected static Complex ToComplex(T value) => value is double real ? real : (Complex)(object)value;

    private protected static T FromComplex(Complex value) =>
        (T)(typeof(T) == typeof(double) ? (object)(value.Real + 0.0) : value + Complex.Zero);

    private protected override Func<int, bool> TopVanishes()
    {
        var band = new Band<QuadBall>(Kernel, Balls(), RoundedDomain.Instance.Judge);
        return k => band.IsEmpty || band.Top < Kernel.TopShift || band.Judge.IsZero(band.Weights(QuadBall.From(k))[^1]);
    }

    private protected override T[] DeterminantsWithoutOverflow(int degree, T exponent) =>
        Array.ConvertAll(WideDeterminants(degree, exponent), Narrow);

    private protected override IEnumerable<T[]> NullSpace(int maxDegree, T exponent)
    {
        Complex[] inputs = [.. Inputs, ToComplex(exponent)];
        return ToRounding.Run(new PolynomialBasis(Kernel, maxDegree), inputs, IsReal(inputs))
            .Select(basis => Array.ConvertAll(basis, c => FromComplex(c.Value)));
    }

    private protected override IEnumerable<BigInteger> PossibleDegrees(T exponent) =>
        PossibleDegrees(Balls(), ToBall(ToComplex(exponent)), RoundedDomain.Instance);

    private protected override int CountSolutions() => Theory.Indicial.Length - 1;

    private protected override SeriesSolution<T> Solution(int index, int terms)
    {
        var (exponent, plan) = Theory.Solutions.ElementAt(index);
        var held = Hold(exponent);
        (T[][] Values, double[][] Errors) Run(RoundedSeries some)
        {
            var rows = ToRounding.Run(some, Inputs, IsReal([.. Inputs, ToComplex(held)]));
            return (
                Array.ConvertAll(rows, row => Array.ConvertAll(row, c => FromComplex(c.Value))),
                Array.ConvertAll(rows, row => Array.ConvertAll(row, c => c.Error + 2 * Lane.Unit * c.Value.Magnitude)));
        }

        var work = new RoundedSeries(Kernel.Local, ToComplex(held), plan, Degrees.Check(terms));
        var (coefficients, errors) = Run(work);
        return new(held, plan.LogPower, terms, PointKind == PointKind.IrregularSingular, Variable, coefficients, errors)
        {
            FirstLogTerm = work.FirstLogTerm,
            Transform = () => Run(new(Kernel.Local, ToComplex(held), plan, terms) { IsTransformed = true }) is var (values, bounds)
                ? (values[0], bounds[0])
                : default,
        };
    }

    private WideComplex[] WideDeterminants(int degree, T exponent) => BandedDeterminants.Of(
        Kernel,
        Kernel.Coefficients<WideComplex>(Array.ConvertAll(Inputs, Measured<WideComplex, Wide>.Of)),
        Degrees.Check(degree),
        Measured<WideComplex, Wide>.Of(ToComplex(exponent)),
        SizeJudge<WideComplex, Wide>.Instance);

    private static T Narrow(WideComplex value) => FromComplex(Measured<WideComplex, Wide>.ToComplex(value));

    private static QuadBall ToBall(Complex value) => QuadBall.Typed(Measured<QuadComplex, Lane>.Of(value));

    private static bool IsReal(Complex[] values) => Array.TrueForAll(values, value => value.Imaginary == 0);

    private static T Hold(QuadBall ball) => RoundedDomain.ToComplex(RoundedDomain.Tidy(ball)) is var value
        && (value.Imaginary == 0 || typeof(T) == typeof(Complex))
        ? FromComplex(value)
        : throw new ArithmeticException(
            $"The solution needs the number {Typesetter.Plain.Number(value)}, which double cannot hold. Use Complex, through With or In<Complex>.");
}
