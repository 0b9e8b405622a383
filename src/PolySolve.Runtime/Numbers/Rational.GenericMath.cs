using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace PolySolve;

/// <summary>An exact fraction of any size, always in lowest terms.</summary>
public readonly partial struct Rational : INumber<Rational>, ISignedNumber<Rational>, IScalar<Rational>
{
    // Keeps a short text such as 1e999999999 from asking for gigabytes.
    private const int MaxParsedDigits = 1_000_000;

    static int INumberBase<Rational>.Radix => 2;

    static Rational IAdditiveIdentity<Rational, Rational>.AdditiveIdentity => Zero;

    static Rational IMultiplicativeIdentity<Rational, Rational>.MultiplicativeIdentity => One;

    static Rational ISignedNumber<Rational>.NegativeOne => -One;

    /// <summary>The exact value of a double. For the decimal 0.1, use <see cref="Parse(string)"/>.</summary>
    /// <exception cref="OverflowException">The value is NaN or infinite.</exception>
    public static explicit operator Rational(double value) => double.IsFinite(value)
        ? (Rational)BigFloat.Embed(new(value))
        : throw new OverflowException("Only a finite number is rational.");

    /// <summary>Returns the value.</summary>
    public static Rational operator +(Rational value) => value;

    /// <summary>Adds 1.</summary>
    public static Rational operator ++(Rational value) => value + One;

    /// <summary>Subtracts 1.</summary>
    public static Rational operator --(Rational value) => value - One;

    /// <summary>The remainder, with the sign of <paramref name="left"/>.</summary>
    public static Rational operator %(Rational left, Rational right) => left - right * (left / right).Truncated;

    private BigInteger Truncated => Numerator / Denominator;

    /// <summary>Reads <c>5</c>, <c>-3/4</c>, <c>0.1</c> or <c>2.5e-3</c> exactly, whatever the culture.</summary>
    /// <exception cref="FormatException">The text is no such number, or its denominator is zero.</exception>
    public static Rational Parse(string text) => TryParse(text ?? throw new ArgumentNullException(nameof(text)), out var value)
        ? value
        : throw new FormatException(
            $"'{text}' is not a rational number. Write it as 5, -3/4 or 0.125, with a denominator that is not zero.");

    /// <summary>Reads a number as <see cref="Parse(string)"/> does, and says whether that worked.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out Rational value)
    {
        static bool TryPart(string part, out Rational number)
        {
            bool isRead = TryReadDecimal(part is ['-' or '−' or '+', ..] ? part[1..] : part, MaxParsedDigits, out number);
            number = part is ['-' or '−', ..] ? -number : number;
            return isRead;
        }

        var (parts, denominator) = (text?.Split('/', StringSplitOptions.TrimEntries) ?? [], One);
        value = default;
        if (parts.Length is not (1 or 2) || !TryPart(parts[0], out var numerator)
            || (parts.Length == 2 && !TryPart(parts[1], out denominator)) || denominator.Sign == 0)
            return false;

        value = numerator / denominator;
        return true;
    }

    /// <summary>Whether the denominator is 1.</summary>
    public static bool IsInteger(Rational value) => value.IsWhole;

    /// <summary>Whether the value is 0.</summary>
    public static bool IsZero(Rational value) => value.Sign == 0;

    /// <summary>Writes the decimal expansion, rounded to the nearest with this many digits after the point.</summary>
    public string ToDecimalString(int decimals)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(decimals);
        var scaled = (Abs(this) * Pow(10, decimals) + new Rational(1, 2)).Truncated;
        string digits = scaled.ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
        return (Sign < 0 && !scaled.IsZero ? "-" : "") + (decimals == 0 ? digits : digits.Insert(digits.Length - decimals, "."));
    }

    int IComparable.CompareTo(object? obj) =>
        obj is null ? 1 : CompareTo(obj as Rational? ?? throw new ArgumentException("A Rational is expected.", nameof(obj)));

    string IFormattable.ToString(string? format, IFormatProvider? formatProvider) => Format(format, formatProvider);

    bool ISpanFormattable.TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider)
    {
        string text = Format(format.ToString(), provider);
        charsWritten = text.TryCopyTo(destination) ? text.Length : 0;
        return charsWritten > 0;
    }

    static Rational IScalar<Rational>.From(long value) => value;

    static Rational IScalar<Rational>.From(Rational value) => value;

    static Rational IParsable<Rational>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static Rational ISpanParsable<Rational>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) => Parse(s.ToString());

    static Rational INumberBase<Rational>.Parse(string s, NumberStyles style, IFormatProvider? provider) => Parse(s);

    static Rational INumberBase<Rational>.Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) => Parse(s.ToString());

    static bool IParsable<Rational>.TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Rational result) =>
        TryParse(s, out result);

    static bool ISpanParsable<Rational>.TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out Rational result) =>
        TryParse(s.ToString(), out result);

    static bool INumberBase<Rational>.TryParse(
        [NotNullWhen(true)] string? s, NumberStyles style, IFormatProvider? provider, out Rational result) =>
        TryParse(s, out result);

    static bool INumberBase<Rational>.TryParse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider, out Rational result) =>
        TryParse(s.ToString(), out result);

    static bool INumberBase<Rational>.IsCanonical(Rational value) => true;

    static bool INumberBase<Rational>.IsComplexNumber(Rational value) => false;

    static bool INumberBase<Rational>.IsEvenInteger(Rational value) => value.IsWhole && value.Numerator.IsEven;

    static bool INumberBase<Rational>.IsOddInteger(Rational value) => value.IsWhole && !value.Numerator.IsEven;

    static bool INumberBase<Rational>.IsFinite(Rational value) => true;

    static bool INumberBase<Rational>.IsImaginaryNumber(Rational value) => false;

    static bool INumberBase<Rational>.IsInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsNaN(Rational value) => false;

    static bool INumberBase<Rational>.IsNegative(Rational value) => value.Sign < 0;

    static bool INumberBase<Rational>.IsNegativeInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsNormal(Rational value) => value.Sign != 0;

    static bool INumberBase<Rational>.IsPositive(Rational value) => value.Sign >= 0;

    static bool INumberBase<Rational>.IsPositiveInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsRealNumber(Rational value) => true;

    static bool INumberBase<Rational>.IsSubnormal(Rational value) => false;

    static Rational INumberBase<Rational>.MaxMagnitude(Rational x, Rational y) => ByMagnitude(x, y).Larger;

    static Rational INumberBase<Rational>.MaxMagnitudeNumber(Rational x, Rational y) => ByMagnitude(x, y).Larger;

    static Rational INumberBase<Rational>.MinMagnitude(Rational x, Rational y) => ByMagnitude(x, y).Smaller;

    static Rational INumberBase<Rational>.MinMagnitudeNumber(Rational x, Rational y) => ByMagnitude(x, y).Smaller;

    static bool INumberBase<Rational>.TryConvertFromChecked<TOther>(TOther value, out Rational result) => TryFrom(value, out result);

    static bool INumberBase<Rational>.TryConvertFromSaturating<TOther>(TOther value, out Rational result) => TryFrom(value, out result);

    static bool INumberBase<Rational>.TryConvertFromTruncating<TOther>(TOther value, out Rational result) => TryFrom(value, out result);

    static bool INumberBase<Rational>.TryConvertToChecked<TOther>(Rational value, [MaybeNullWhen(false)] out TOther result) =>
        TryTo(value, TOther.CreateChecked, out result);

    static bool INumberBase<Rational>.TryConvertToSaturating<TOther>(Rational value, [MaybeNullWhen(false)] out TOther result) =>
        TryTo(value, TOther.CreateSaturating, out result);

    static bool INumberBase<Rational>.TryConvertToTruncating<TOther>(Rational value, [MaybeNullWhen(false)] out TOther result) =>
        TryTo(value, TOther.CreateTruncating, out result);

    // A numeric format such as F3 asks for a decimal.
    private string Format(string? format, IFormatProvider? provider) =>
        format is null or "" or "G" or "R" ? ToString() : ((double)this).ToString(format, provider);

    private static (Rational Smaller, Rational Larger) ByMagnitude(Rational x, Rational y) =>
        (Abs(x), x).CompareTo((Abs(y), y)) <= 0 ? (x, y) : (y, x);

    private static bool TryFrom<TOther>(TOther value, out Rational result)
        where TOther : INumberBase<TOther>
    {
        Rational? converted = value switch
        {
            double or float or Half => (Rational)double.CreateChecked(value),
            decimal number => Parse(number.ToString(CultureInfo.InvariantCulture)),
            _ when TOther.IsInteger(value) => BigInteger.CreateChecked(value),
            _ => null,
        };
        result = converted ?? default;
        return converted is not null;
    }

    private static bool TryTo<TOther>(Rational value, Func<BigInteger, TOther> fromInteger, out TOther result)
        where TOther : INumberBase<TOther>
    {
        result = TOther.Zero switch
        {
            double or float or Half or Complex => TOther.CreateSaturating((double)value),
            decimal => fromInteger(value.Truncated) + TOther.Parse((value % One).ToDecimalString(28), CultureInfo.InvariantCulture),
            _ => fromInteger(value.Truncated),
        };
        return true;
    }
}
