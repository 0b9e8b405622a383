namespace PolySolve.Evaluation;

/// <summary>A number of digits that is asked for, with the way to watch and stop the work.</summary>
internal sealed class DigitsRequest
{
    public const int MaxDigits = 1_000_000;

    // The radius is this many bits below the last digit, so that the last digit is certain too.
    private const int SpareBits = 6;

    private const int GuardBits = 26;

    // The precision rises to at most this many times what the digits need, and this many bits more.
    private const int MaxGrowth = 4;
    private const int MaxExtraBits = 1 << 16;

    // Each attempt takes this share of the progress that is left.
    private const double ShareOfAttempt = 0.9;

    private readonly IProgress<double>? _progress;
    private readonly CancellationToken _cancellation;

    /// <exception cref="ArgumentOutOfRangeException">The digits are not between 1 and the limit.</exception>
    public DigitsRequest(int digits, IProgress<double>? progress, CancellationToken cancellation) =>
        (Digits, _progress, _cancellation) = digits is >= 1 and <= MaxDigits
            ? (digits, progress, cancellation)
            : throw new ArgumentOutOfRangeException(nameof(digits), digits, $"The number of digits must be between 1 and {MaxDigits}.");

    public int Digits { get; }

    private int Bits => (int)Math.Ceiling(Digits * Math.Log2(10)) + SpareBits;

    /// <summary>The bits that some balls lack, measured against the largest. It is infinite if they may all be zero.</summary>
    public double Shortfall(BigBall[] balls) => !Array.TrueForAll(balls, ball => ball.IsFinite) ? double.PositiveInfinity
        : Array.TrueForAll(balls, ball => ball.Radius.IsZero) ? 0
        : balls.Max(ball => ball.Radius.Log2()) - balls.Max(ball => ball.Floor.Log2()) + Bits;

    /// <summary>Whether a ball that holds zero is so far below some size that it stands as it is.</summary>
    public bool IsDeepZero(BigBall ball, Wide size, long extraBits) => DeepZero.Holds(ball, size * new Wide(1, -Bits - extraBits));

    /// <summary>
    /// Repeats a computation in rising precision until it lacks no bits. It is told whether an attempt has failed before.
    /// </summary>
    /// <exception cref="ArithmeticException">The precision reaches its limit.</exception>
    public T Refine<T>(Func<bool, Stage, (T Result, double Shortfall)> attempt)
    {
        using var budget = WorkBudget.Watch(_cancellation);
        var (stage, limit) = (Stage.Whole(_progress), MaxGrowth * Bits + MaxExtraBits);
        for (int bits = Bits + GuardBits; ; stage = stage.Between(ShareOfAttempt, 1))
        {
            WorkBudget.Charge(1);
            using var precision = BigFloat.Use(bits);
            var (result, shortfall) = attempt(bits > Bits + GuardBits, stage.Between(0, ShareOfAttempt));
            if (shortfall <= 0)
            {
                Stage.Whole(_progress).Report(1);
                return result;
            }

            // What is known to be lacking is added. Otherwise the precision doubles.
            bits = bits < limit
                ? (int)Math.Min(limit, bits + (double.IsFinite(shortfall) ? 1.125 * shortfall + GuardBits : bits))
                : throw new ArithmeticException($"The result still cancels, or is not determined, with {limit} bits, which is the limit.");
        }
    }

    /// <summary>The result for a ball. A part that is within the radius is noise, and is moved into it.</summary>
    public PreciseNumber Finish(BigBall ball)
    {
        BigFloat Kept(BigFloat part) => BigFloat.Magnitude(part) <= ball.Radius ? default : part;
        Wide Dropped(BigFloat part) => BigFloat.Magnitude(part) <= ball.Radius ? BigFloat.Magnitude(part) : default;
        var (real, imaginary) = (ball.Value.Real, ball.Value.Imaginary);
        return PreciseNumber.Of(new(new(Kept(real), Kept(imaginary)), ball.Radius + Dropped(real) + Dropped(imaginary))).WrittenTo(Digits);
    }
}
