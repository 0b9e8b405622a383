namespace PolySolve.Spectra;

/// <summary>The zeros of a state's polynomial, in growing precision until two precisions agree.</summary>
internal static class BetheRoots
{
    private const int MaxBits = 1 << 15;

    public static Complex[] Of(FoundState state)
    {
        BigComplex[]? roots = null;
        foreach (int bits in RisingPrecision.Between(128, MaxBits))
        {
            var polynomial = state.PolynomialTo(bits);

            // No iteration reaches a zero at 0 to a relative accuracy.
            int atOrigin = polynomial.TakeWhile(c => BigComplex.Magnitude(c).IsZero).Count();
            var previous = roots?.Length == polynomial.Length - 1 - atOrigin ? roots : null;
            roots = Aberth<BigComplex, Wide>.Roots(polynomial[atOrigin..], (BigComplex[]?)previous?.Clone());
            if (previous?.Zip(roots)
                .All(pair => BigComplex.Magnitude(pair.First - pair.Second) <= BigComplex.Magnitude(pair.Second) * Lane.Unit) == true)
            {
                var zeros = roots.Select(Round).Concat(new Complex[atOrigin]);
                return [.. zeros.OrderBy(zero => zero.Real).ThenBy(zero => zero.Imaginary)];
            }
        }

        throw new ArithmeticException($"The zeros do not settle within {MaxBits} bits.");
    }

    private static Complex Round(BigComplex root) =>
        Measured<BigComplex, Wide>.ToComplex(Measured<BigComplex, Wide>.Clean(root, BigComplex.Magnitude(root) * Lane.Unit));
}
