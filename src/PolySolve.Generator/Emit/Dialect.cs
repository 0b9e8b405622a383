using System.Globalization;

namespace PolySolve.Generator.Emit;

/// <summary>How arithmetic is spelled for one number type.</summary>
/// <param name="Type">The type whose static members do the arithmetic.</param>
/// <param name="Suffix">For a hardware vector, the ending of the names of its loads and stores.</param>
internal sealed record Dialect(string Type, string? Suffix = null)
{
    public static readonly Dialect Generic = new("T");
    public static readonly Dialect Bounds = new("R");

    // The JIT stops inlining in long methods, so long kernels name the hardware types and use no wrapper.
    public static readonly Dialect[] Vectors = [new("Vector512", "512"), new("Vector", "Vector")];

    public bool IsVector => Suffix is not null;

    /// <summary>The vector registers of the processors that have fewest.</summary>
    public int Registers => Type == "Vector512" ? 32 : 16;

    /// <summary>
    /// The method for ±a·b ± c, or null if the signs must go on the operands. The JIT does not fold a negation into a fused
    /// operation on x86, and with 512-bit vectors it would take one of the two arithmetic ports.
    /// </summary>
    public string? Fused(bool negatesProduct, bool negatesAddend) => (Type, negatesProduct, negatesAddend) switch
    {
        (_, false, false) => Type + (IsVector ? ".FusedMultiplyAdd" : ".MultiplyAdd"),
        ("Vector512", true, false) => "Avx512F.FusedMultiplyAddNegated",
        ("Vector512", false, true) => "Avx512F.FusedMultiplySubtract",
        ("Vector512", true, true) => "Avx512F.FusedMultiplySubtractNegated",
        (_, false, true) when !IsVector => Type + ".MultiplySubtract",
        _ => null,
    };

    public static string Double(Rational value) => (double)value switch
    {
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        _ when value.IsWhole && Kernels.Graph.IsDouble(value) => value + ".0",
        var number => number.ToString("G17", CultureInfo.InvariantCulture) + "d",
    };

    public string Constant(Rational value) =>
        IsVector ? $"{Type}.Create({Double(value)})"
        : BigInteger.Max(BigInteger.Abs(value.Numerator), value.Denominator) >= 1L << 53 ? $"{Type}.From(Rational.Parse(\"{value}\"))"
        : value.IsWhole ? $"{Type}.From({value})"
        : $"{Type}.From({(Rational)value.Numerator}, {(Rational)value.Denominator})";
}
