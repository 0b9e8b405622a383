namespace PolySolve;

/// <summary>An equation with real parameters.</summary>
public sealed class RealEquation : FloatingEquation<double>
{
    [MethodImpl(InlineOptimized)]
    internal RealEquation(ExpansionPoint point, double[] parameters)
        : base(point, parameters) => CheckGuards(Lane.Create, SizeZeroTest<Lane, Lane>.Instance);

    /// <summary>The solution of <see cref="Equation{T}.Series(int)"/> that starts with t^exponent ln^logPower t, as a function.</summary>
    /// <exception cref="ArgumentException">There is no such solution. The message lists those there are.</exception>
    [MethodImpl(Optimized)]
    public RealSolution Local(double exponent = 0, int logPower = 0)
    {
        // A loop may call this for each value, and the framework's copy would cost more than the few numbers do.
        var inputs = new double[Parameters.Length + 2];
        for (int i = 0; i < Parameters.Length; i++)
            inputs[i] = Parameters[i];
        inputs[^1] = exponent;
        return new(SeriesAt(exponent, logPower), inputs);
    }

    /// <summary>The solution with the given y, y′, … at an ordinary point, one value for each order below the equation's.</summary>
    public RealSolution Initial(double at, params double[] values) =>
        new(new InitialValueBehaviour(Kernel, values?.Length), [.. Parameters, 0, at, .. values!]);

    /// <inheritdoc/>
    public override RealSolution Recessive(double angle = 0) => new(new RecessiveBehaviour(Point), [.. Parameters, 0, angle]);

    /// <inheritdoc cref="FloatingEquation{T}.About"/>
    public RealEquation About(double point) => new(PointNear(point), Parameters);

    /// <summary>The same equation, expanded about infinity.</summary>
    public RealEquation AboutInfinity() => new(ComputedPoint.Infinity(Kernel), Parameters);

    private protected override MatrixReader<double> CreateReader() =>
        new MatrixReader<Lane, double>(Kernel, Parameters, Lane.Create, lane => lane.Value, SizeZeroTest<Lane, Lane>.Instance);
}
