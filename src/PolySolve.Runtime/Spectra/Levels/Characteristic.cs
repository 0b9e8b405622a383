namespace PolySolve.Spectra;

/// <summary>
/// The characteristic polynomial of an <see cref="Eigenproblem"/>'s matrix, by its recurrence and with its rounding error.
/// </summary>
internal static class Characteristic
{
    /// <summary>The levels of a sweep are within this share of the spectrum's width.</summary>
    public const double Tolerance = 1e-10;

    // An entry has passed through about this many roundings before the recurrence sees it.
    private const int EntryRoundings = 8;

    /// <summary>χ_(k+1) = (z − d_k) χ_k − Σ_j g_kj χ_(k−j). The scratch has room for each χ_k.</summary>
    [MethodImpl(Optimized)]
    public static Ball<T, R> Evaluate<T, R>(ReadOnlySpan<T> entries, int upper, T z, Span<Ball<T, R>> scratch)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var rounding = T.Roundoff * R.From(EntryRoundings);
        int size = entries.Length / (upper + 1);
        scratch[0] = Ball<T, R>.From(1);
        for (int k = 0; k < size; k++)
        {
            var row = entries.Slice(k * (upper + 1), upper + 1);
            var (shifted, last) = (z - row[0], scratch[k]);
            var value = shifted * last.Value;
            var radius = R.MultiplyAdd(
                T.Magnitude(shifted), last.Radius, rounding * (T.Magnitude(z) + T.Magnitude(row[0])) * T.Magnitude(last.Value));
            for (int j = 1; j <= Math.Min(k, upper); j++)
            {
                var earlier = scratch[k - j];
                value = T.MultiplyAdd(-row[j], earlier.Value, value);
                radius = R.MultiplyAdd(T.Magnitude(row[j]), R.MultiplyAdd(rounding, T.Magnitude(earlier.Value), earlier.Radius), radius);
            }

            scratch[k + 1] = new(value, radius);
        }

        return scratch[size];
    }

    /// <summary>
    /// One Weierstrass step z_i −= χ(z_i) / Π (z_i − z_j) on each approximation. The discs of n times that radius hold all the roots,
    /// as many as there are discs in each cluster. Returns the mask of the lanes where they are within the tolerance.
    /// </summary>
    [MethodImpl(Optimized)]
    public static R Improve<T, R>(ReadOnlySpan<T> entries, int upper, Span<T> roots, Span<Ball<T, R>> scratch)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (width, radii, isInRange) = (R.From(0), R.From(0), Lanes.All<R>());
        for (int i = 0; i < roots.Length; i++)
        {
            var product = T.From(1);
            for (int j = 0; j < roots.Length; j++)
                product = j == i ? product : product * (roots[i] - roots[j]);

            var (value, reciprocal) = (Evaluate(entries, upper, roots[i], scratch), T.From(1) / product);
            isInRange = R.And(
                isInRange,
                T.Precision == Precision.Arbitrary ? isInRange : R.AtMost(T.Magnitude(reciprocal) + T.Magnitude(product), R.Create(1e250)));
            radii += value.Ceiling * T.Magnitude(reciprocal);
            width = R.Max(width, T.Magnitude(roots[i] - roots[0]) + T.Magnitude(roots[i]) * R.Create(1e-4));
            roots[i] -= value.Value * reciprocal;
        }

        return R.And(isInRange, R.AtMost(radii * R.From(2), width * R.Create(Tolerance)));
    }
}
