namespace PolySolve.Spectra;

/// <summary>The values of the unknowns at which some polynomials vanish and others do not.</summary>
internal sealed record Case(Multivariate[] Zero, Multivariate[] NonZero);

/// <summary>
/// Decides zeros within one case. A pivot that may or may not vanish there is taken as non-zero,
/// and the case in which it vanishes is set aside for later. The cases never overlap, so no state is found twice.
/// </summary>
internal sealed class CaseZeroTest(Case start, GroebnerBasis basis, Queue<Case>? later) : ZeroTest<RationalFunction>
{
    public List<Multivariate> NonZero { get; } = [.. start.NonZero];

    public override RationalFunction ZeroIfNegligible(RationalFunction value) => value;

    public override bool IsZero(RationalFunction value)
    {
        var reduced = basis.Reduce(value.Numerator).Primitive;
        if (!reduced.IsConstant && later is not null && !NonZero.Contains(reduced))
        {
            later.Enqueue(new([.. start.Zero, reduced], [.. NonZero]));
            NonZero.Add(reduced);
        }

        return reduced.IsZero;
    }

    public override bool IsLarger(RationalFunction a, RationalFunction b) => a.Numerator.Degree < b.Numerator.Degree;
}
