namespace PolySolve.Cli.Input;

/// <summary>What the commands need to find out whether rounding a typed number to a double matters.</summary>
internal static class Rounding
{
    // A probe moves a number this many times as far as rounding did, so that the evaluations' own errors hardly count.
    private const double Leverage = 1024;
    private const double Ulp = 1.0 / (1L << 52);

    // Numbers with a smaller common denominator meet a special value, such as a whole difference, exactly or are far from it.
    private const int ShortBits = 30;

    /// <summary>How far to move a number in order to see the effect of its gap, the typed number less the double.</summary>
    public static double Step(double realPart, Complex gap) => Leverage * Math.Max(Ulp * Math.Abs(realPart), Size(gap));

    /// <summary>Whether some numbers have so many digits that they could lie within a <see cref="Step"/> of a pole.</summary>
    public static bool AreLong(IEnumerable<Value> values) => values
        .SelectMany(value => new[] { value.Real.Denominator, value.Imaginary.Denominator })
        .Aggregate(BigInteger.One, (common, next) => common / BigInteger.GreatestCommonDivisor(common, next) * next)
        .GetBitLength() > ShortBits;

    /// <summary>The magnitude, quickly for a real number.</summary>
    public static double Size(Complex z) => z.Imaginary == 0 ? Math.Abs(z.Real) : z.Magnitude;

    /// <summary>For work that is done in doubles: says which numbers were typed with digits that it may not heed.</summary>
    public static void WarnOfLostDigits(Values values, IEnumerable<string> names, Shell shell)
    {
        if (names.Where(name => values[name].HasLostDigits).ToList() is [_, ..] lost)
        {
            shell.Warn($"{string.Join(", ", lost)}: the last digits are lost in rounding to doubles, which may change the result. "
                + "Only real numbers can be taken exactly here.");
        }
    }
}
