namespace PolySolve;

/// <summary>An equation with real or complex parameters in double precision.</summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="Complex"/>.</typeparam>
public abstract class FloatingEquation<T> : Equation<T>
    where T : INumberBase<T>
{
    private protected FloatingEquation(ExpansionPoint point, T[] parameters)
        : base(point, parameters)
    {
    }

    /// <inheritdoc/>
    public override PointKind PointKind => Theory.Band.Origin;

    private LocalTheory<QuadBall> Theory => Expansion.Theory;

    private RoundedExpansion Expansion => field ??= new(Point.Local, Inputs, Balls());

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

    /// <inheritdoc cref="ScaledDeterminants(int, T)"/>
    public IReadOnlyList<Scaled<T>> ScaledDeterminants(int degree, T exponent, CancellationToken cancellation) =>
        Watched(() => ScaledDeterminants(degree, exponent), cancellation);

    /// <inheritdoc/>
    public override IReadOnlyList<ClosedForm<T>> ClosedForms() => PolySolve.Series.ClosedForms.Of(Theory, Hold, Variable, Solution);

    /// <summary>The solution of <see cref="Equation{T}.Series(int)"/> that starts with t^exponent ln^logPower t, as a function.</summary>
    /// <exception cref="ArgumentException">There is no such solution. The message lists those there are.</exception>
    public Solution Local(Complex exponent = default, int logPower = 0) => new(SeriesAt(exponent, logPower), [.. Inputs, 0, exponent]);

    /// <summary>The solution with the given y, y′, … at an ordinary point, one value for each order below the equation's.</summary>
    public Solution Initial(Complex at, params Complex[] values) =>
        new(new InitialValueBehaviour(Kernel, values?.Length), [.. Inputs, 0, at, .. values!]);

    /// <summary>
    /// The solution that is smallest as x approaches the expansion point along a ray, normalised as its formal solution is there.
    /// </summary>
    /// <param name="angle">The argument of x less the point, or of x itself at infinity. It may lie on any sheet.</param>
    /// <remarks>
    /// From infinity the solution comes in along the ray, turns to the principal arg x on a circle that holds every singular point, and
    /// goes straight in. A finite point mirrors this. Where no one solution is the smallest, values have the status
    /// <see cref="Status.NoSuchSolution"/>.
    /// </remarks>
    public virtual Solution Recessive(double angle = 0) => new(new RecessiveBehaviour(Point), [.. Inputs, 0, angle]);

    /// <summary>The solutions of <see cref="Equation{T}.Series(int)"/> as functions, in the same order.</summary>
    /// <exception cref="InvalidOperationException">The expansion point is an irregular singular point.</exception>
    public IReadOnlyList<Solution> Basis() =>
        Evaluation.Monodromy.Basis(Point, Theory).ConvertAll(y => new Solution(y.Behaviour, [.. Inputs, 0, y.Exponent]));

    /// <summary>The formal solutions at the expansion point, one for each order of the equation, with their exponential factors.</summary>
    public IReadOnlyList<FormalSolution<Complex>> Asymptotics(int terms, CancellationToken cancellation = default)
    {
        using var budget = WorkBudget.Watch(cancellation);
        RefuseNonFinite();
        return FormalSolutions.Rounded(Point.Local, Inputs, Degrees.Check(terms), Variable);
    }

    /// <summary>
    /// Takes the <see cref="Basis"/> straight towards a singular point, once round it anticlockwise, and back. Row i holds what has become
    /// of solution i, in that basis.
    /// </summary>
    /// <param name="around">A point near the singular point.</param>
    /// <param name="tolerance">The error to meet in each row, relative to its largest entry.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidOperationException">The expansion point is irregular, or there is no finite singular point.</exception>
    public Estimate<Complex>[,] Monodromy(
        Complex around, double tolerance = ValueRequest.DefaultTolerance, CancellationToken cancellation = default)
    {
        using var budget = WorkBudget.Watch(cancellation);
        RefuseNonFinite();
        return ToMatrix(Evaluation.Monodromy.Of(Point, Inputs, around, tolerance));
    }

    /// <summary>
    /// The same equation, expanded about another point. A number within rounding of a singular point stands for that point.
    /// </summary>
    public ComplexEquation About(Complex point) => new(PointNear(point), Inputs);

    private protected ExpansionPoint PointNear(Complex point) => Array.TrueForAll(Parameters, T.IsFinite)
        ? ComputedPoint.Near(Kernel, point).Resolve(Balls())
        : ComputedPoint.Near(Kernel, point);

    /// <summary>The behaviour of a series solution, after checking that these parameters have it.</summary>
    [MethodImpl(Inline)]
    private protected SeriesBehaviour SeriesAt(Complex exponent, int logPower) =>
        // Most equations have the exponent 0 whatever their parameters.
        logPower == 0 && exponent == 0 && Point == Kernel.DeclaredPoint && Point.Local.Terms[0].Order > 0
            ? Kernel.DeclaredSeries
            : CheckedSeriesAt(exponent, logPower);

    private SeriesBehaviour CheckedSeriesAt(Complex exponent, int logPower)
    {
        // At has a status for parameters that are not finite.
        var behaviour = new SeriesBehaviour(Point, logPower);
        bool mayBeSure = logPower == 0 && Point.IsGenerated;
        if (!Complex.IsFinite(exponent) || !Array.TrueForAll(Parameters, T.IsFinite)
            || (mayBeSure && LaneExponent.IsSure(Point.Local, Inputs, exponent)) || Expansion.Find(exponent, logPower) is not null)
            return behaviour;

        var choices = Theory.Solutions
            .Select(y => $"({Typesetter.Plain.Number(y.Exponent.Centre)}, {y.Plan.LogPower})")
            .DefaultIfEmpty("none; use Recessive or Initial");
        throw new ArgumentException(
            $"No solution has this exponent and log power. The choices are: {string.Join(", ", choices)}.",
            Expansion.Find(exponent, 0) is null ? nameof(exponent) : nameof(logPower));
    }

    internal override QuadBall[] Balls()
    {
        RefuseNonFinite();
        return Array.ConvertAll(Inputs, QuadBall.RoundedInput);
    }

    private protected static Complex ToComplex(T value) => value is double real ? real : (Complex)(object)value;

    private protected static T FromComplex(Complex value) =>
        (T)(typeof(T) == typeof(double) ? (object)(value.Real + 0.0) : value + Complex.Zero);

    private protected override Func<int, bool> TopVanishes()
    {
        var band = new Band<QuadBall>(Kernel, Balls(), RoundedDomain.Instance.ZeroTest);
        return k => band.IsEmpty || band.Top < Kernel.TopShift || band.ZeroTest.IsZero(band.Weights(QuadBall.From(k))[^1]);
    }

    private protected override T[] DeterminantsWithoutOverflow(int degree, T exponent) =>
        Array.ConvertAll(WideDeterminants(degree, exponent), Narrow);

    private protected override IEnumerable<T[]> NullSpace(int? maxDegree, T exponent) =>
        PolynomialBasis.Of(Kernel, Inputs, ToComplex(exponent), maxDegree).Select(basis => Array.ConvertAll(basis, FromComplex));

    private protected override int CountSolutions() => Theory.Indicial.Length - 1;

    private protected override SeriesSolution<T> Solution(int index, int terms)
    {
        static T[] Values(Approximation[] row) => Array.ConvertAll(row, c => FromComplex(c.Value));
        static double[] Errors(Approximation[] row) => Array.ConvertAll(row, c => c.Error);
        var (exponent, plan) = Theory.Solutions.ElementAt(index);
        var held = Hold(exponent);
        var (rows, firstLogTerm) = Expansion.Coefficients(ToComplex(held), plan, Degrees.Check(terms));
        bool isFormal = PointKind == PointKind.IrregularSingular;
        return new(held, plan.LogPower, terms, isFormal, Variable, Array.ConvertAll(rows, Values), Array.ConvertAll(rows, Errors))
        {
            FirstLogTerm = firstLogTerm,
            Transform = () => Expansion.Coefficients(ToComplex(held), plan, terms, isTransformed: true).Rows[0] is var row
                ? (Values(row), Errors(row))
                : default,
        };
    }

    private WideComplex[] WideDeterminants(int degree, T exponent) =>
        BandedDeterminants.InWideRange(Kernel, Inputs, Degrees.Check(degree), ToComplex(exponent));

    private static T Narrow(WideComplex value) => FromComplex(Measured<WideComplex, Wide>.ToComplex(value));

    private static T Hold(QuadBall ball) => RoundedDomain.Tidy(ball).Centre is var value
        && (value.Imaginary == 0 || typeof(T) == typeof(Complex))
        ? FromComplex(value)
        : throw new ArithmeticException(
            $"The solution needs the number {Typesetter.Plain.Number(value)}, which double cannot hold. "
            + "Use Complex, through With or In<Complex>.");
}
