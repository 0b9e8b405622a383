namespace PolySolve.Continuation;

/// <summary>One lane's state as doubles, from which a state of any type can go on.</summary>
internal sealed class Checkpoint
{
    // The places in _parts. From Position on, a number is the real and imaginary parts of a high and a low half.
    private const int Weight = 0, Exponent = 1, LastStep = 2, NextStep = 3, Bits = 4, Position = 5, PerNumber = 4;

    private readonly Power _factor;
    private readonly double[] _parts;

    private Checkpoint(Power factor, double[] parts) => (_factor, _parts) = (factor, parts);

    /// <summary>Saves the first lane.</summary>
    public static Checkpoint Of<T, R>(SolutionState<T, R> state)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        static double[] Parts(T value)
        {
            var high = Measured<T, R>.ToComplex(value);
            var low = Measured<T, R>.ToComplex(value - Measured<T, R>.Of(high));
            return [high.Real, high.Imaginary, low.Real, low.Imaginary];
        }

        R[] sizes = [state.Errors.Weight, state.Exponent, state.LastStep, state.NextStep, R.From(T.Bits)];
        T[] numbers = [state.Position, .. state.Coefficients.Span, .. state.Errors.Entries.Span];
        return new(state.Factors[0], [.. sizes.Select(size => Lanes.Get(size, 0)), .. numbers.SelectMany(Parts)]);
    }

    /// <summary>Replaces some lanes of a state by their checkpoints.</summary>
    [MethodImpl(Optimized)]
    public static void Load<T, R>(Checkpoint?[] checkpoints, R lanes, SolutionState<T, R> state)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        uint bits = R.MaskBits(lanes);

        [MethodImpl(Optimized)]
        R Gather(int place)
        {
            LaneBuffer buffer = default;
            for (int lane = 0; lane < R.Count; lane++)
                buffer[lane] = (bits >> lane & 1) != 0 ? checkpoints[lane]!._parts[place] : 0;
            return R.Load(in buffer[0]);
        }

        [MethodImpl(Optimized)]
        T Half(int place) => T.FromParts(Gather(place), T.IsComplex ? Gather(place + 1) : R.From(0));

        [MethodImpl(Optimized)]
        void Replace(ref T number, int place) =>
            number = T.Select(lanes, T.Precision != Precision.Double ? Half(place) + Half(place + 2) : Half(place), number);

        for (int lane = 0; lane < R.Count; lane++)
            state.Factors[lane] = (bits >> lane & 1) != 0 ? checkpoints[lane]!._factor : state.Factors[lane];
        state.Errors.Weight = R.Select(lanes, Gather(Weight), state.Errors.Weight);
        state.Exponent = R.Select(lanes, Gather(Exponent), state.Exponent);
        state.LastStep = R.Select(lanes, Gather(LastStep), state.LastStep);
        state.NextStep = R.Select(lanes, Gather(NextStep), state.NextStep);
        state.Valid = R.Or(state.Valid, lanes);

        int place = Position;
        Replace(ref state.Position, place);
        for (int r = 0; r < state.Coefficients.Length; r++)
        {
            Replace(ref state.Coefficients[r], place += PerNumber);
            state.LocalErrors[r] = T.Magnitude(state.Coefficients[r]) * T.Roundoff;
        }

        foreach (ref var entry in state.Errors.Entries.Span)
            Replace(ref entry, place += PerNumber);

        // A checkpoint of a higher precision has just been rounded.
        state.AddLocalErrors(R.AndNot(lanes, R.AtMost(Gather(Bits), R.From(T.Bits))));
    }
}
