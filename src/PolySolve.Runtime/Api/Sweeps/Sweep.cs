namespace PolySolve;

/// <summary>
/// An equation at many real parameter sets, computed in vector lanes on all cores.
/// An ill-posed point gives NaN, and no point affects another.
/// </summary>
public sealed unsafe partial class Sweep : PointSweep<Sweep>
{
    internal Sweep(ExpansionPoint about, PointSet points)
        : base(about, points)
    {
    }

    /// <summary>The number of determinants at each point.</summary>
    public int DeterminantCount => Kernel.DeterminantCount;

    /// <summary>The value of a parameter at a point.</summary>
    public double Parameter(string parameter, long point) => Points.Value(AxisOf(parameter, point), point);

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
