namespace PolySolve.Continuation;

/// <summary>
/// Bound (26) in docs/methods.md, on how fast the Wronskian of the formal solutions can fall once their exponentials and powers are taken
/// out. By Abel's identity its logarithmic derivative is −a_(n−1)/a_n less those of the factors, and the poles of the two cancel.
/// </summary>
internal sealed class WronskianGrowth<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // Over its first power of t, the leading coefficient; and what is left of a_(n−1) after dividing by that as far as t^0.
    private readonly Ball<T, R>[] _leading;
    private readonly Ball<T, R>[] _remainder;
    private readonly double _constant;

    public WronskianGrowth(OperatorKernel local, Ball<T, R>[] parameters, Band<QuadBall> rounded, Ball<T, R> sumOfExponents)
    {
        var theta = new NewtonPolygon<Ball<T, R>>(local.Order, new ReplayedField<T, R>(new(RoundedDomain.Instance)))
            .InTheta(FormalBasis.TermsOf(local, parameters));
        int first = Array.FindIndex(rounded.CoefficientOf(local.Order), c => !rounded.ZeroTest.IsZero(c)) - local.Order;
        Ball<T, R>[] Coefficient(int degree, int from, int length) =>
            [.. Enumerable.Range(from, length).Select(power => theta.GetValueOrDefault((power, degree)))];
        _leading = Coefficient(local.Order, first, local.TopShift - first + 1);
        var rest = Coefficient(local.Order - 1, local.LowestShift, local.Width);
        var quotient = Ball<T, R>.From(0);
        for (int i = 0; i <= first - local.LowestShift; i++)
        {
            quotient = rest[i] / _leading[0];
            for (int k = 1; k < _leading.Length; k++)
                rest[i + k] -= quotient * _leading[k];
        }

        _remainder = [default, .. rest[(first - local.LowestShift + 1)..]];
        _constant = Lanes.Get((quotient + sumOfExponents).Ceiling, 0);
    }

    /// <summary>The power of X for the ray from some log₂ X on. It is infinite if a singular point may be that far out.</summary>
    public double At(double log2X)
    {
        Wide Sum(Ball<T, R>[] c) =>
            c.Select((term, k) => k == 0 ? default : Wide.Of(term.Ceiling) * Wide.Exp2(-k * log2X)).Aggregate((a, b) => a + b);
        Wide first = Wide.Of(_leading[0].Floor), rest = Sum(_leading);
        return rest <= first * 0.5 ? _constant + (double)(Sum(_remainder) / (first - rest)) : double.PositiveInfinity;
    }
}
