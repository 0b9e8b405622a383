namespace PolySolve;

/// <summary>An equation with rational parameters, in exact arithmetic.</summary>
public sealed partial class ExactEquation : Equation<Rational>
{
    internal ExactEquation(ExpansionPoint point, Rational[] parameters)
        : base(point, parameters) => CheckGuards(value => value, ExactZeroTest.Instance);

    /// <inheritdoc/>
    public override PointKind PointKind => Theory.Band.Origin;

    private LocalTheory<Rational> Theory => field ??= new(Point.Local, Parameters, ExactDomain.Instance);

    private Band<Rational> Band => new Band<Rational>(Kernel, Parameters, ExactZeroTest.Instance).Checked();

    /// <summary>
    /// The asymptotic iteration criterion δ_m of a second-order equation, times the power 2m + 1 of the leading coefficient.
    /// It is the zero polynomial exactly when there is a polynomial solution of degree at most m.
    /// </summary>
    /// <exception cref="InvalidOperationException">The equation is not of second order.</exception>
    public Polynomial<Rational> AsymptoticIteration(int degree) => Band is { Order: 2 } band
        ? new(PolySolve.Polynomials.AsymptoticIteration.Criterion(band, Degrees.Check(degree)), Kernel.Variable)
        : throw new InvalidOperationException("The asymptotic iteration method is for equations of second order. Use Polynomials.");

    /// <inheritdoc/>
    public override IReadOnlyList<ClosedForm<Rational>> ClosedForms() =>
        PolySolve.Series.ClosedForms.Of(Theory, value => value, Variable, Solution);

    /// <summary>The same equation, expanded about another point.</summary>
    public ExactEquation About(Rational point) => new(ComputedPoint.At(Kernel, point), Parameters);

    /// <inheritdoc cref="RealEquation.AboutInfinity"/>
    public ExactEquation AboutInfinity() => new(ComputedPoint.Infinity(Kernel), Parameters);

    /// <inheritdoc cref="FloatingEquation{T}.Asymptotics"/>
    /// <exception cref="ArithmeticException">
    /// The solutions need a number that is not rational. The message names its polynomial.
    /// </exception>
    public IReadOnlyList<FormalSolution<Rational>> Asymptotics(int terms, CancellationToken cancellation = default) =>
        Watched(() => FormalSolutions.Exact(Point.Local, Parameters, Degrees.Check(terms), Variable), cancellation);

    /// <inheritdoc cref="AsymptoticIteration(int)"/>
    public Polynomial<Rational> AsymptoticIteration(int degree, CancellationToken cancellation) =>
        Watched(() => AsymptoticIteration(degree), cancellation);

    internal override QuadBall[] Balls() => Array.ConvertAll(Parameters, QuadBall.From);

    private protected override MatrixReader<Rational> CreateReader() =>
        new MatrixReader<Rational, Rational>(Kernel, Parameters, value => value, value => value, ExactZeroTest.Instance);

    private protected override IEnumerable<Rational[]> NullSpace(int? maxDegree, Rational exponent) =>
        new NullSpace<Rational>(Band, exponent, Degrees.Bound(maxDegree, () => Band.PossibleDegrees(exponent, ExactDomain.Instance)))
            .Basis();

    private protected override int CountSolutions()
    {
        if (Theory.HoldsAllExponents)
            return Theory.Indicial.Length - 1;

        var exponents = RoundedDomain.Instance.Roots(Array.ConvertAll(Theory.Indicial, QuadBall.From))
            .ConvertAll(root => root.Value.Centre);
        string type = exponents.TrueForAll(exponent => exponent.Imaginary == 0)
            ? "double, through With"
            : "Complex, through With or In<Complex>";
        throw new ArithmeticException(
            $"The exponents {string.Join(", ", exponents.Select(Typesetter.Plain.Number))} are not all rational. Use {type}.");
    }

    private protected override SeriesSolution<Rational> Solution(int index, int terms)
    {
        var (exponent, plan) = Theory.Solutions.ElementAt(index);
        var (rows, firstLogTerm) = ExactSeries.Of(Theory.Band, exponent, plan, Degrees.Check(terms));
        return new(exponent, plan.LogPower, terms, PointKind == PointKind.IrregularSingular, Variable, rows, null)
        {
            FirstLogTerm = firstLogTerm,
        };
    }
}
