using System.Globalization;

namespace PolySolve;

// The arithmetic that the generator and the runtime share. The runtime adds generic math and makes the type public.
readonly partial struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Zero stands for 1, so that default(Rational) is the number 0.
    private readonly BigInteger _denominator;

    /// <summary>Creates the fraction, reduced to lowest terms.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="denominator"/> is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException("A rational number cannot have the denominator 0.");

        var divisor = denominator.IsOne ? denominator : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        Numerator = Cancel(numerator, divisor);
        _denominator = Cancel(denominator, divisor);
    }

    private Rational((BigInteger Numerator, BigInteger Denominator) reduced) => (Numerator, _denominator) = reduced;

    /// <summary>The number 0.</summary>
    public static Rational Zero => default;

    /// <summary>The number 1.</summary>
    public static Rational One => 1;

    /// <summary>The numerator in lowest terms. It carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator in lowest terms, which is positive.</summary>
    public BigInteger Denominator => _denominator.IsZero ? BigInteger.One : _denominator;

    /// <summary>−1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>Converts an integer.</summary>
    public static implicit operator Rational(long value) => Reduced(value, BigInteger.One);

    /// <summary>Converts an integer.</summary>
    public static implicit operator Rational(BigInteger value) => Reduced(value, BigInteger.One);

    /// <summary>Rounds to the nearest double.</summary>
    public static explicit operator double(Rational value)
    {
        if (value.Sign == 0)
            return 0;

        // The unit in the last place is 2^unit, and never below that of the subnormal numbers.
        var (numerator, denominator) = (BigInteger.Abs(value.Numerator), value.Denominator);
        long binade = Integers.BitLength(numerator) - Integers.BitLength(denominator);
        if (binade > 1025 || binade < -1080)
            return value.Sign * (binade > 0 ? double.PositiveInfinity : 0.0);
        if (binade >= 0 ? numerator < denominator << (int)binade : numerator << (int)-binade < denominator)
            binade--;
        int unit = (int)Math.Max(binade - 52, -1074);
        (numerator, denominator) = unit >= 0 ? (numerator, denominator << unit) : (numerator << -unit, denominator);

        var units = BigInteger.DivRem(numerator, denominator, out var remainder);
        int half = (remainder << 1).CompareTo(denominator);
        if (half > 0 || (half == 0 && !units.IsEven))
            units++;
        return value.Sign * (double)units * Math.Pow(2, unit / 2) * Math.Pow(2, unit - unit / 2);
    }

    /// <summary>Negates.</summary>
    public static Rational operator -(Rational value) => Reduced(-value.Numerator, value.Denominator);

    /// <summary>Adds.</summary>
    public static Rational operator +(Rational left, Rational right)
    {
        if (left.Sign == 0 || right.Sign == 0)
            return left.Sign == 0 ? right : left;

        // Only a factor common to both denominators can cancel in the sum.
        var common = BigInteger.GreatestCommonDivisor(left.Denominator, right.Denominator);
        var leftOnly = Cancel(left.Denominator, common);
        var sum = left.Numerator * Cancel(right.Denominator, common) + right.Numerator * leftOnly;
        var divisor = common.IsOne ? common : BigInteger.GreatestCommonDivisor(sum, common);
        return sum.IsZero ? Zero : Reduced(Cancel(sum, divisor), leftOnly * Cancel(right.Denominator, divisor));
    }

    /// <summary>Subtracts.</summary>
    public static Rational operator -(Rational left, Rational right) => left + -right;

    /// <summary>Multiplies.</summary>
    public static Rational operator *(Rational left, Rational right)
    {
        if (left.Sign == 0 || right.Sign == 0)
            return Zero;

        var first = right.IsWhole ? BigInteger.One : BigInteger.GreatestCommonDivisor(left.Numerator, right.Denominator);
        var second = left.IsWhole ? BigInteger.One : BigInteger.GreatestCommonDivisor(right.Numerator, left.Denominator);
        return Reduced(
            Cancel(left.Numerator, first) * Cancel(right.Numerator, second),
            Cancel(left.Denominator, second) * Cancel(right.Denominator, first));
    }

    /// <summary>Divides.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="right"/> is zero.</exception>
    public static Rational operator /(Rational left, Rational right) => right.Sign == 0
        ? throw new DivideByZeroException("A rational number was divided by zero.")
        : left * Reduced(right.Denominator * right.Sign, BigInteger.Abs(right.Numerator));

    /// <summary>Compares.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Compares.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Compares.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Compares.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Compares.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Compares.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    internal bool IsWhole => Denominator.IsOne;

    /// <summary>The absolute value.</summary>
    public static Rational Abs(Rational value) => value.Sign < 0 ? -value : value;

    /// <summary>Raises to an integer power.</summary>
    public static Rational Pow(Rational value, int exponent) => exponent < 0
        ? One / Pow(value, checked(-exponent))
        : Reduced(BigInteger.Pow(value.Numerator, exponent), BigInteger.Pow(value.Denominator, exponent));

    /// <inheritdoc/>
    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && Denominator == other.Denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => (Numerator, Denominator).GetHashCode();

    /// <summary>Gives <c>-3/4</c> or <c>5</c>, whatever the culture.</summary>
    public override string ToString() => Numerator.ToString(CultureInfo.InvariantCulture)
        + (IsWhole ? "" : "/" + Denominator.ToString(CultureInfo.InvariantCulture));

    /// <summary>Wraps a pair known to be coprime, with a positive denominator.</summary>
    internal static Rational Reduced(BigInteger numerator, BigInteger denominator) => new((numerator, denominator));

    /// <summary>Reads an unsigned decimal such as <c>12</c>, <c>.5</c> or <c>2.5e-1</c>, exactly.</summary>
    internal static bool TryReadDecimal(string text, int maxDigits, out Rational value)
    {
        value = default;
        var parts = text.Split('e', 'E');
        int scale = 0;
        if (parts.Length > 2
            || (parts.Length == 2 && !int.TryParse(parts[1], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out scale)))
            return false;

        var halves = parts[0].Split('.');
        string digits = string.Concat(halves);
        if (halves.Length > 2 || digits.Length == 0 || digits.Any(c => c is < '0' or > '9')
            || digits.Length + Math.Abs((long)scale) > maxDigits)
            return false;

        value = BigInteger.Parse(digits, CultureInfo.InvariantCulture) * Pow(10, scale - (digits.Length - halves[0].Length));
        return true;
    }

    private static BigInteger Cancel(BigInteger value, BigInteger divisor) => divisor.IsOne ? value : value / divisor;
}
