namespace PolySolve;

/// <summary>The number <see cref="Significand"/> · 2^<see cref="Exponent"/>, which neither overflows nor underflows.</summary>
/// <param name="Significand">Zero, or a number whose larger part is at least 1 and below 2 in size.</param>
/// <param name="Exponent">The power of two.</param>
public readonly record struct Scaled<T>(T Significand, long Exponent);
