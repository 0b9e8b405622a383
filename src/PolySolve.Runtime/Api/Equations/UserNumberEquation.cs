namespace PolySolve;

/// <summary>An equation over a user's field. It answers what needs only the four operations.</summary>
internal sealed class UserNumberEquation<T> : Equation<T>
    where T : INumberBase<T>
{
    private static readonly UserNumberZeroTest<T> ZeroTest = new();

    public UserNumberEquation(ExpansionPoint point, T[] parameters)
        : base(point, parameters) => CheckGuards(Wrap, ZeroTest);

    public override PointKind PointKind => BandOf(Point.Local).Origin;

    private static NotSupportedException NeedsRoots =>
        new($"This needs the roots of a polynomial, which cannot be found in {typeof(T).Name}. Use double, Complex or Rational.");

    public override IReadOnlyList<ClosedForm<T>> ClosedForms() => throw NeedsRoots;

    internal override QuadBall[] Balls() => throw NeedsRoots;

    private protected override MatrixReader<T> CreateReader() =>
        new MatrixReader<UserNumber<T>, T>(Kernel, Parameters, Wrap, number => number.Value, ZeroTest);

    private protected override IEnumerable<T[]> NullSpace(int? maxDegree, T exponent)
    {
        int bound = Degrees.Bound(
            maxDegree, () =>
                [maxDegree ?? throw new NotSupportedException($"A degree bound cannot be found in {typeof(T).Name}. Pass maxDegree.")]);
        return new NullSpace<UserNumber<T>>(BandOf(Kernel), new(exponent), bound).Basis()
            .Select(basis => Array.ConvertAll(basis, c => c.Value));
    }

    private protected override int CountSolutions() => throw NeedsRoots;

    private protected override SeriesSolution<T> Solution(int index, int terms) => throw NeedsRoots;

    private static UserNumber<T> Wrap(T value) => new(value);

    private Band<UserNumber<T>> BandOf(OperatorKernel kernel) =>
        new Band<UserNumber<T>>(kernel, Array.ConvertAll(Parameters, Wrap), ZeroTest).Checked();
}
