namespace PolySolve.Numbers;

/// <summary>A number type as the algebra that is shared with the generator sees it.</summary>
internal abstract class ScalarField<S> : Field<S>
    where S : IScalar<S>
{
    public override S From(Rational value) => new ExactComplex(value).To<S>();

    public override S Add(S a, S b) => a + b;

    public override S Subtract(S a, S b) => a - b;

    public override S Multiply(S a, S b) => a * b;

    public override S Divide(S a, S b) => a / b;
}

/// <summary>The numbers of a domain. It keeps its answers, so that <see cref="ReplayedField{T, R}"/> can take the same branches.</summary>
internal sealed class DomainField<S>(RootDomain<S> domain) : ScalarField<S>
    where S : IScalar<S>
{
    public List<bool> Zeros { get; } = [];

    public List<List<(S Value, int Multiplicity)>> RootLists { get; } = [];

    public override bool IsZero(S value)
    {
        Zeros.Add(domain.ZeroTest.IsZero(value));
        return Zeros[^1];
    }

    public override BigInteger? AsInteger(S value) => domain.AsInteger(value);

    public override List<(S Value, int Multiplicity)> Roots(S[] coefficients)
    {
        RootLists.Add(domain.AllRoots(coefficients));
        return RootLists[^1];
    }
}

/// <summary>
/// Balls of any precision, in which an algorithm repeats what it decided to rounding. Each root is polished from the rounded one.
/// </summary>
internal sealed class ReplayedField<T, R>(DomainField<QuadBall> rounded) : ScalarField<Ball<T, R>>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private int _zeros;
    private int _rootLists;

    public override bool IsZero(Ball<T, R> value) => rounded.Zeros[_zeros++];

    public override BigInteger? AsInteger(Ball<T, R> value) => rounded.AsInteger(value.To<QuadComplex, Lane>());

    public override List<(Ball<T, R> Value, int Multiplicity)> Roots(Ball<T, R>[] coefficients) =>
        rounded.RootLists[_rootLists++].ConvertAll(root =>
        (Dense.Polish(coefficients, root.Value.To<T, R>(), root.Multiplicity, new BallZeroTest<T, R>()), root.Multiplicity));
}
