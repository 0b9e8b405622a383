namespace PolySolve.Continuation;

/// <summary>An expansion point for rational parameters, with the way from x to its local variable t and back.</summary>
internal sealed class RationalPoint(ExactOperator equation, ExpansionPoint point)
{
    public ExpansionPoint Point => point;

    /// <summary>Null for infinity.</summary>
    public ExactComplex? Centre { get; } = point.IsInfinity ? null : new(point.Centre<Rational>(equation.Parameters));

    private int Sign => point.IsMirrored ? -1 : 1;

    /// <summary>How the way in from the point passes singular points on the real axis, as <see cref="ExactDetours"/> takes it.</summary>
    public int SideOfCuts => point.IsPrincipalInX ? Sign : 0;

    public ExactComplex LocalVariable(ExactComplex x) => point.LocalVariable(x, Centre ?? default);

    public ExactComplex Position(ExactComplex t) => Centre is { } centre ? centre + t * Sign : ExactComplex.From(Sign) / t;

    /// <summary>x less the centre, or x itself about infinity.</summary>
    public ExactComplex Offset(ExactComplex x) => x - (Centre ?? default);

    /// <summary>The principal argument of t at some x.</summary>
    public double Angle(ExactComplex x) =>
        point.IsPrincipalInX ? -(x * Sign).Phase : x.IsZero && point.IsInfinity ? 0 : LocalVariable(x).Phase;

    /// <summary>
    /// The point on the ray of x at which |t| is a little below some size. About infinity, the ray of 0 is that of t &gt; 0.
    /// </summary>
    public ExactComplex OnRay(ExactComplex x, Wide size)
    {
        var offset = Offset(x).IsZero ? ExactComplex.From(Sign) : Offset(x);
        return Centre is { } centre
            ? centre + offset * SplitIntegrator.ShortFraction(size / offset.Modulus)
            : offset * SplitIntegrator.ShortFraction(new Wide(17.0 / 16) / (size * offset.Modulus));
    }

    /// <summary>A short number near x, whose local variable is right to some bits.</summary>
    public ExactComplex Rounded(ExactComplex x, int bits) => Offset(x).IsZero ? x : x.RoundedTo(Offset(x).Modulus.Exponent - bits);

    /// <summary>The Taylor coefficients at x, from the derivatives by θ = t d/dt and a factor that they share.</summary>
    public BigBall[] ToTaylor(BigBall[] thetas, BigBall factor, ExactComplex x) =>
        Array.ConvertAll(ThetaDerivatives.ToTaylor(thetas, Offset(x).ToBigBall(), point.IsInfinity), c => c * factor);
}
