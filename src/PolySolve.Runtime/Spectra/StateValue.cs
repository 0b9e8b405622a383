namespace PolySolve.Spectra;

/// <summary>The value of an exact state, with its polynomial in as many bits as the cancellation at that point takes.</summary>
internal static class StateValue
{
    private const int MaxBits = 1 << 13;

    // Finding the coefficients costs far more than summing them.
    private static readonly ConditionalWeakTable<FoundState, System.Collections.Concurrent.ConcurrentDictionary<int, BigBall[]>> Known = [];

    public static Estimate<Complex> At(FoundState state, Complex x)
    {
        var result = new Estimate<Complex>(Complex.NaN, double.PositiveInfinity, Status.InvalidInput);
        foreach (int bits in Complex.IsFinite(x) ? RisingPrecision.Between(128, MaxBits, plus: 16) : [])
        {
            var polynomial = Known.GetOrCreateValue(state).GetOrAdd(bits, _ => Array.ConvertAll(
                state.PolynomialTo(bits), c => new BigBall(c, BigComplex.Magnitude(c) * new Wide(1, 4 - bits))));
            BigBall point = BigBall.Of(x), value = Dense.Evaluate<BigBall>(polynomial, point);
            var factor = state.Factors.Aggregate(BigBall.From(1), (product, own) => product * own.At(x));
            if (!factor.IsFinite)
                return result with { Status = Status.SingularPoint };

            // Beside a zero of the polynomial, the size nearby is what it changes by over the rounding of x.
            var size = value.Floor + (Dense.Evaluate<BigBall>(Dense.Derivative(polynomial), point) * point).Floor * Lane.Unit;
            var whole = Connection.Round(value * factor);
            bool isSharp = factor.Radius <= factor.Floor * (ValueRequest.DefaultTolerance / 2);
            result = new Multiple(whole, Power.One, IsZero: false).ToEstimate();
            result = whole.Ceiling.IsZero ? new(0, 0, Status.Success)
                : result.Status == Status.Success && !isSharp ? result with { Status = Status.PrecisionLimit }
                : result;
            if (value.Radius <= size * Lane.Unit)
                break;
        }

        return result;
    }
}
