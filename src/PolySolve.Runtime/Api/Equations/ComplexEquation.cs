namespace PolySolve;

/// <summary>An equation with complex parameters.</summary>
public sealed class ComplexEquation : FloatingEquation<Complex>
{
    internal ComplexEquation(ExpansionPoint point, Complex[] parameters)
        : base(point, parameters) => CheckGuards(Measured<LaneComplex, Lane>.Of, SizeZeroTest<LaneComplex, Lane>.Instance);

    /// <inheritdoc cref="RealEquation.AboutInfinity"/>
    public ComplexEquation AboutInfinity() => new(ComputedPoint.Infinity(Kernel), Parameters);

    private protected override MatrixReader<Complex> CreateReader() => new MatrixReader<LaneComplex, Complex>(
        Kernel,
        Parameters,
        Measured<LaneComplex, Lane>.Of,
        Measured<LaneComplex, Lane>.ToComplex,
        SizeZeroTest<LaneComplex, Lane>.Instance);
}
