namespace PolySolve.Numbers;

/// <summary>
/// One root of a monic square-free polynomial with whole coefficients, known by a disc that holds no other root.
/// See "Algebraic numbers" in docs/methods.md.
/// </summary>
internal sealed class AlgebraicInteger
{
    // Each disc is this many bits smaller than the way to any other, so that Newton's method stays with its root.
    private const int SeparationBits = 48;

    private readonly BigBall _disc;
    private readonly int _bits;
    private Approximation? _latest;

    private AlgebraicInteger(BigInteger[] polynomial, BigBall disc) => (Polynomial, _disc, _bits) = (polynomial, disc, BigFloat.Bits);

    /// <summary>The coefficients by rising power. The last is 1.</summary>
    public BigInteger[] Polynomial { get; }

    public int Degree => Polynomial.Length - 1;

    /// <summary>Cauchy's bound on the size of every root.</summary>
    public BigInteger RootBound => 1 + Polynomial.Max(BigInteger.Abs);

    /// <summary>The root to the present precision.</summary>
    public BigBall Ball => (_latest is { } latest && latest.Bits == BigFloat.Bits ? latest : _latest = new(BigFloat.Bits, Refine())).Ball;

    /// <summary>All the roots of a monic square-free polynomial.</summary>
    public static AlgebraicInteger[] RootsOf(BigInteger[] polynomial)
    {
        BigComplex[]? centres = null;
        foreach (int _ in RisingPrecision.From(RisingPrecision.FirstBits, plus: 0))
        {
            centres = Aberth<BigComplex, Wide>.Roots(Array.ConvertAll(polynomial, c => BigComplex.From(c)), centres);
            var discs = Array.ConvertAll(centres, centre => DiscAbout(polynomial, centre));

            // A real centre keeps all later arithmetic real.
            discs = Array.ConvertAll(discs, disc => Wide.Magnitude(BigComplex.ImaginaryPart(disc.Value)) <= disc.Radius
                ? DiscAbout(polynomial, new(disc.Value.Real, default))
                : disc);
            bool IsAlone(BigBall disc, int i) => disc.IsFinite
                && discs.Where((_, j) => j != i).All(other => disc.Radius * new Wide(1, SeparationBits) <= (other - disc).Floor);
            if (discs.Select(IsAlone).All(isAlone => isAlone))
                return Array.ConvertAll(discs, disc => new AlgebraicInteger(polynomial, disc));
        }

        throw new InvalidOperationException("The precision cannot rise further.");
    }

    /// <summary>The same root, as one of a factor of its polynomial.</summary>
    public AlgebraicInteger OfFactor(BigInteger[] factor)
    {
        using var precision = BigFloat.Use(_bits);
        return new(factor, _disc);
    }

    /// <summary>Whether a root of the same polynomial, which is given in the present precision, is this one.</summary>
    public bool IsAt(Func<BigBall> root) => RisingPrecision.From(_bits, plus: 0)
        .Select(_ => root() - _disc)
        .Select(way => !Wide.Any(way.MayVanish) ? false : way.Radius <= _disc.Radius * 4 ? true : default(bool?))
        .First(verdict => verdict is not null)!.Value;

    // Bound (50) in docs/methods.md: some root lies within degree · |f/f′| of any point.
    private static BigBall DiscAbout(BigInteger[] polynomial, BigComplex centre)
    {
        var step = NewtonStep(polynomial, centre);
        return new(centre, step.Ceiling * ((polynomial.Length - 1) * Lanes.RadiusMargin));
    }

    private static BigBall NewtonStep(BigInteger[] polynomial, BigComplex centre)
    {
        var (f, z) = (Array.ConvertAll(polynomial, c => BigBall.From(c)), BigBall.Exact(centre));
        return Dense.Evaluate<BigBall>(f, z) / Dense.Evaluate<BigBall>(Dense.Derivative(f), z);
    }

    private BigBall Refine()
    {
        // Near roots make the polynomial cancel, by no more bits than it took to part them.
        var centre = _disc.Value;
        foreach (int _ in RisingPrecision.Between(SeparationBits / 2, Math.Max(BigFloat.Bits, SeparationBits), plus: 2 * _bits))
            centre -= NewtonStep(Polynomial, centre).Value;

        using var precision = BigFloat.Use(BigFloat.Bits + 2 * _bits);
        var disc = DiscAbout(Polynomial, centre);
        return (disc - _disc).Ceiling <= _disc.Radius * 4 ? disc : _disc;
    }

    private sealed record Approximation(int Bits, BigBall Ball);
}
