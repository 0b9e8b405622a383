namespace PolySolve;

/// <summary>An equation at many complex parameter sets, whose solutions' values are computed in vector lanes on all cores.</summary>
public sealed class ComplexSweep : PointSweep<ComplexSweep>
{
    internal ComplexSweep(ExpansionPoint about, PointSet points)
        : base(about, points)
    {
    }

    /// <inheritdoc cref="Sweep.Parameter"/>
    public Complex Parameter(string parameter, long point) =>
        AxisOf(parameter, point) is var axis ? new(Points.Value(axis, point), Points.Value(axis + 1, point)) : default;

    /// <inheritdoc cref="Sweep.Local"/>
    public SolutionSweep Local(ComplexColumn exponent = default, int logPower = 0) =>
        SolutionSweep.With(new SeriesBehaviour(ExpansionPoint, logPower), Points, exponent);

    /// <inheritdoc cref="Sweep.Initial"/>
    public SolutionSweep Initial(ComplexColumn at, params ComplexColumn[] values) => SolutionSweep.Initial(Kernel, Points, at, values);

    /// <inheritdoc cref="FloatingEquation{T}.About"/>
    public ComplexSweep About(Complex point) => new(ComputedPoint.Near(Kernel, point), Points);

    /// <inheritdoc cref="RealEquation.AboutInfinity"/>
    public ComplexSweep AboutInfinity() => new(ComputedPoint.Infinity(Kernel), Points);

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

    private protected override ComplexSweep WithPoints(PointSet points) => new(ExpansionPoint, points);
}
