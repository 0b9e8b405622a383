using PolySolve.Polynomials;

namespace PolySolve;

/// <summary>An equation over a user's field. It answers what needs only the four operations.</summary>
internal sealed class ForeignEquation<T> : Equation<T>
    where T : INumberBase<T>
{
    private static readonly ForeignJudge<T> Judge = new();

    public ForeignEquation(EquationKernel kernel, T[] parameters)
        : base(kernel, parameters) => CheckGuards(Wrap, Judge);

    public override PointKind PointKind => BandOf(Kernel.Local).Origin;

    private static NotSupportedException NeedsRoots =>
        new($"This needs the roots of a polynomial, which cannot be found in {typeof(T).Name}. Use double, Complex or Rational.");

    public override IReadOnlyList<ClosedForm<T>> ClosedForms() => throw NeedsRoots;

    internal override QuadBall[] Balls() => throw NeedsRoots;

    private protected override MatrixReader<T> CreateReader() =>
        new MatrixReader<Foreign<T>, T>(Kernel, Parameters, Wrap, number => number.Value, Judge);

    private protected override IEnumerable<T[]> NullSpace(int maxDegree, T exponent) =>
        new NullSpace<Foreign<T>>(BandOf(Kernel), new(exponent), maxDegree).Basis().Select(basis => Array.ConvertAll(basis, c => c.Value));

    private protected override IEnumerable<BigInteger>? PossibleDegrees(T exponent) => null;

    private protected override int CountSolutions() => throw NeedsRoots;

    private protected override SeriesSolution<T> Solution(int index, int terms) => throw NeedsRoots;

    private static Foreign<T> Wrap(T value) => new(value);

    private Band<Foreign<T>> BandOf(OperatorKernel kernel) =>
        new Band<Foreign<T>>(kernel, Array.ConvertAll(Parameters, Wrap), Judge).Checked();
}
