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
    private readonly T[] _product = new T[dimension * dimension];
    private readonly R[] _widths = new R[dimension];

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
    public void Transport(T[] step, R moving)
    {
        var (n, entries) = (dimension, Entries);
        for (int j = 0; j < n; j++)
            _widths[j] = Width(entries[j * n + j]);
        for (int row = 0; row < n * n; row += n)
        {
            for (int column = 0; column < n; column++)
            {
                var sum = step[row] * entries[column];
                for (int j = 1; j < n; j++)
                    sum = T.MultiplyAdd(step[row + j], entries[j * n + column], sum);
                _product[row + column] = sum;
            }
        }

        for (int i = 0; i < n; i++)
        {
            var width = R.From(0);
            for (int j = 0; j < n; j++)
                width = R.MultiplyAdd(T.Magnitude(step[i * n + j]), _widths[j], width);
            for (int k = 0; k < n; k++)
            {
                var sum = k == i ? Slack(width, n) : T.From(0);
                for (int j = 0; j < n; j++)
                    sum = T.MultiplyAdd(_product[i * n + j], T.Conjugate(step[k * n + j]), sum);
                entries[i * n + k] = T.Select(moving, sum, entries[i * n + k]);
            }
        }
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

    [MethodImpl(Inline)]
    private static R Width(T diagonal) => R.Sqrt(T.Magnitude(diagonal));

    // The rounding of the products goes on the diagonal, by bound (21) in docs/methods.md.
    [MethodImpl(Inline)]
    private static T Slack(R width, int n) => T.Embed(width * width * (T.Roundoff * R.From(4 * n * n)));
}
