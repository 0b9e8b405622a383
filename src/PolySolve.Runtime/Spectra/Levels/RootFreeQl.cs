namespace PolySolve.Spectra;

/// <summary>
/// The eigenvalues of tridiagonal matrices, one in each lane, by the root-free QL iteration of Pal, Walker and Kahan.
/// It needs only the products of opposite entries, and is stable when none is negative. Each step waits on a division,
/// so several vectors of matrices go through it together.
/// </summary>
internal static class RootFreeQl<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public const int VectorsInFlight = 8;

    // Dropping an entry of a thousand ulps moves a close pair of eigenvalues by that much, and any other by far less than one.
    private const double Negligible = 1e6;

    [ThreadStatic]
    private static Row<Chase>? _chases;

    private static int Group
    {
        [MethodImpl(Inline)]
        get => T.Precision != Precision.Double ? 1 : VectorsInFlight;
    }

    private static int MaxSweeps
    {
        [MethodImpl(Inline)]
        get => T.Precision != Precision.Double ? 60 : 14;
    }

    // Keeps γ from being exactly zero, where the rotation would need a branch.
    private static T Offset
    {
        [MethodImpl(Inline)]
        get => T.Embed(T.Precision != Precision.Double ? T.Roundoff * T.Roundoff : R.Create(1e-60));
    }

    /// <summary>
    /// In doubles, entry k of vector g is at [k * VectorsInFlight + g]; <paramref name="e"/>[k] is the product
    /// between rows k and k + 1. The norms must be about 1.
    /// The eigenvalues replace <paramref name="d"/>, with NaN in a lane that does not converge.
    /// </summary>
    [MethodImpl(Optimized)]
    public static void Solve(Span<T> d, Span<T> e)
    {
        int last = d.Length / Group - 1;
        var chases = (_chases ??= new Row<Chase>(Group, default)).Span;
        for (int top = 0; top < last - 1; top++)
        {
            for (int sweep = 0; Begin(d, e, top, last, chases, sweep == MaxSweeps) is not 0 and var open; sweep++)
            {
                for (int i = last - 1; i >= top; i--)
                {
                    ref T diagonal = ref d[i * Group], product = ref e[i * Group];
                    for (uint left = open; left != 0; left &= left - 1)
                    {
                        nint g = BitOperations.TrailingZeroCount(left);
                        Step(ref Unsafe.Add(ref chases[0], g), ref Unsafe.Add(ref diagonal, g), ref Unsafe.Add(ref product, g));
                    }
                }

                for (int g = 0; g < Group; g++)
                {
                    ref var chase = ref chases[g];
                    e[top * Group + g] = T.Select(chase.IsActive, chase.Sine * chase.P, e[top * Group + g]);
                    d[top * Group + g] = T.Select(chase.IsActive, chase.Shift + chase.Gamma, d[top * Group + g]);
                }
            }
        }

        for (int g = 0; g < Group && last > 0; g++)
        {
            var (upper, lower, product) = (d[(last - 1) * Group + g], d[last * Group + g], e[(last - 1) * Group + g]);
            var half = T.Scale(lower - upper, R.Create(0.5));
            var root = T.Embed(R.Sqrt(T.RealPart(T.MultiplyAdd(half, half, product))));
            (d[(last - 1) * Group + g], d[last * Group + g]) = (upper + half - root, upper + half + root);
        }
    }

    // Chooses Wilkinson's shift in the lanes that have not converged. Returns a bit for each vector that has any.
    [MethodImpl(Inline)]
    private static uint Begin(Span<T> d, Span<T> e, int top, int last, Span<Chase> chases, bool mustStop)
    {
        uint open = 0;
        for (int g = 0; g < Group; g++)
        {
            chases[g].IsActive = R.AtMost(T.Roundoff * T.Roundoff * R.Create(Negligible), T.Magnitude(e[top * Group + g]));
            open |= (R.Any(chases[g].IsActive) ? 1u : 0) << g;
            if (mustStop)
                d[top * Group + g] = T.Select(chases[g].IsActive, T.Embed(R.Create(double.NaN)), d[top * Group + g]);
        }

        for (uint left = mustStop ? 0 : open; left != 0; left &= left - 1)
        {
            int g = BitOperations.TrailingZeroCount(left);
            ref var chase = ref chases[g];
            var half = T.Scale(d[(top + 1) * Group + g] - d[top * Group + g], R.Create(0.5));
            var root = R.Sqrt(R.Max(T.RealPart(T.MultiplyAdd(half, half, e[top * Group + g])), R.From(0)));
            var signed = T.Embed(R.Select(R.AtMost(T.RealPart(half), R.From(0)), -root, root));

            // The root has double precision only. Beyond that, the form with a division keeps its error relative.
            chase.Shift = d[top * Group + g]
                + (T.Precision != Precision.Double && !Lanes.AtMost(root, R.From(0))
                    ? -e[top * Group + g] / (half + signed) : half - signed);
            chase.Gamma = d[last * Group + g] - chase.Shift + Offset;
            (chase.P, chase.Sine) = (chase.Gamma * chase.Gamma, T.From(0));
        }

        return mustStop ? 0 : open;
    }

    // One rotation. The cosine is p/r and the next p is γ²/cosine, so one division by p r serves both.
    [MethodImpl(Inline)]
    private static void Step(ref Chase chase, ref T diagonal, ref T product)
    {
        ref T diagonalBelow = ref Unsafe.Add(ref diagonal, Group), productBelow = ref Unsafe.Add(ref product, Group);
        var (p, gamma) = (chase.P, chase.Gamma);
        var r = p + product;
        var both = T.Reciprocal(p * r);
        var overR = p * both;
        var next = T.MultiplyAdd(T.MultiplySubtract(p, diagonal - chase.Shift, product * gamma), overR, Offset);
        productBelow = T.Select(chase.IsActive, chase.Sine * r, productBelow);
        diagonalBelow = T.Select(chase.IsActive, gamma + (diagonal - next), diagonalBelow);
        (chase.Sine, chase.Gamma, chase.P) = (product * overR, next, next * next * (r * r * both));
    }

    private struct Chase
    {
        public R IsActive;
        public T Shift;
        public T Gamma;
        public T P;
        public T Sine;
    }
}
