namespace PolySolve.Series;

/// <summary>A number in the formulas of a behaviour. It stays a Gaussian rational for as long as it is one, and is then a ball.</summary>
internal readonly struct ExactOrBall : IElementary<ExactOrBall>
{
    /// <summary>A whole power with more bits than this is left to the exponential.</summary>
    public const long MaxPowerBits = 1 << 16;

    // Up to this whole argument, 1/Γ is kept as an exact fraction.
    private const int MaxFactorial = 1000;

    private readonly ExactComplex _exact;
    private readonly BigBall? _ball;

    private ExactOrBall(BigBall ball) => _ball = ball;

    private ExactOrBall(ExactComplex exact) => _exact = exact;

    public static ExactOrBall Pi => new(LongElementary.Pi);

    public static ExactOrBall I => new(ExactComplex.ImaginaryOne);

    public static ExactOrBall ImaginaryOne => I;

    public ExactComplex? Exact => _ball is null ? _exact : null;

    public BigBall Ball => _ball ?? _exact.ToBigBall();

    private bool IsZero => Exact is { IsZero: true };

    public static ExactOrBall operator +(ExactOrBall left, ExactOrBall right) =>
        (left.Exact, right.Exact) is ({ } a, { } b) ? new(a + b) : new(left.Ball + right.Ball);

    public static ExactOrBall operator -(ExactOrBall left, ExactOrBall right) => left + -right;

    public static ExactOrBall operator -(ExactOrBall value) => value.Exact is { } exact ? new(-exact) : new(-value.Ball);

    public static ExactOrBall operator *(ExactOrBall left, ExactOrBall right) => (left.Exact, right.Exact) is ({ } a, { } b) ? new(a * b)
        : left.Ball * right.Ball is var product && product.Ceiling.IsZero ? default : new(product);

    public static ExactOrBall operator /(ExactOrBall left, ExactOrBall right) => right.IsZero ? new(BigBall.Unknown)
        : (left.Exact, right.Exact) is ({ } a, { } b) ? new(a / b) : left * new ExactOrBall(BigBall.From(1) / right.Ball);

    public static ExactOrBall Of(BigBall ball) => new(ball);

    public static ExactOrBall From(long value) => new(ExactComplex.From(value));

    public static ExactOrBall From(Rational value) => new(ExactComplex.From(value));

    public static ExactOrBall Exp(ExactOrBall value) => value.IsZero ? From(1) : new(LongElementary.Exp(value.Ball));

    public static ExactOrBall Log(ExactOrBall value) => value.Exact is not { IsZero: false } exact ? new(LongElementary.Log(value.Ball))
        : exact == ExactComplex.From(1) ? default : new(LongElementary.Log(exact, exact.Phase));

    public static ExactOrBall Sqrt(ExactOrBall value) => Pow(value, From(new Rational(1, 2)));

    public static ExactOrBall Pow(ExactOrBall basis, ExactOrBall exponent)
    {
        if (basis.Exact is { IsZero: false } exact && exponent.Exact is { Imaginary.Sign: 0, Real: var power }
            && BigInteger.Abs(power.Numerator) * exact.Height <= MaxPowerBits
            && (power.IsWhole ? exact : power.Denominator == 2 ? ExactRoot(exact) : null) is { } root)
            return new(root.Pow((int)power.Numerator));

        return Wide.Any(basis.Ball.MayVanish) ? new(BigBall.Pow(basis.Ball, exponent.Ball)) : Exp(exponent * Log(basis));
    }

    public static ExactOrBall Sin(ExactOrBall value) => (Exp(I * value) - Exp(-I * value)) / (I + I);

    public static ExactOrBall Cos(ExactOrBall value) => (Exp(I * value) + Exp(-I * value)) / From(2);

    public static ExactOrBall RightHalf(ExactOrBall value) =>
        value.Exact is { } exact ? (exact.Real.Sign >= 0 ? value : new(BigBall.Unknown)) : new(BigBall.RightHalf(value.Ball));

    public static ExactOrBall ReciprocalGamma(ExactOrBall value) => value.Exact switch
    {
        { Imaginary.Sign: 0, Real: { IsWhole: true, Numerator: var n } } when n <= MaxFactorial =>
            n <= 0 ? default : From(new Rational(1, Integers.Factorial((int)n - 1))),
        { } exact => new(LongElementary.ReciprocalGamma(exact)),
        null => new(LongElementary.ReciprocalGamma(value.Ball)),
    };

    // The principal square root of a real number, if it is a Gaussian rational.
    private static ExactComplex? ExactRoot(ExactComplex value)
    {
        var root = new Rational(Integers.Sqrt(BigInteger.Abs(value.Real.Numerator)), Integers.Sqrt(value.Real.Denominator));
        var candidate = value.Real.Sign < 0 ? new ExactComplex(0, root) : new(root);
        return candidate * candidate == value ? candidate : null;
    }
}
