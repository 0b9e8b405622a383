namespace PolySolve;

/// <summary>Asks the generator for the public overloads of a field of <see cref="Functions"/>, with the field's documentation.</summary>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class FunctionAttribute(string signature) : Attribute
{
    public string Signature => signature;
}

/// <summary>The solution that a name stands for, at any parameters. Those come in the generated order, which is alphabetical.</summary>
/// <param name="behaviour">Which solution it is.</param>
/// <param name="ownInputs">The numbers that go with the behaviour, such as its exponent.</param>
internal sealed class NamedFunction(Behaviour behaviour, params double[] ownInputs)
{
    // A buffer of a fixed size is cheaper than one that fits.
    private const int UsualInputs = 12;

    /// <summary>The power series with y(0) = 1.</summary>
    public static NamedFunction Series(RealEquation equation) =>
        new(new SeriesBehaviour(equation.Point, logPower: 0) { RefusesLogarithm = true }, 0);

    /// <summary>The solution with y = 1 and y′ = 0 at a point.</summary>
    public static NamedFunction Initial(RealEquation equation, double at) => new(new InitialValueBehaviour(equation.Kernel, 2), at, 1, 0);

    /// <summary>A declared solution. The parameters that it was bound to do not matter.</summary>
    public static NamedFunction Of(Solution declared) => new(declared.Behaviour);

    /// <summary>One declared solution, and another that stands in for it at some inputs.</summary>
    public static NamedFunction Piecewise(Solution usual, Predicate<Inputs<Complex>> isException, Solution exception) =>
        new(new NamedBehaviour(
            ((NamedBehaviour)usual.Behaviour).Definition)
        { Exception = (isException, (NamedBehaviour)exception.Behaviour) });

    [MethodImpl(Optimized)]
    [SkipLocalsInit]
    public Evaluation<double> At(ReadOnlySpan<double> parameters, double x, double tolerance) => MethodQueues.EvaluateOne(
        new(behaviour, tolerance, isComplex: false),
        Inputs(parameters, behaviour.InputCount <= UsualInputs ? stackalloc double[UsualInputs] : new double[behaviour.InputCount]),
        x);

    public Evaluation<Complex> At(ReadOnlySpan<Complex> parameters, Complex x, double tolerance) => MethodQueues.EvaluateOne(
        new(behaviour, tolerance, isComplex: true), Inputs(parameters, stackalloc Complex[behaviour.InputCount]), x);

    public SolutionSweep Over(ComplexColumn[] parameters) =>
        SolutionSweep.With(behaviour, behaviour.Kernel.Over(parameters).Points, [.. ownInputs.Select(input => (ComplexColumn)input)]);

    public RealSolution With(double[] parameters) => new(behaviour, [.. parameters, 0, .. ownInputs]);

    public Solution With(Complex[] parameters) => new(behaviour, [.. parameters, 0, .. ownInputs]);

    public ExactSolution Exact(Rational[] parameters) => new(
        PreciseSolutions.Of(
            behaviour.Kernel.Exact(parameters).Operator, behaviour, Array.ConvertAll(ownInputs, own => ExactComplex.Of(own))));

    [MethodImpl(Inline)]
    private ReadOnlySpan<T> Inputs<T>(ReadOnlySpan<T> parameters, Span<T> room)
        where T : INumberBase<T>
    {
        for (int i = 0; i < parameters.Length; i++)
            room[i] = parameters[i];
        for (int i = 0; i < ownInputs.Length; i++)
            room[parameters.Length + 1 + i] = T.CreateChecked(ownInputs[i]);
        return room[..behaviour.InputCount];
    }
}
