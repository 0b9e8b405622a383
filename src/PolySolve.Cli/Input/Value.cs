using System.Text.RegularExpressions;
using PolySolve.Numbers;

namespace PolySolve.Cli.Input;

/// <summary>What stands after <c>name=</c>: a real or complex number, or a range between two such.</summary>
/// <param name="Text">The value as it was typed. A range has its ends and its count between colons.</param>
/// <param name="Column">The values.</param>
/// <param name="Exact">The number as it was written, if it is one real number.</param>
internal sealed partial record Value(string Text, ComplexColumn Column, Rational? Exact)
{
    // Unlike a real range, a complex one is held in memory.
    private const int MaxComplexCount = 10_000_000;

    private const string Unsigned = @"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?(?:/[0-9]+)?";

    // From here on, a numerator's last digit is within a hundred roundings of a double.
    private const double ManyDigits = 1e14;

    /// <summary>The real parts as typed.</summary>
    public Progression Real => field ??= new(Ends.First.Real, Ends.Last.Real, Column.Length);

    /// <summary>The imaginary parts as typed.</summary>
    public Progression Imaginary => field ??= new(Ends.First.Imaginary, Ends.Last.Imaginary, Column.Length);

    /// <summary>Whether it was typed with about as many digits as a double holds, or more, and no double is equal to it.</summary>
    public bool HasLostDigits => new[] { Ends.First.Real, Ends.First.Imaginary, Ends.Last.Real, Ends.Last.Imaginary }
        .Any(part => (double)BigInteger.Abs(part.Numerator) > ManyDigits && (Rational)(double)part != part);

    public bool IsRange => !Column.Real.IsNumber;

    public bool IsComplex => Column.Imaginary[0] != 0 || Column.Imaginary[Column.Imaginary.Length - 1] != 0;

    public Complex First => new(Column.Real[0], Column.Imaginary[0]);

    /// <summary>Whether it is a range that runs further along the imaginary axis than along the real one.</summary>
    public bool IsUpright => Math.Abs((this[Column.Length - 1] - First).Imaginary) > Math.Abs((this[Column.Length - 1] - First).Real);

    private (ExactComplex First, ExactComplex Last) Ends =>
        Text.Split(':') is var parts ? (ReadExactly(parts[0]), ReadExactly(parts[parts.Length / 2])) : default;

    public Complex this[long index] => new(Column.Real[index], Column.Imaginary[Column.Imaginary.IsNumber ? 0 : index]);

    /// <summary>Reads the part of an argument from <paramref name="start"/> on.</summary>
    public static Value Read(string argument, int start = 0)
    {
        string[] parts = argument[start..].Split(':');
        InputException Fault(int part, string message) =>
            new(message, argument, start + parts[..part].Sum(text => text.Length + 1), parts[part].Length);
        Complex Number(int part) => TryReadNumber(parts[part]) ?? throw Fault(part, parts[part].Contains(',')
            ? "Write a decimal point, not a comma."
            : "This is not a finite number. Write 0.5, 1/2, 1e-3, 1+2i, or a range first:last:count.");

        if (parts.Length == 1)
        {
            var value = new Value(parts[0], Number(0), Rational.TryParse(Tidy(parts[0]), out var exact) ? exact : null);
            return value.First == 0 && value.Exact is { Sign: not 0 } ? throw Fault(0, "This number is too small for a double.") : value;
        }

        if (parts.Length != 3)
            throw new InputException("A range is first:last:count, as in 0:1:101.", argument, start, argument.Length - start);

        var (first, last) = (Number(0), Number(1));
        if (Number(2) is not { Imaginary: 0, Real: >= 1 and <= 9e15 and var count } || !double.IsInteger(count)
            || (count == 1 && first != last))
            throw Fault(2, "The last part of a range is its number of points, a whole number from 2 up. It is not a step.");

        var real = PolySolve.Column.Range(first.Real, last.Real, (long)count);
        if (first.Imaginary == 0 && last.Imaginary == 0)
            return new(argument[start..], real, null);

        var imaginary = PolySolve.Column.Range(first.Imaginary, last.Imaginary, (long)count);
        return count <= MaxComplexCount
            ? new(argument[start..], real.Zip(imaginary, (x, y) => new Complex(x, y)).ToArray(), null)
            : throw Fault(2, $"A complex range may have at most {MaxComplexCount} points.");
    }

    /// <summary>Reads an option's number, which cannot be a range.</summary>
    public static Value ReadOne(string text) =>
        Read(text) is { IsRange: false } value ? value : throw new InputException("Give one number here.", text, 0, text.Length);

    /// <summary>The fractions in a text that <see cref="TryReadNumber"/> accepts.</summary>
    public static ExactComplex ReadExactly(string text)
    {
        if (Rational.TryParse(text, out var plain))
            return new(plain);

        static Rational? Part(Group group) => !group.Success ? Rational.Zero
            : group.Value is "" or "+" or "-" ? (group.Value == "-" ? -1 : 1)
            : Rational.TryParse(group.Value, out var exact) ? exact : null;

        // Only an exponent far below the range of doubles is more than a fraction can take.
        return ComplexNumber().Match(Tidy(text)) is { Success: true } match
            && (Part(match.Groups["re"]), Part(match.Groups["im"])) is ({ } real, { } imaginary)
            ? new(real, imaginary)
            : ExactComplex.Of(TryReadNumber(text)!.Value);
    }

    /// <summary>A finite decimal, fraction or complex number, or null.</summary>
    public static Complex? TryReadNumber(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain))
            return double.IsFinite(plain) ? plain : null;
        if (ComplexNumber().Match(Tidy(text)) is not { Success: true, Length: > 0 } match)
            return null;

        static double Part(Group group) => !group.Success ? 0
            : group.Value is "" or "+" or "-" ? (group.Value == "-" ? -1 : 1)
            : Rational.TryParse(group.Value, out var exact) ? (double)exact : double.NaN;
        var value = new Complex(Part(match.Groups["re"]), Part(match.Groups["im"]));
        return Complex.IsFinite(value) ? value : null;
    }

    /// <summary>An entry without rounding.</summary>
    public ExactComplex TypedAt(long index) => new(Real[index], Imaginary[index]);

    /// <summary>An entry less the double that stands for it.</summary>
    public Complex GapAt(long index) => this[index] is var rounded
        ? new(Real.Gap(index, rounded.Real), Imaginary.Gap(index, rounded.Imaginary))
        : default;

    // Typographic minus signs, Fortran's exponent letter, Python's brackets, and spaces around a sign.
    private static string Tidy(string text) =>
        SpacedSign()
            .Replace(
                (text.Trim() is ['(', .. var inner, ')'] && inner.EndsWith('j') ? inner : text.Trim()).Replace('−', '-')
                    .Replace('D', 'e')
                    .Replace('d', 'e'),
                "$1");

    [GeneratedRegex(@"\s*([-+])\s*")]
    private static partial Regex SpacedSign();

    [GeneratedRegex($@"^(?:(?<re>[-+]?{Unsigned})(?=[-+]|$))?(?:(?<im>[-+]?(?:{Unsigned})?)\*?[ijI])?$")]
    private static partial Regex ComplexNumber();
}
