namespace PolySolve.Numbers;

/// <summary>A computation that branches on zeros, and can be run in any floating-point type.</summary>
internal interface IBranching
{
    /// <summary>Whether each result must be accurate beside its largest entry. If not, its error bounds speak for it.</summary>
    bool NeedsAccuracy { get; }

    S[][] Run<S>(S[] inputs, FloatingZeroTest<S> zeroTest)
        where S : IScalar<S>;
}

/// <summary>A number in doubles, and how far the rounding of the inputs and of the arithmetic may have moved it.</summary>
internal readonly record struct Approximation(Complex Value, double Error);

/// <summary>
/// Runs a computation so that a condition counts as met exactly when rounding the inputs can explain what is left of it.
/// Balls in double-double settle most cases. Where they are too coarse, gradients in growing precision do.
/// </summary>
internal static class ToRounding
{
    /// <summary>The relative error allowed in each input: that of a few operations in doubles.</summary>
    public const double InputError = 8 * Lane.Unit;

    /// <summary>A ball may be this many times as wide as the inputs' error can really make it, and still decide.</summary>
    public const double Overstatement = 16;

    public static Approximation[][] Run(IBranching work, Complex[] inputs, bool mayBeReal = true)
    {
        bool isReal = mayBeReal && Array.TrueForAll(inputs, input => input.Imaginary == 0);
        var results = (isReal ? TryBalls<DoubleDouble<Lane>>(work, inputs) : TryBalls<QuadComplex>(work, inputs))
            ?? GradientZeroTest.Run(work, inputs);
        foreach (var result in work.NeedsAccuracy ? results : [])
        {
            // What is left of a coefficient that cancels is noise.
            double largest = result.Max(entry => entry.Value.Magnitude);
            for (int i = 0; i < result.Length; i++)
            {
                if (double.IsFinite(largest) && result[i].Value.Magnitude <= Math.Min(result[i].Error, InputError * largest))
                    result[i] = result[i] with { Value = 0 };
            }
        }

        return results;
    }

    private static Approximation[][]? TryBalls<T>(IBranching work, Complex[] inputs)
        where T : IMeasured<T, Lane>
    {
        var zeroTest = new DoubtingZeroTest<T>();
        var results = work.Run([.. inputs.Select(input => Ball<T, Lane>.RoundedInput(input))], zeroTest);

        // The radii are nearly all the inputs' error, 2^50 times the arithmetic's. That part matters only once a sum has been set to zero.
        double allowed = zeroTest.HasZeroedSum ? 1.0 / (1L << 42) : 0.25;
        bool IsAccurate(Ball<T, Lane>[] result) =>
            result.Max(entry => entry.Radius.Value) <= allowed * result.Max(entry => T.Magnitude(entry.Value).Value);
        return zeroTest.IsInDoubt || (work.NeedsAccuracy && !results.All(IsAccurate))
            ? null
            : Array.ConvertAll(results, result =>
                Array.ConvertAll(result, entry => new Approximation(Measured<T, Lane>.ToComplex(entry.Value), entry.Radius.Value)));
    }

    // Balls overstate the error of a long recurrence. One that holds zero proves cancellation only if it is as narrow as a short sum's.
    private sealed class DoubtingZeroTest<T> : BallZeroTest<T, Lane>
        where T : IMeasured<T, Lane>
    {
        public bool IsInDoubt { get; private set; }

        public bool HasZeroedSum { get; private set; }

        public override bool TrySum(ReadOnlySpan<Ball<T, Lane>> terms, out Ball<T, Lane> sum)
        {
            double size = 0;
            foreach (var term in terms)
            {
                Watch(term);
                size += T.Magnitude(term.Value).Value;
            }

            if (base.TrySum(terms, out sum))
                return true;

            HasZeroedSum |= size > 0;
            IsInDoubt |= sum.Radius.Value > 16 * InputError * size;
            return false;
        }

        public override void Watch(Ball<T, Lane> value) => IsInDoubt |= value.Ceiling.Value is not (0 or (> 1e-150 and < 1e150));
    }
}
