namespace PolySolve.Series;

/// <summary>
/// The recurrence w₀(k + ε) v[k] = Σ wᵢ(k + ε) v[k − i · stride], with whole numbers for the coefficients of its weights.
/// It is (51) in docs/methods.md. A term is a series in ε, cut off after as many powers as the solution has logarithms.
/// </summary>
/// <param name="Weights">[i][j][m] is the coefficient of (k + ε)^j σ^m in wᵢ. The last coefficient of w₀ is not zero.</param>
/// <param name="Stride">The distance between the indices of the terms that are not zero.</param>
/// <param name="Generator">σ, or null if the weights are Gaussian integers.</param>
/// <param name="Length">The number of powers of ε.</param>
internal sealed record WholeRecurrence(GaussianInteger[][][] Weights, int Stride = 1, AlgebraicInteger? Generator = null, int Length = 1)
{
    /// <summary>How many terms it reaches back.</summary>
    public int Reach => Weights.Length - 1;

    /// <summary>Clears the denominators of weights that are given in the same layout.</summary>
    public static WholeRecurrence Of(ExactComplex[][][] weights, int stride = 1, AlgebraicInteger? generator = null, int length = 1)
    {
        var (multiple, divisor) = (BigInteger.One, BigInteger.Zero);
        foreach (var c in weights.SelectMany(weight => weight).SelectMany(coordinates => coordinates).Where(c => !c.IsZero))
        {
            multiple = Integers.Lcm(multiple, c.Denominator);
            divisor = BigInteger.GreatestCommonDivisor(BigInteger.GreatestCommonDivisor(divisor, c.Real.Numerator), c.Imaginary.Numerator);
        }

        BigInteger Whole(Rational part) => part.Sign == 0 ? default : part.Numerator / divisor * (multiple / part.Denominator);
        GaussianInteger[] Coefficient(ExactComplex[] coordinates) =>
            Array.ConvertAll(coordinates, c => new GaussianInteger(Whole(c.Real), Whole(c.Imaginary)));
        return new(Array.ConvertAll(weights, weight => Array.ConvertAll(weight, Coefficient)), stride, generator, length);
    }

    /// <summary>The weights as polynomials in k, with ε in their coefficients.</summary>
    public Residue[][] InResidues() => Array.ConvertAll(Weights, weight => weight.Select((_, j) =>
    {
        IEnumerable<GaussianInteger> Power(int l) =>
            j + l < weight.Length ? weight[j + l].Select(c => c * Integers.Binomial(j + l, l)) : new GaussianInteger[weight[0].Length];
        return new Residue(Generator, [.. Enumerable.Range(0, Length).SelectMany(Power)]);
    }).ToArray());

    /// <summary>A bound on the bits of every coordinate of a weight, up to some index.</summary>
    public long BitsAt(long index)
    {
        double bits = 0;
        foreach (var weight in Weights)
        {
            for (int j = 0; j < weight.Length; j++)
            {
                foreach (var c in weight[j])
                    bits = c.IsZero ? bits : Math.Max(bits, c.Bits + j * Math.Log2(index + 1));
            }
        }

        return (long)Math.Ceiling(bits + Math.Log2(Weights.Max(weight => weight.Length)));
    }
}
