namespace PolySolve;

/// <summary>Asks the generator for the public overloads of a field of <see cref="Functions"/>, with the field's documentation.</summary>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class FunctionAttribute(string signature) : Attribute
{
    public string Signature => signature;
}

/// <summary>
/// The solution of an equation that a name stands for: the power series with y(0) = 1, or if <paramref name="startsAt"/> is given,
/// the one with y = 1 and y′ = 0 there. Parameters come in the generated order, which is alphabetical.
/// </summary>
internal sealed class NamedFunction(EquationKernel kernel, double? startsAt = null)
{
    private const int MaxInputs = 16;

    private readonly Behaviour _behaviour = startsAt is null
        ? new SeriesBehaviour(kernel.DeclaredPoint, logPower: 0) { RefusesLogarithm = true }
        : new InitialValueBehaviour(kernel, kernel.Order);

    [MethodImpl(Optimized)]
    public Evaluation<double> At(ReadOnlySpan<double> parameters, double x, double tolerance) =>
        MethodQueues.EvaluateOne(new(_behaviour, tolerance, isComplex: false), Inputs(parameters, x, stackalloc double[MaxInputs]));

    public Evaluation<Complex> At(ReadOnlySpan<Complex> parameters, Complex x, double tolerance) =>
        MethodQueues.EvaluateOne(new(_behaviour, tolerance, isComplex: true), Inputs(parameters, x, stackalloc Complex[MaxInputs]));

    public SolutionSweep Over(ComplexColumn[] parameters) => _behaviour is SeriesBehaviour series
        ? SolutionSweep.Local(series, kernel.Over(parameters).Points, exponent: 0)
        : kernel.Over(parameters).Initial(startsAt!.Value, 1, 0);

    [MethodImpl(Inline)]
    private Span<T> Inputs<T>(ReadOnlySpan<T> parameters, T x, Span<T> zeros)
        where T : INumberBase<T>
    {
        for (int i = 0; i < parameters.Length; i++)
            zeros[i] = parameters[i];
        zeros[parameters.Length] = x;
        if (startsAt is { } start)
            (zeros[parameters.Length + 1], zeros[parameters.Length + 2]) = (T.CreateChecked(start), T.One);
        return zeros[.._behaviour.InputCount];
    }
}
