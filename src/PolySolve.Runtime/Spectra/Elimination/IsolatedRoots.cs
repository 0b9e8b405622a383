namespace PolySolve.Spectra;

/// <summary>
/// The roots of a square-free polynomial with integer coefficients, each in a disc of its own, to any accuracy.
/// A disc of radius n |p/p′| holds a root, so n disjoint ones hold one each. A real root has an imaginary part of exactly 0.
/// </summary>
internal sealed class IsolatedRoots(Multivariate polynomial, Complex[]? guesses = null)
{
    private readonly BigInteger[] _integers = polynomial.DenseIntegers();
    private readonly Lock _gate = new();
    private BigComplex[]? _roots = guesses is null ? null : Array.ConvertAll(guesses, Measured<BigComplex, Wide>.Of);
    private BigBall[] _discs = [];
    private int _accuracy = -1;

    // The bits that evaluation is known to lose.
    private int _loss = 32;

    /// <summary>The discs, with radii below 2^−bits of their centres, always in the same order.</summary>
    public BigBall[] To(int bits)
    {
        lock (_gate)
        {
            if (_accuracy < bits)
                (_loss, _accuracy) = (RisingPrecision.From(_loss, plus: bits).First(_ => TryIsolate(bits)), bits);
            return _discs;
        }
    }

    private bool TryIsolate(int bits)
    {
        var coefficients = Array.ConvertAll(_integers, c => BigComplex.From((Rational)c));
        var sizes = Array.ConvertAll(coefficients, BigComplex.Magnitude);
        _roots = Aberth<BigComplex, Wide>.Roots(coefficients, _roots);

        // No relative accuracy can be reached at the root 0, so it is put in place.
        if (_integers[0].IsZero)
            _roots[Smallest(_roots)] = default;
        var discs = Array.ConvertAll(_roots, root =>
        {
            // The factor 1.25 allows for the rounding of the slope, and for a magnitude that overstates it.
            var (value, slope) = Aberth<BigComplex, Wide>.Evaluate(coefficients, sizes, root);
            return new BigBall(root, value.Ceiling / BigComplex.Magnitude(slope) * (1.25 * _roots.Length));
        });
        if (!Array.TrueForAll(discs, disc => disc.Radius <= BigComplex.Magnitude(disc.Value) * new Wide(1, -bits - 1)) || !AreApart(discs))
            return false;

        _discs = Array.ConvertAll(discs, OntoAxis);
        _roots = Array.ConvertAll(_discs, disc => disc.Value);
        return true;
    }

    private static int Smallest(BigComplex[] roots) =>
        Enumerable.Range(0, roots.Length).Aggregate((a, b) => Measured<BigComplex, Wide>.IsLarger(roots[a], roots[b]) ? b : a);

    // With room to spare, so that a disc that meets the real axis is apart from the others' mirror images too.
    private static bool AreApart(BigBall[] discs) => Enumerable.Range(0, discs.Length).All(i =>
        Enumerable.Range(0, i)
            .All(j => !(BigComplex.Magnitude(discs[i].Value - discs[j].Value) <= (discs[i].Radius + discs[j].Radius) * 4)));

    private static BigBall OntoAxis(BigBall disc) =>
        BigFloat.Magnitude(disc.Value.Imaginary) <= disc.Radius ? new(new(disc.Value.Real, default), disc.Radius) : disc;
}
