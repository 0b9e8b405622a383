namespace PolySolve.Spectra;

/// <summary>A state, and its scaled coefficients of y, which tell it from others whatever the units of the unknowns.</summary>
internal sealed record Endpoint(FoundState State, Complex[] Place);

/// <summary>
/// Polishes the ends of paths by Newton's method: in double-double lanes, and in growing precision where that is not enough.
/// </summary>
internal sealed class VanVleckStates<R>(Problem problem, int degree)
    where R : ILanes<R>
{
    private const int MaxBits = 4096;

    // Polished numbers are good at least to this share of their scale.
    private const double Noise = 1e-18;

    private readonly VanVleckSystem<ComplexOf<DoubleDouble<R>, R>, R> _system = new(problem, degree);

    /// <summary>The state at each end, or null if there is no end or it is no simple solution.</summary>
    public Endpoint?[] States(Complex[]?[] ends) => [.. ends.Chunk(R.Count).SelectMany(InLanes)];

    private IEnumerable<Endpoint?> InLanes(Complex[]?[] ends)
    {
        var starts = Measured<ComplexOf<DoubleDouble<R>, R>, R>.Gather(
            Array.ConvertAll(ends, end => end ?? new Complex[_system.P + degree]));
        var polished = Polish(_system, starts, steps: 5, R.Create(Noise));
        return ends.Select((end, lane) => end is null ? null : (R.MaskBits(polished.IsSettled) >> lane & 1) != 0 ? ToState(
            polished, lane, end)
            : InGrowingPrecision(end, 64) is { } careful ? ToState(careful, 0, end) : null);
    }

    private Polished<BigComplex, Wide>? InGrowingPrecision(Complex[] end, int bits)
    {
        for (int loss = 128; loss <= MaxBits; loss *= 4)
        {
            using var precision = BigFloat.Use(bits + loss);
            var polished = Polish<BigComplex, Wide>(
                new(problem, degree),
                Measured<BigComplex, Wide>.Gather([end]),
                3 + BitOperations.Log2((uint)(bits + loss) / 16),
                new(1, -bits));
            if (Wide.Any(polished.IsSettled))
                return polished;
            if (!Lanes.AtMost(polished.Distance, Wide.Create(1e-25)))
                break;
        }

        return null;
    }

    private static Polished<T, Q> Polish<T, Q>(VanVleckSystem<T, Q> system, T[] point, int steps, Q noise)
        where T : IMeasured<T, Q>
        where Q : ILanes<Q>
    {
        var distance = Q.From(0);
        for (int step = 0; step < steps; step++)
        {
            var correction = system.Linearize(point, Q.From(0), T.From(0)).Correction;
            point = [.. point.Zip(correction, (x, y) => x + y)];
            distance = system.Distance(correction, point);
        }

        // At a multiple solution Newton's method only halves the error, and never gets this far.
        return new(system, point, distance, Q.AtMost(distance, noise));
    }

    private Endpoint ToState<T, Q>(Polished<T, Q> polished, int lane, Complex[] end)
        where T : IMeasured<T, Q>
        where Q : ILanes<Q>
    {
        // The last correction shows the noise, unless it happens to be small.
        double noise = Math.Clamp(1000 * Lanes.Get(polished.Distance, lane), 1e-27, Noise);
        Complex[] unknowns = [.. polished.Unknowns.Values.Zip(polished.Unknowns.Scales, (value, scale) =>
            FoundState.Clean(Measured<T, Q>.InLane(value, lane), noise * Lanes.Get(scale, lane)))];
        var polynomial = Measured<T, Q>.InLane(polished.Polynomial, lane);
        if (!problem.IsComplex && Array.TrueForAll(unknowns, value => value.Imaginary == 0))
            polynomial = Array.ConvertAll(polynomial, c => (Complex)c.Real);

        // Small low coefficients are real ones when the zeros are small, so only what is far below its neighbours is noise.
        double Floor(int k) =>
            1e-24 * polynomial.Skip(k).Take(_system.P + 3).Select((c, j) => c.Magnitude * Math.Pow(_system.Radius, j)).Max();
        var state = new FoundState(unknowns, [.. polynomial.Select((c, k) => FoundState.Clean(c, Floor(k)))], 1, bits =>
            InGrowingPrecision(end, bits)?.Polynomial ?? throw new ArithmeticException($"The polynomial loses more than {MaxBits} bits."));
        return new(state, Measured<T, Q>.InLane(polished.Point[.._system.P], lane));
    }

    private sealed record Polished<T, Q>(VanVleckSystem<T, Q> System, T[] Point, Q Distance, Q IsSettled)
        where T : IMeasured<T, Q>
        where Q : ILanes<Q>
    {
        public (T[] Values, Q[] Scales) Unknowns { get; } = System.Unknowns(Point);

        public T[] Polynomial { get; } = System.Polynomial(Point);
    }
}
