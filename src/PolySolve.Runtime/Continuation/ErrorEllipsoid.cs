namespace PolySolve.Continuation;

/// <summary>An ellipsoid in each lane that holds the error of a solution's first Taylor coefficients.</summary>
/// <remarks>
/// Bounds on each coefficient alone would grow exponentially along an oscillating solution, as boxes do when they are turned.
/// An ellipsoid is carried exactly by a linear step. With a weight w for each local error δ, Cauchy–Schwarz bounds the sum of
/// their effects by √(Σ w · Σ δ²/w).
/// </remarks>
internal sealed class ErrorEllipsoid<T, R>(int dimension)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly Row<T> _product = new(dimension, T.From(0)), _result = new(dimension * dimension, T.From(0));
    private readonly Row<R> _widths = new(dimension, R.From(0));

    /// <summary>Σ δ²/w, by rows.</summary>
    public Row<T> Entries { get; } = new(dimension * dimension, T.From(0));

    /// <summary>Σ w.</summary>
    public R Weight { get; set; } = R.From(0);

    [MethodImpl(Inline)]
    public void Clear()
    {
        Weight = R.From(0);
        Lanes.Fill(Entries.Span, T.From(0));
    }

    /// <summary>A bound on the error of one coefficient.</summary>
    [MethodImpl(Inline)]
    public R Bound(int r) => R.Sqrt(Weight) * Width(Entries[r * dimension + r]);

    /// <summary>A bound on the errors of the value and of the slope times a length, both at once.</summary>
    [MethodImpl(Inline)]
    public R BoundOfBoth(R length) =>
        R.Sqrt(Weight * R.MultiplyAdd(T.Magnitude(Entries[dimension + 1]) * length, length, T.Magnitude(Entries[0])));

    /// <summary>E becomes M E M* for a step's matrix M, in the lanes that move.</summary>
    [MethodImpl(Optimized)]
    public void Transport(Row<T> step, in R moving)
    {
        nint n = dimension;
        ref T entries = ref Entries[0], product = ref _product[0], result = ref _result[0];
        ref R widths = ref _widths[0];
        for (nint j = 0; j < n; j++)
            Unsafe.Add(ref widths, j) = Width(Unsafe.Add(ref entries, j * n + j));

        // E is Hermitian, so row i of M E comes from the rows of E. So is the result, and only its lower triangle is computed.
        for (nint i = 0; i < n; i++)
        {
            ref T row = ref step[i * n];
            var width = R.From(0);
            for (nint j = 0; j < n; j++)
            {
                Unsafe.Add(ref product, j) = Dot(ref row, ref Unsafe.Add(ref entries, j * n), n);
                width = R.MultiplyAdd(T.Magnitude(Unsafe.Add(ref row, j)), Unsafe.Add(ref widths, j), width);
            }

            for (nint k = 0; k < i; k++)
            {
                var entry = Dot(ref product, ref step[k * n], n);
                (Unsafe.Add(ref result, i * n + k), Unsafe.Add(ref result, k * n + i)) = (entry, T.Conjugate(entry));
            }

            Unsafe.Add(ref result, i * n + i) = Dot(ref product, ref row, n) + Slack(width, dimension);
        }

        for (nint i = 0; i < n * n; i++)
            Unsafe.Add(ref entries, i) = T.Select(moving, Unsafe.Add(ref result, i), Unsafe.Add(ref entries, i));
    }

    /// <summary>The same in two dimensions, where loops would cost more than the arithmetic. It keeps the upper triangle only.</summary>
    [MethodImpl(Optimized)]
    public void Transport(in Matrix2<T, R> step, R moving)
    {
        ref T entries = ref Entries[0];
        T top = entries, upper = Unsafe.Add(ref entries, 1), lower = T.Conjugate(upper), bottom = Unsafe.Add(ref entries, 3);
        R first = Width(top), second = Width(bottom);

        // M E is (a, b; c, d). The result is Hermitian, so it is also M (M E)*.
        T a = T.Conjugate(step.Top(top, lower)), b = T.Conjugate(step.Top(upper, bottom));
        T c = T.Conjugate(step.Bottom(top, lower)), d = T.Conjugate(step.Bottom(upper, bottom));
        entries = T.Select(moving, step.Top(a, b) + Slack(step.TopBound(first, second), 2), top);
        Unsafe.Add(ref entries, 1) = T.Select(moving, step.Top(c, d), upper);
        Unsafe.Add(ref entries, 3) = T.Select(moving, step.Bottom(c, d) + Slack(step.BottomBound(first, second), 2), bottom);
    }

    // Σ left · conjugate of right.
    [MethodImpl(Inline)]
    private static T Dot(ref T left, ref T right, nint count)
    {
        var sum = left * T.Conjugate(right);
        for (nint j = 1; j < count; j++)
            sum = T.MultiplyAdd(Unsafe.Add(ref left, j), T.Conjugate(Unsafe.Add(ref right, j)), sum);
        return sum;
    }

    [MethodImpl(Inline)]
    private static R Width(T diagonal) => R.Sqrt(T.Magnitude(diagonal));

    // The rounding of the products goes on the diagonal, by bound (21) in docs/methods.md.
    [MethodImpl(Inline)]
    private static T Slack(R width, int n) => T.Embed(width * width * (T.Roundoff * R.From(4 * n * n)));
}
