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
        SolutionSweep.Local(new(ExpansionPoint, logPower), Points, exponent);

    /// <inheritdoc cref="Sweep.Initial"/>
    public SolutionSweep Initial(ComplexColumn at, params ComplexColumn[] values) => SolutionSweep.Initial(Kernel, Points, at, values);

    private protected override ComplexSweep WithPoints(PointSet points) => new(ExpansionPoint, points);
}
