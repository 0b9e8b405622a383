namespace PolySolve.Cli.Input;

/// <summary>Evenly spaced fractions (start + index · step) / denominator: one part of a typed number or range, without rounding.</summary>
internal sealed class Progression
{
    private const int SignificandBits = 53;

    private readonly BigInteger _start;
    private readonly BigInteger _step;

    // The three integers as doubles, if these hold them and every numerator exactly.
    private readonly (double Start, double Step, double Denominator)? _small;

    public Progression(Rational first, Rational last, long count)
    {
        var step = count > 1 ? (last - first) / (count - 1) : 0;
        Denominator = first.Denominator / BigInteger.GreatestCommonDivisor(first.Denominator, step.Denominator) * step.Denominator;
        (_start, _step) = ((first * Denominator).Numerator, (step * Denominator).Numerator);
        if ((BigInteger.Abs(_start) + BigInteger.Abs(_step) * count + Denominator).GetBitLength() <= SignificandBits)
            _small = ((double)_start, (double)_step, (double)Denominator);
    }

    public BigInteger Denominator { get; }

    public Rational this[long index] => new(_start + _step * index, Denominator);

    /// <summary>A fraction less the double that stands for it. It is zero only if they are equal.</summary>
    public static double Gap(BigInteger numerator, BigInteger denominator, double rounded)
    {
        // rounded = significand · 2^twos
        int twos = rounded == 0 ? 0 : Math.ILogB(rounded) - SignificandBits + 1;
        var product = (long)Math.ScaleB(rounded, -twos) * denominator;
        var difference = twos < 0 ? (numerator << -twos) - product : numerator - (product << twos);
        if (difference.IsZero)
            return 0;

        static int Excess(BigInteger whole) => (int)Math.Max(0, whole.GetBitLength() - 2 * SignificandBits);
        var (above, below) = (Excess(difference), Excess(denominator));
        double gap = Math.ScaleB((double)(difference >> above) / (double)(denominator >> below), above - below + Math.Min(twos, 0));
        return gap == 0 ? difference.Sign * double.Epsilon : gap;
    }

    /// <summary>An entry less the double that stands for it.</summary>
    public double Gap(long index, double rounded) => _small is var (start, step, denominator)
        ? Math.FusedMultiplyAdd(-rounded, denominator, start + index * step) / denominator
        : Gap(_start + _step * index, Denominator, rounded);
}
