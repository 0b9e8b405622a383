namespace PolySolve.Continuation;

/// <summary>
/// The Taylor series u = 1 + … and v = t + … about a step's centre, summed for t = 1 and t = −1 at once. The kernel makes the terms
/// a stretch at a time, and they are added up here: one loop with both would not fit the registers.
/// </summary>
internal sealed class CentredSeries<T, R>(EquationKernel kernel, CentredWeights<T, R> weights, int reach)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const int Stretch = 64;

    private readonly int _window = 2 * Math.Max(2, reach);
    private readonly Row<T> _terms = new(2 * (Math.Max(2, reach) + Stretch), T.From(0));
    private readonly Row<Sums> _sums = new(2, default);

    public ref readonly Sums U => ref _sums[0];

    public ref readonly Sums V => ref _sums[1];

    /// <summary>Each lane's number of terms.</summary>
    public R Count { get; private set; } = R.From(0);

    /// <summary>A bound on the integral of the residual that the last terms leave.</summary>
    public R Tail { get; private set; } = R.From(0);

    /// <summary>Sums both series in some lanes, and returns the number of terms made.</summary>
    [MethodImpl(Optimized)]
    public int Sum(R lanes, R truncation, int maxIndex)
    {
        Unsafe.SkipInit(out TermPairs<T, R> pairs);
        pairs.Weights = ref weights.Values[0];
        pairs.Residuals = ref weights.Residuals[0];
        pairs.Terms = ref _terms[_window];
        pairs.Indices = new(kernel.Indices);
        pairs.Active = lanes;
        pairs.Count = pairs.Tail = R.From(0);

        // A short step changes the derivative little, and must get that little right.
        pairs.Truncation = truncation * R.Min(weights.Residuals[1], R.Create(1.0 / 16));
        for (int i = 0; i < _window; i++)
            _terms[i] = T.From(0);
        _terms[_window - 4] = _terms[_window - 1] = T.From(1);
        _sums[0] = _sums[1] = new(T.From(0), T.From(0), T.From(0), T.From(0), R.From(0));

        for (nint first = 2; ; first += Stretch)
        {
            (pairs.First, pairs.End) = (first, Math.Min(first + Stretch, maxIndex));
            nint end = kernel.TaylorPairs(ref pairs);
            Add(ref pairs.Terms, first, end, pairs.Indices);
            if (end >= maxIndex || !R.Any(pairs.Active))
            {
                Count = pairs.Count;
                Tail = pairs.Tail;
                return 2 * ((int)end - 2);
            }

            _terms.Span[^_window..].CopyTo(_terms.Span);
        }
    }

    // Adds a stretch to the sums, the smallest terms first. The zeros of a lane that has ended change nothing.
    [MethodImpl(Optimized)]
    private void Add(ref T terms, nint first, nint end, Indexer<T, R> indices)
    {
        ref Sums u = ref _sums[0], v = ref _sums[1];
        T uEven = u.Even, uOdd = u.Odd, uEvenMoment = u.EvenMoment, uOddMoment = u.OddMoment;
        T vEven = v.Even, vOdd = v.Odd, vEvenMoment = v.EvenMoment, vOddMoment = v.OddMoment;
        R uSize = u.Size, vSize = v.Size;
        for (nint index = end - 2; index >= first; index -= 2)
        {
            ref var pair = ref Unsafe.Add(ref terms, 2 * (index - first));
            R even = indices.Whole(index, 0), odd = indices.Whole(index, 1);
            Accumulate(Unsafe.Add(ref pair, 2), odd, ref uOdd, ref uOddMoment, ref uSize);
            Accumulate(Unsafe.Add(ref pair, 3), odd, ref vOdd, ref vOddMoment, ref vSize);
            Accumulate(pair, even, ref uEven, ref uEvenMoment, ref uSize);
            Accumulate(Unsafe.Add(ref pair, 1), even, ref vEven, ref vEvenMoment, ref vSize);
        }

        u = new(uEven, uOdd, uEvenMoment, uOddMoment, uSize);
        v = new(vEven, vOdd, vEvenMoment, vOddMoment, vSize);
    }

    [MethodImpl(Inline)]
    private static void Accumulate(T term, R index, ref T sum, ref T moment, ref R size)
    {
        sum += term;
        moment = T.ScaleAdd(term, index, moment);
        size = R.MultiplyAdd(T.Magnitude(term), index, size);
    }

    /// <summary>One solution's Σ c_k and Σ k c_k over the even and the odd k from 2 on, and its Σ k |c_k|.</summary>
    public readonly struct Sums(T even, T odd, T evenMoment, T oddMoment, R size)
    {
        public readonly T Even = even;
        public readonly T Odd = odd;
        public readonly T EvenMoment = evenMoment;
        public readonly T OddMoment = oddMoment;
        public readonly R Size = size;
    }
}
