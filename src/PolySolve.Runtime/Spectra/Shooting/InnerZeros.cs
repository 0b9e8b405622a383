using Number = PolySolve.Numbers.Ball<PolySolve.Numbers.Lane, PolySolve.Numbers.Lane>;

namespace PolySolve.Spectra;

/// <summary>The real zeros of a polynomial that lie strictly between two ends, to rounding.</summary>
internal static class InnerZeros
{
    // A sweep often keeps this polynomial while other parameters change.
    [ThreadStatic]
    private static (double[] Coefficients, List<(QuadBall Value, int Multiplicity)> Roots) _latest;

    /// <summary>One such zero, or null. With <paramref name="oddOnly"/>, only those count at which the sign changes.</summary>
    public static double? Find(ReadOnlySpan<Number> polynomial, double low, double high, bool oddOnly)
    {
        bool avoidsZero = low >= 0 || high <= 0 || !EndAnalysis.IsNil(polynomial[0]);
        if (avoidsZero && (high <= 0 || HasOneSign(polynomial, side: 1)) && (low >= 0 || HasOneSign(polynomial, side: -1)))
            return null;

        double[] coefficients = Array.ConvertAll(polynomial.ToArray(), c => EndAnalysis.IsNil(c) ? 0 : c.Real.Value);
        if (!coefficients.AsSpan().SequenceEqual(_latest.Coefficients))
            _latest = (coefficients, RoundedDomain.Instance.Roots(Array.ConvertAll(coefficients, c => QuadBall.RoundedInput(c))));

        foreach (var (root, multiplicity) in _latest.Roots)
        {
            var (place, slack) = (root.Centre, root.Radius.Value);
            if (Math.Abs(place.Imaginary) <= slack && place.Real - slack > low && place.Real + slack < high && (!oddOnly || multiplicity % 2 == 1))
                return place.Real;
        }

        return null;
    }

    // Descartes's rule for the positive or the negative axis.
    private static bool HasOneSign(ReadOnlySpan<Number> polynomial, int side)
    {
        bool hasPositive = false, hasNegative = false;
        for (int power = 0; power < polynomial.Length; power++)
        {
            var coefficient = side < 0 && power % 2 == 1 ? -polynomial[power] : polynomial[power];
            (hasPositive, hasNegative) = (hasPositive | EndAnalysis.IsNegative(-coefficient), hasNegative | EndAnalysis.IsNegative(coefficient));
        }

        return !(hasPositive && hasNegative);
    }
}
