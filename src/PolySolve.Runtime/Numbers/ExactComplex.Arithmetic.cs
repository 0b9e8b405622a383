namespace PolySolve.Numbers;

// The Gaussian rationals as a field.
internal readonly partial record struct ExactComplex : IScalar<ExactComplex>
{
    public static ExactComplex ImaginaryOne => new(0, 1);

    public bool IsZero => Real.Sign == 0 && Imaginary.Sign == 0;

    public ExactComplex Conjugate => new(Real, -Imaginary);

    /// <summary>The least whole number that clears both denominators.</summary>
    public BigInteger Denominator => Imaginary.IsWhole ? Real.Denominator : Integers.Lcm(Real.Denominator, Imaginary.Denominator);

    /// <summary>About the bits that it takes to write the number.</summary>
    public long Height => Math.Max(Real.Numerator.GetBitLength(), Imaginary.Numerator.GetBitLength()) + Denominator.GetBitLength();

    /// <summary>The modulus to a double's accuracy, in any range.</summary>
    public Wide Modulus => (Approximate(Real), Approximate(Imaginary)) is var (x, y) ? Wide.Sqrt(x * x + y * y) : default;

    /// <summary>The principal argument to a double's accuracy. Its sign is that of the imaginary part, however small.</summary>
    public double Phase => IsZero ? 0 : Math.Atan2((double)(Approximate(Imaginary) / Modulus), (double)(Approximate(Real) / Modulus));

    public static ExactComplex operator +(ExactComplex left, ExactComplex right) =>
        new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    public static ExactComplex operator -(ExactComplex left, ExactComplex right) => left + -right;

    public static ExactComplex operator -(ExactComplex value) => new(-value.Real, -value.Imaginary);

    public static ExactComplex operator *(ExactComplex left, ExactComplex right) => new(
        left.Real * right.Real - left.Imaginary * right.Imaginary, left.Real * right.Imaginary + left.Imaginary * right.Real);

    public static ExactComplex operator *(ExactComplex left, Rational right) => new(left.Real * right, left.Imaginary * right);

    public static ExactComplex operator /(ExactComplex left, ExactComplex right) => right.Imaginary.Sign == 0
        ? left * (Rational.One / right.Real)
        : left * right.Conjugate / (right * right.Conjugate);

    public static ExactComplex From(long value) => new(value);

    public static ExactComplex From(Rational value) => new(value);

    /// <summary>The number with a modulus and an argument, to a double's accuracy.</summary>
    public static ExactComplex FromPolar(Wide modulus, double phase) =>
        Of(Complex.FromPolarCoordinates(modulus.Significand, phase)) * Rational.Pow(2, checked((int)modulus.Exponent));

    /// <summary>The centre of a ball.</summary>
    public static ExactComplex CentreOf(BigBall ball) => new((Rational)ball.Value.Real, (Rational)ball.Value.Imaginary);

    /// <summary>Each part rounded to the nearest multiple of 2^exponent.</summary>
    public ExactComplex RoundedTo(long exponent)
    {
        var unit = Rational.Pow(2, checked((int)exponent));
        Rational Round(Rational part)
        {
            var (top, bottom) = (BigInteger.Abs(part.Numerator) * unit.Denominator, part.Denominator * unit.Numerator);
            return part.Sign * ((2 * top + bottom) / (2 * bottom)) * unit;
        }

        return new(Round(Real), Round(Imaginary));
    }

    public ExactComplex Pow(int exponent) => exponent < 0 ? From(1) / Pow(-exponent)
        : Imaginary.Sign == 0 ? new(Rational.Pow(Real, exponent))
        : exponent == 0 ? From(1)
        : exponent % 2 == 1 ? this * Pow(exponent - 1) : (this * this).Pow(exponent / 2);

    /// <summary>The number to the present precision, in any range.</summary>
    public BigBall ToBigBall() => BigBall.Rounded(new(BigFloat.From(Real), BigFloat.From(Imaginary)), default);

    private static Wide Approximate(Rational value) =>
        BigFloat.RealPart(BigFloat.Exactly(value.Numerator, 0)) / BigFloat.RealPart(BigFloat.Exactly(value.Denominator, 0));
}
