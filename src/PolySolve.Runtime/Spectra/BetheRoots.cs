namespace PolySolve.Spectra;

/// <summary>The zeros of a state's polynomial, in growing precision until two precisions agree.</summary>
internal static class BetheRoots
{
    private const int MaxBits = 1 << 15;

    public static Complex[] Of(FoundState state)
    {
        // Zeros at 0 are known exactly, and no iteration reaches them to a relative accuracy.
        int atOrigin = state.Polynomial.TakeWhile(c => c == 0).Count();
        BigComplex[]? roots = null;
        for (int bits = 128; bits <= MaxBits; bits *= 2)
        {
            var polynomial = state.PolynomialTo(bits);
            atOrigin = roots is null
                ? polynomial.Take(atOrigin)
                    .TakeWhile(c => BigComplex.Magnitude(c) <= new Wide(1, -bits / 2) * LowestSize(polynomial, state))
                    .Count()
                : atOrigin;
            using var precision = BigFloat.Use(bits);
            var previous = roots;
            roots = Aberth<BigComplex, Wide>.Roots(polynomial[atOrigin..], (BigComplex[]?)previous?.Clone());
            if (previous?.Zip(roots)
                .All(pair => BigComplex.Magnitude(pair.First - pair.Second) <= BigComplex.Magnitude(pair.Second) * Lane.Unit) == true)
            {
                var zeros = roots.Select(Measured<BigComplex, Wide>.ToComplex)
                    .Select(zero => FoundState.Clean(zero, zero.Magnitude * Lane.Unit))
                    .Concat(new Complex[atOrigin]);
                return [.. zeros.OrderBy(zero => zero.Real).ThenBy(zero => zero.Imaginary)];
            }
        }

        throw new ArithmeticException($"The zeros do not settle within {MaxBits} bits.");
    }

    // A coefficient that is 0 in doubles may only have underflowed. It is a true zero if it is negligible beside the first that is not.
    private static Wide LowestSize(BigComplex[] polynomial, FoundState state) =>
        BigComplex.Magnitude(polynomial[Array.FindIndex(state.Polynomial, c => c != 0)]);
}
