namespace PolySolve.Series;

/// <summary>What binary splitting needs of the entries of its matrices. The default value is zero.</summary>
internal interface IRingElement<E>
    where E : struct, IRingElement<E>
{
    static abstract E operator +(E left, E right);

    static abstract E operator *(E left, E right);

    static abstract E operator *(E left, BigInteger right);

    /// <summary>Its coefficients of the powers of ε, in the present precision.</summary>
    BigBall[] ToSeries(int length);
}

/// <summary>A complex number with whole parts. A real one costs no more than its real part.</summary>
internal readonly record struct GaussianInteger(BigInteger Real, BigInteger Imaginary = default) : IRingElement<GaussianInteger>
{
    public bool IsZero => Real.IsZero && Imaginary.IsZero;

    public long Bits => Math.Max(Real.GetBitLength(), Imaginary.GetBitLength());

    public BigBall Ball => BigBall.Rounded(new(BigFloat.From(Real), BigFloat.From(Imaginary)), default);

    public static GaussianInteger operator +(GaussianInteger left, GaussianInteger right) =>
        left.IsZero ? right : right.IsZero ? left : new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    public static GaussianInteger operator *(GaussianInteger left, BigInteger right) =>
        left.IsZero || right.IsZero ? default : new(left.Real * right, left.Imaginary.IsZero ? default : left.Imaginary * right);

    public static GaussianInteger operator *(GaussianInteger left, GaussianInteger right)
    {
        if (left.Imaginary.IsZero || right.Imaginary.IsZero)
            return right.Imaginary.IsZero ? left * right.Real : right * left.Real;

        // Gauss's three products in place of four.
        var (reals, imaginaries) = (left.Real * right.Real, left.Imaginary * right.Imaginary);
        return new(reals - imaginaries, (left.Real + left.Imaginary) * (right.Real + right.Imaginary) - reals - imaginaries);
    }

    public BigBall[] ToSeries(int length) => [Ball];
}
