using Number = PolySolve.Numbers.Ball<PolySolve.Numbers.Lane, PolySolve.Numbers.Lane>;

namespace PolySolve.Spectra;

/// <summary>The real zeros of a polynomial that lie strictly between two ends, to rounding.</summary>
internal static class InnerZeros
{
    // A sweep often keeps this polynomial while other parameters change.
    [ThreadStatic]
    private static (QuadBall[] Coefficients, List<(QuadBall Value, int Multiplicity)> Roots) _latest;

    /// <summary>
    /// One such zero of a part of a problem's normal form, or null. With <paramref name="oddOnly"/>, the sign must change there.
    /// </summary>
    public static double? Find(SturmLiouville problem, NormalPart part, bool oddOnly)
    {
        var (low, high) = problem.Interval;
        var polynomial = problem.Boundary.Part<Number>(problem.Numbers, part);
        bool avoidsZero = low >= 0 || high <= 0 || !EndAnalysis.MayVanish(polynomial[0]);
        if (avoidsZero && (high <= 0 || HasOneSign(polynomial, side: 1)) && (low >= 0 || HasOneSign(polynomial, side: -1)))
            return null;

        // Coefficients in doubles would not tell a cluster of complex zeros from a real one.
        var numbers = problem.NormalForm(problem.ParametersIn<DoubleDouble<Lane>, Lane>());
        var coefficients = Array.ConvertAll(problem.Boundary.Part(numbers.AsSpan(), part).ToArray(), c => c.To<QuadComplex, Lane>());
        if (!MemoryMarshal.AsBytes(coefficients.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(_latest.Coefficients.AsSpan())))
            _latest = (coefficients, RoundedDomain.Instance.Roots(coefficients));

        foreach (var (root, _) in _latest.Roots.Where(root => !oddOnly || root.Multiplicity % 2 == 1))
        {
            double place = root.Centre.Real, slack = root.Radius.Value + Math.Abs(place) * ToRounding.InputError;
            if (Math.Abs(root.Centre.Imaginary) <= root.Radius.Value && place - slack > low && place + slack < high)
                return place;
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
            hasPositive |= EndAnalysis.IsNegative(-coefficient);
            hasNegative |= EndAnalysis.IsNegative(coefficient);
        }

        return !(hasPositive && hasNegative);
    }
}
