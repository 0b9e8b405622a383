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

    // A number this many bits below its scale counts as zero.
    private const int DecidingBits = 320;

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
        return ends.Select((end, lane) => end is null ? null
            : (R.MaskBits(polished.IsSettled) >> lane & 1) != 0 ? ToState(polished, lane, end)
            : InGrowingPrecision(end, 64) is { } careful ? ToState(careful, 0, end) : null);
    }

    private Polished<BigComplex, Wide>? InGrowingPrecision(Complex[] end, int bits)
    {
        foreach (int loss in RisingPrecision.Between(128, MaxBits, plus: bits))
        {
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

    private Endpoint ToState<T, Q>(Polished<T, Q> polished, int lane, Complex[] end, bool mayRedo = true)
        where T : IMeasured<T, Q>
        where Q : ILanes<Q>
    {
        // The last correction shows the noise, unless it happens to be small.
        var noise = mayRedo
            ? new Wide(Math.Clamp(1000 * Lanes.Get(polished.Distance, lane), 1e-27, Noise))
            : new Wide(1, -DecidingBits);
        (WideComplex Value, Wide Noise) Read(T value, Q scale) =>
            (new(Wide.Of(T.RealPart(value), lane), Wide.Of(T.ImaginaryPart(value), lane)), noise * Wide.Of(scale, lane));
        var unknowns = polished.Unknowns.Values.Zip(polished.Unknowns.Scales, Read).ToList();
        var coefficients = polished.Point.Skip(_system.P).Zip(polished.CoefficientScales, Read).ToList();

        // Only more bits can tell a zero from a number that is far below its scale.
        static bool IsFaint((WideComplex Value, Wide Noise) number) =>
            WideComplex.Magnitude(number.Value) is { IsZero: false } size && size <= number.Noise * 1e15;
        if (mayRedo && unknowns.Concat(coefficients).Any(IsFaint) && InGrowingPrecision(end, DecidingBits) is { } careful)
            return ToState(careful, 0, end, mayRedo: false);

        var values = unknowns.ConvertAll(number => Measured<WideComplex, Wide>.Clean(number.Value, number.Noise))
            .ConvertAll(Measured<WideComplex, Wide>.ToComplex);
        bool isReal = !problem.IsComplex && values.TrueForAll(value => value.Imaginary == 0);
        var scaled = coefficients.ConvertAll(
            c => Measured<WideComplex, Wide>.Clean(isReal ? WideComplex.Embed(c.Value.Real) : c.Value, c.Noise));
        BigComplex[] PolynomialTo(int bits)
        {
            var again = InGrowingPrecision(end, bits) ?? throw new ArithmeticException($"The polynomial loses more than {MaxBits} bits.");
            using var precision = BigFloat.Use(bits + 64);
            return Unscaled([.. again.Point.Skip(_system.P).Select((c, k) => WideComplex.Magnitude(scaled[k]).IsZero ? default : c)]);
        }

        return new(
            new([.. values], Array.ConvertAll(Unscaled([.. scaled]), Measured<WideComplex, Wide>.ToComplex), 1, PolynomialTo),
            Measured<T, Q>.InLane(polished.Point[.._system.P], lane));
    }

    // The monic polynomial in the user's variable.
    private T[] Unscaled<T>(T[] coefficients)
        where T : IMeasured<T, Wide> =>
        [.. coefficients.Select((c, k) => T.Scale(c, new(1, (long)Math.ILogB(_system.Radius) * (degree - k)))), T.From(1)];

    private sealed record Polished<T, Q>(VanVleckSystem<T, Q> System, T[] Point, Q Distance, Q IsSettled)
        where T : IMeasured<T, Q>
        where Q : ILanes<Q>
    {
        public (T[] Values, Q[] Scales) Unknowns { get; } = System.Unknowns(Point);

        public Q[] CoefficientScales { get; } = System.CoefficientScales(Point);
    }
}
