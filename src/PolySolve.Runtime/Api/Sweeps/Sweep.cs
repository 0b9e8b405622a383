namespace PolySolve;

/// <summary>
/// An equation at many real parameter sets, computed in vector lanes on all cores.
/// An ill-posed point gives NaN, and no point affects another.
/// </summary>
public sealed unsafe class Sweep : PointSweep<Sweep>
{
    internal Sweep(ExpansionPoint about, PointSet points)
        : base(about, points)
    {
    }

    /// <summary>The number of determinants at each point.</summary>
    public int DeterminantCount => Kernel.DeterminantCount;

    /// <summary>The value of a parameter at a point.</summary>
    public double Parameter(string parameter, long point) => Points.Value(AxisOf(parameter, point), point);

    /// <summary>Writes <see cref="Equation{T}.NecessaryCondition(int)"/> to <c>results[point]</c>.</summary>
    public void NecessaryCondition(int degree, Span<double> results, SweepOptions? options = null)
    {
        Degrees.Check(degree);
        fixed (double* output = Points.Claim(results, 1, nameof(results)))
            SweepRunner.Run(Points, new NecessaryConditionJob(Kernel, degree, output), options);
    }

    /// <summary>
    /// Writes <see cref="Equation{T}.Determinants(int)"/> to <c>results[i * Count + point]</c>. They overflow near degree 80.
    /// </summary>
    public void Determinants(int degree, Span<double> results, SweepOptions? options = null)
    {
        Degrees.Check(degree);
        fixed (double* output = Points.Claim(results, DeterminantCount, nameof(results)))
            SweepRunner.Run(
                DeterminantCount > 0 ? Points : Points.Slice(0, 0), new DeterminantJob(Kernel, degree, Count, output, null), options);
    }

    /// <summary>
    /// Writes determinant i as <c>significands[i * Count + point]</c> times 2 to the power of the
    /// same entry of <paramref name="exponents"/>.
    /// </summary>
    public void ScaledDeterminants(int degree, Span<double> significands, Span<long> exponents, SweepOptions? options = null)
    {
        Degrees.Check(degree);
        significands = Points.Claim(significands, DeterminantCount, nameof(significands));
        exponents = Points.Claim(exponents, DeterminantCount, nameof(exponents));
        Region.Of<double>(significands).RefuseOverlap(Region.Of<long>(exponents), nameof(exponents));
        fixed (double* output = significands)
        fixed (long* powers = exponents)
            SweepRunner.Run(
                DeterminantCount > 0 ? Points : Points.Slice(0, 0), new DeterminantJob(Kernel, degree, Count, output, powers), options);
    }

    /// <summary>Looks for a monic polynomial solution of exactly this degree at each point.</summary>
    /// <param name="degree">The degree.</param>
    /// <param name="coefficients">
    /// Takes the coefficient of x^k at <c>[k * Count + point]</c>. Where there is no solution, they meet the higher rows only.
    /// </param>
    /// <param name="residuals">
    /// Takes 0 exactly where <see cref="Equation{T}.Polynomials"/> finds that solution. Elsewhere it takes a number up to 1:
    /// roughly the least relative change of the parameters that could give one.
    /// </param>
    /// <param name="options">Threads, cancellation and progress.</param>
    public void Polynomials(int degree, Span<double> coefficients, Span<double> residuals, SweepOptions? options = null)
    {
        Degrees.Check(degree);
        coefficients = Points.Claim(coefficients, degree + 1, nameof(coefficients));
        residuals = Points.Claim(residuals, 1, nameof(residuals));
        Region.Of<double>(coefficients).RefuseOverlap(Region.Of<double>(residuals), nameof(residuals));
        fixed (double* output = coefficients, verdicts = residuals)
            SweepRunner.Run(Points, new PolynomialJob(Kernel, degree, Count, output, verdicts), options);
    }

    /// <summary>Writes the coefficient of x^(exponent + k) in one series solution to <c>coefficients[k * Count + point]</c>.</summary>
    /// <param name="terms">The number of coefficients.</param>
    /// <param name="coefficients">The destination. A coefficient is NaN if rounding may have left it fewer than twelve digits.</param>
    /// <param name="exponent">
    /// The solution's exponent at each point. A point gives NaN if this is no exponent there, or if a logarithm appears within these terms.
    /// </param>
    /// <param name="options">Threads, cancellation and progress.</param>
    public void Series(int terms, Span<double> coefficients, Column exponent = default, SweepOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(terms);
        var points = Points.Beside(nameof(exponent), exponent);
        fixed (double* output = points.Claim(coefficients, terms, nameof(coefficients)))
            SweepRunner.Run(points, new SeriesJob(ExpansionPoint, terms, points.Count, output), options);
    }

    /// <summary>
    /// The solution whose series starts with t^exponent ln^logPower t at each point. The exponent
    /// is a number, or has an entry for each point.
    /// </summary>
    public SolutionSweep Local(ComplexColumn exponent = default, int logPower = 0) =>
        SolutionSweep.With(new SeriesBehaviour(ExpansionPoint, logPower), Points, exponent);

    /// <summary>The solution with the given y, y′, … at a starting point. Each is a number, or has an entry for each point.</summary>
    public SolutionSweep Initial(ComplexColumn at, params ComplexColumn[] values) => SolutionSweep.Initial(Kernel, Points, at, values);

    /// <inheritdoc cref="FloatingEquation{T}.About"/>
    public Sweep About(double point) => new(ComputedPoint.Near(Kernel, point), Points);

    /// <inheritdoc cref="RealEquation.AboutInfinity"/>
    public Sweep AboutInfinity() => new(ComputedPoint.Infinity(Kernel), Points);

    /// <summary>
    /// The <see cref="FloatingEquation{T}.Recessive"/> solution at each point. The angle is a number, or has an entry for each point.
    /// </summary>
    public SolutionSweep Recessive(Column angle = default) => SolutionSweep.With(new RecessiveBehaviour(ExpansionPoint), Points, angle);

    /// <summary>The <see cref="FloatingEquation{T}.Asymptotics"/> at each point, or null where the point is ill-posed.</summary>
    public IReadOnlyList<IReadOnlyList<FormalSolution<Complex>>?> Asymptotics(int terms, SweepOptions? options = null) =>
        AskEachEquation(equation => equation.Asymptotics(terms), options);

    /// <summary>The <see cref="FloatingEquation{T}.Monodromy"/> at each point, or null where that has none.</summary>
    public IReadOnlyList<Estimate<Complex>[,]?> Monodromy(
        Complex around, double tolerance = ValueRequest.DefaultTolerance, SweepOptions? options = null) =>
        AskEachEquation(equation => equation.Monodromy(around, tolerance), options);

    private protected override Sweep WithPoints(PointSet points) => new(ExpansionPoint, points);
}
