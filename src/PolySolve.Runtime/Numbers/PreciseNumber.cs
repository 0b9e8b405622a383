using System.Globalization;

namespace PolySolve;

/// <summary>A complex number to many digits. The true number lies within <see cref="Radius"/> of Real + i Imaginary.</summary>
public sealed class PreciseNumber
{
    // A fraction holds its power of two in full, so this bounds its length.
    private const long MaxBinaryExponent = 1 << 26;

    // Smaller numbers are written with an exponent.
    private const int LeastPlainPlace = -5;

    private readonly int? _digits;

    private PreciseNumber(Rational real, Rational imaginary, Rational radius, int? digits) =>
        (Real, Imaginary, Radius, _digits) = (real, imaginary, radius, digits);

    /// <summary>The real part of the centre.</summary>
    public Rational Real { get; }

    /// <summary>The imaginary part of the centre.</summary>
    public Rational Imaginary { get; }

    /// <summary>A bound on the distance from the centre to the true number.</summary>
    public Rational Radius { get; }

    /// <summary>The centre, with each part rounded to the nearest double.</summary>
    public Complex ToComplex() => new((double)Real, (double)Imaginary);

    /// <summary>
    /// Writes the digits that are certain, and no more than were asked for: each part is within one unit of its last place.
    /// An imaginary part that has no such digit is left out. If neither part has one, the text is a bound, as in <c>0 ± 1e-50</c>.
    /// </summary>
    public override string ToString()
    {
        var (real, imaginary) = ToStrings();
        return (real, imaginary) switch
        {
            ("0", "0") when Radius.Sign != 0 => $"0 ± 1e{(LastPlace() + 1).ToString(CultureInfo.InvariantCulture)}",
            (_, "0") => real,
            ("0", _) => imaginary + "i",
            _ => imaginary[0] == '-' ? $"{real} - {imaginary[1..]}i" : $"{real} + {imaginary}i",
        };
    }

    /// <summary>The number that a finite ball stands for. Its radius gains the margin for its own rounding.</summary>
    /// <exception cref="OverflowException">The ball is not finite, or is too large or too small for a fraction.</exception>
    internal static PreciseNumber Of(BigBall value)
    {
        if (!value.IsFinite || IsTooSmall(value) || value.Ceiling.Exponent > MaxBinaryExponent)
            throw new OverflowException($"The number is beyond 2^±{MaxBinaryExponent}, which is too long for a fraction.");

        // A part far below the radius would only make its fraction long.
        Rational Part(BigFloat part) => BigFloat.Magnitude(part) <= value.Radius * Lane.Unit ? Rational.Zero : (Rational)part;
        var radius = (Rational)BigFloat.Embed(value.Radius * Lanes.RadiusMargin);
        return new(Part(value.Value.Real), Part(value.Value.Imaginary), radius, digits: null);
    }

    /// <summary>Whether no fraction holds the number, however sharp its ball becomes.</summary>
    internal static bool IsTooSmall(BigBall value) => !value.Ceiling.IsZero && value.Ceiling.Exponent < -MaxBinaryExponent;

    /// <summary>A number that is known exactly, and is written to some digits.</summary>
    internal static PreciseNumber Exact(ExactComplex value, int digits) => new(value.Real, value.Imaginary, Rational.Zero, digits);

    /// <summary>The same number, written to at most so many significant digits.</summary>
    internal PreciseNumber WrittenTo(int digits) => new(Real, Imaginary, Radius, digits);

    /// <summary>Both parts, rounded to the last place that is certain. A part with no such digit is <c>0</c>.</summary>
    internal (string Real, string Imaginary) ToStrings()
    {
        if (Real.Sign == 0 && Imaginary.Sign == 0)
            return ("0", "0");

        int place = LastPlace();
        return (Write(Real, place), Write(Imaginary, place));
    }

    /// <summary>A bound on the error of each of those parts: a unit of the last place, or 0 for the exact number 0.</summary>
    internal string ErrorOfStrings() =>
        Real.Sign == 0 && Imaginary.Sign == 0 && Radius.Sign == 0 ? "0" : "1e" + LastPlace().ToString(CultureInfo.InvariantCulture);

    // The power of ten of the leading digit.
    private static int LeadingPlace(Rational value)
    {
        var size = Rational.Abs(value);
        int place = (int)Math.Floor(BigInteger.Log10(size.Numerator) - BigInteger.Log10(size.Denominator) + 0.5);
        return size >= Rational.Pow(10, place) ? place : place - 1;
    }

    // Rounding costs half a unit, and the radius may have the other half.
    private int LastPlace()
    {
        Rational[] parts = [.. new[] { Real, Imaginary }.Where(part => part.Sign != 0)];
        int certain = Radius.Sign != 0 ? LeadingPlace(Radius * 2) + 1
            : _digits is null ? 1 - (int)parts.Max(part => part.Denominator.GetBitLength())
            : int.MinValue;
        return _digits is { } digits && parts.Length > 0 ? Math.Max(certain, parts.Max(LeadingPlace) + 1 - digits) : certain;
    }

    private string Write(Rational part, int place)
    {
        var scale = BigInteger.Pow(10, Math.Abs(place));
        var (top, bottom) = (BigInteger.Abs(part.Numerator) * (place < 0 ? scale : 1), part.Denominator * (place > 0 ? scale : 1));
        var units = (2 * top + bottom) / (2 * bottom);
        if (units.IsZero)
            return "0";

        // An exact number that ends needs no zeros to show how far it is known.
        string digits = units.ToString(CultureInfo.InvariantCulture), sign = part.Sign < 0 ? "-" : "";
        int leading = place + digits.Length - 1;
        if (Radius.Sign == 0 && units * bottom == top)
            digits = digits.TrimEnd('0').PadRight(place <= 0 ? Math.Max(0, leading + 1) : 0, '0');

        static string Pointed(string text, int whole) => text.Length > whole ? $"{text[..whole]}.{text[whole..]}" : text;
        return place > 0 || leading < LeastPlainPlace ? $"{sign}{Pointed(digits, 1)}e{leading.ToString(CultureInfo.InvariantCulture)}"
            : leading < 0 ? $"{sign}0.{new string('0', -leading - 1)}{digits}"
            : sign + Pointed(digits, leading + 1);
    }
}
