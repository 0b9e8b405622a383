namespace PolySolve.Numbers;

/// <summary>Conversions and tests that hold for every measured type.</summary>
internal static class Measured<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    /// <summary>The same number in every lane.</summary>
    [MethodImpl(Inline)]
    public static T Of(Complex value) => T.FromParts(R.Create(value.Real), R.Create(value.Imaginary));

    /// <summary>The first lane, rounded.</summary>
    [MethodImpl(Inline)]
    public static Complex ToComplex(T value) => InLane(value, 0);

    /// <summary>Puts one vector into each lane. The last one fills the lanes that are left.</summary>
    public static T[] Gather(IReadOnlyList<Complex[]> vectors)
    {
        R Part(Func<Complex[], double> read) =>
            R.Load(in Enumerable.Range(0, R.Count).Select(lane => read(vectors[Math.Min(lane, vectors.Count - 1)])).ToArray()[0]);
        return [.. Enumerable.Range(0, vectors[0].Length)
            .Select(j => T.FromParts(Part(vector => vector[j].Real), Part(vector => vector[j].Imaginary)))];
    }

    /// <summary>The number in one lane, rounded.</summary>
    [MethodImpl(Inline)]
    public static Complex InLane(T value, int lane) => new(Lanes.Get(T.RealPart(value), lane), Lanes.Get(T.ImaginaryPart(value), lane));

    /// <summary>The vector in one lane, rounded.</summary>
    public static Complex[] InLane(T[] vector, int lane) => Array.ConvertAll(vector, entry => InLane(entry, lane));

    /// <summary>The number to the precision of a lane, with each part zero if it is no larger than the noise.</summary>
    public static T Clean(T value, R noise)
    {
        R Part(R part) => R.Select(R.AtMost(R.Magnitude(part), noise), R.From(0), part);
        return T.FromParts(Part(T.RealPart(value)), Part(T.ImaginaryPart(value)));
    }

    [MethodImpl(Inline)]
    public static R IsZero(T value) => R.AtMost(T.Magnitude(value), R.From(0));

    public static bool IsLarger(T a, T b) => !R.Any(R.AtMost(T.Magnitude(a), T.Magnitude(b)));
}
