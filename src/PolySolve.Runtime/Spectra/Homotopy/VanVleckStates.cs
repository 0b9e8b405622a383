namespace PolySolve.Spectra;

/// <summary>
/// Polishes the ends of paths by Newton's method: in double-double lanes, and in growing precision where that is not enough.
/// </summary>
internal sealed class VanVleckStates<R>(Problem problem, int degree)
    where R : ILanes<R>
{
    private const int MaxBits = 4096;

    // Polished numbers are good to this share of the largest of their kind.
    private const double Noise = 1e-18;

    private readonly VanVleckSystem<ComplexOf<DoubleDouble<R>, R>, R> _system = new(problem, degree);

    /// <summary>The state at each end, or null if there is no end or it is no simple solution.</summary>
    public FoundState?[] States(Complex[]?[] ends) => [.. ends.Chunk(R.Count).SelectMany(InLanes)];

    private IEnumerable<FoundState?> InLanes(Complex[]?[] ends)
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
            if (!Wide.Any(polished.IsConverging))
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
        return new(system.Unknowns(point), system.Polynomial(point), Q.AtMost(distance, noise), Q.AtMost(distance, Q.Create(1e-25)));
    }

    private FoundState ToState<T, Q>(Polished<T, Q> polished, int lane, Complex[] end)
        where T : IMeasured<T, Q>
        where Q : ILanes<Q>
    {
        var unknowns = FoundState.Clean(Measured<T, Q>.InLane(polished.Unknowns, lane), Noise);
        var polynomial = Measured<T, Q>.InLane(polished.Polynomial, lane);
        if (!problem.IsComplex && Array.TrueForAll(unknowns, value => value.Imaginary == 0))
            polynomial = Array.ConvertAll(polynomial, c => (Complex)c.Real);

        // Small low coefficients are real ones when the zeros are small, so only what is far below its neighbours is noise.
        polynomial =
            [.. polynomial.Select((_, k) => FoundState.Clean(polynomial[k..Math.Min(polynomial.Length, k + _system.P + 3)], 1e-24)[0])];
        return new(unknowns, polynomial, 1, bits =>
            InGrowingPrecision(end, bits)?.Polynomial ?? throw new ArithmeticException($"The polynomial loses more than {MaxBits} bits."));
    }

    private sealed record Polished<T, Q>(T[] Unknowns, T[] Polynomial, Q IsSettled, Q IsConverging);
}
