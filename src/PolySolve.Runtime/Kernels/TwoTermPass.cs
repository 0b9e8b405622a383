namespace PolySolve.CompilerServices;

/// <summary>
/// For generated code only: one pass, which adds the same terms to every open two-term sum. The sums that must go on are packed into
/// full vectors for the next pass. So no point waits for a slower neighbour, and no branch depends on one.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public unsafe ref struct TwoTermPass<R>
    where R : ILanes<R>
{
    // Ending a pass costs about as much as a run of terms, and few sums are done within two.
    private const int FirstTerms = 3 * TwoTermRule.TermsPerRun;
    private const int LaterTerms = 2 * TwoTermRule.TermsPerRun;

    // Adding up rounds a term nine times within its pass, and the shared division moves six roundings to a run's first ratio.
    private const int RoundingsOfRun = 15;

    // A term this small may have underflowed, and could not grow again as the true one can.
    private const double SmallestTerm = 1e-250;

    // A small whole number added to this stands in the low bits.
    private const double PlaceZero = 1L << 52;

    private readonly TwoTermSeries _series;
    private readonly TwoTermRows<R> _rows;
    private readonly double _tolerance;
    private int _index;

    [MethodImpl(Inline)]
    private TwoTermPass(TwoTermSeries series, TwoTermRows<R> rows, nint count, double tolerance, bool needsMoment) =>
        (_series, _rows, Count, _tolerance, NeedsMoment) = (series, rows, count, tolerance, needsMoment);

    /// <summary>The number of open sums.</summary>
    public nint Count { get; private set; }

    /// <summary>The number of terms to add, a multiple of eight.</summary>
    public int Terms { get; private set; } = FirstTerms;

    /// <summary>Whether Σ k c_k is wanted.</summary>
    public bool NeedsMoment { get; }

    /// <summary>From the last term before the pass on, the falling factorials of each term's index, this many of each.</summary>
    [MethodImpl(Inline)]
    public readonly ReadOnlySpan<double> FallingFactorials(int width) =>
        _series.FallingFactorials.AsSpan(width * _index, width * (Terms + 1));

    /// <summary>A coefficient of the weights.</summary>
    [MethodImpl(Inline)]
    public readonly R Weight(int index, nint point) => _rows.Load(TwoTermRow.Weights + index, point);

    /// <summary>The last term so far.</summary>
    [MethodImpl(Inline)]
    public readonly R LastTerm(nint point) => _rows.Load(TwoTermRow.Term, point);

    /// <summary>Takes a fraction that no ratio of terms after the pass exceeds in size.</summary>
    [MethodImpl(Inline)]
    public readonly void BoundTail(nint point, R rise, R fall) => _rows.Store(TwoTermRow.Tail, point, TwoTermSeries.TailFactor(rise, fall));

    /// <summary>Takes what the pass has made of one vector.</summary>
    /// <param name="point">The first point of the vector.</param>
    /// <param name="term">The new last term.</param>
    /// <param name="odd">The sum of the odd terms, which have one sign.</param>
    /// <param name="even">The sum of the even terms, which are positive.</param>
    /// <param name="moment">Σ k c_k, if it is wanted.</param>
    [MethodImpl(Inline)]
    public readonly void Add(nint point, R term, R odd, R even, R moment)
    {
        var (rows, isFirst) = (_rows, _index == 0);
        rows.Store(TwoTermRow.Term, point, term);
        rows.Store(TwoTermRow.Value, point, odd + even + (isFirst ? R.From(1) : rows.Load(TwoTermRow.Value, point)));
        rows.Store(TwoTermRow.Size, point, R.Magnitude(odd) + (isFirst ? even : even + rows.Load(TwoTermRow.Size, point)));
        if (NeedsMoment)
            rows.Store(TwoTermRow.Moment, point, isFirst ? moment : moment + rows.Load(TwoTermRow.Moment, point));
    }

    /// <summary>
    /// Fills the final rows for some points of a batch, from a first one on. The error is NaN where the kernel does not suit.
    /// If it suits no point at all, this fills nothing and returns false.
    /// </summary>
    [MethodImpl(Optimized)]
    internal static bool RunAll(
        TwoTermKernels<R> kernel, in Batch batch, nint first, nint count, TwoTermRows<R> rows, double tolerance, bool needsMoment)
    {
        kernel.Start(batch, first, count, rows);
        nint suited = 0;
        for (nint point = 0; point < count; point += R.Count)
            suited += BitOperations.PopCount(R.MaskBits(rows.Suits(point)));
        if (suited == 0)
            return false;

        var pass = new TwoTermPass<R>(kernel.Series, rows, count, tolerance, needsMoment);
        bool isPacked = R.Count > 1 && 3 * suited < 2 * count;
        if (isPacked)
            pass.Count = pass.PackSuited();
        while (pass.Count > 0 && pass._index + pass.Terms <= TwoTermRule.MaxTerms)
        {
            kernel.Add(ref pass);
            pass.Count = (pass._index == 0 && !isPacked) || R.Count == 1 ? pass.TestInOrder() : pass.TestScattered();
            (pass._index, pass.Terms) = (pass._index + pass.Terms, LaterTerms);
        }

        return true;
    }

    // Copies a vector's entries to their points' places in a final row.
    [MethodImpl(Inline)]
    private static void Scatter(TwoTermRows<R> rows, nint point, TwoTermRow from, TwoTermRow to)
    {
        long* places = (long*)rows.Address(TwoTermRow.Place, point), source = (long*)rows.Address(from, point);
        long* destination = (long*)rows.Address(to, 0);
        for (int half = 0; half < R.Count; half += 4)
        {
            for (int lane = 0; lane < Math.Min(4, R.Count); lane++)
                destination[(uint)places[half + lane]] = source[half + lane];
        }
    }

    // Moves the weights of the lanes that go on to their new place.
    [MethodImpl(Inline)]
    private static void PackWeights(TwoTermRows<R> rows, double* end, nint point, nint kept, R goesOn)
    {
        for (double* weight = rows.Address(TwoTermRow.Weights, point); weight < end; weight += TwoTermRows<R>.Length)
            Unsafe.WriteUnaligned(weight + (kept - point), R.Pack(goesOn, Unsafe.ReadUnaligned<R>(weight)));
    }

    // The padding of the last vector sums nothing, and writes its results past the points.
    [MethodImpl(Inline)]
    private static nint Pad(TwoTermRows<R> rows, nint kept)
    {
        rows.Store(TwoTermRow.Term, kept, R.Create(double.NaN));
        rows.Store(TwoTermRow.Place, kept, R.Create(PlaceZero + TwoTermRows<R>.Capacity));
        return kept;
    }

    // Where many points do not suit the kernel, they are left out of the first pass too. Returns the number of the others.
    [MethodImpl(OptimizedCall)]
    private readonly nint PackSuited()
    {
        var (rows, places, kept) = (_rows, Lanes.Indices<R>() + R.Create(PlaceZero), (nint)0);
        double* end = rows.Address(_series.EndRow, 0);
        for (nint point = 0; point < Count; point += R.Count, places += R.From(R.Count))
        {
            var suits = rows.Suits(point);
            rows.Store(TwoTermRow.FinalError, point, R.Create(double.NaN));
            rows.Store(TwoTermRow.Place, kept, R.Pack(suits, places));
            rows.Store(TwoTermRow.Term, kept, R.From(1));
            PackWeights(rows, end, point, kept, suits);
            kept += BitOperations.PopCount(R.MaskBits(suits));
        }

        return Pad(rows, kept);
    }

    [MethodImpl(Optimized)]
    private readonly nint TestInOrder() => TestConvergence(areInOrder: true);

    [MethodImpl(Optimized)]
    private readonly nint TestScattered() => TestConvergence(areInOrder: false);

    // Writes every sum's result as it stands, and keeps those that must go on. Returns their number. Inside the kernel's loop,
    // this would wait on the divisions and fill the processor's scheduler.
    [MethodImpl(Inline)]
    private readonly nint TestConvergence(bool areInOrder)
    {
        var (rows, series, needsMoment, count) = (_rows, _series, NeedsMoment, Count);
        R places = Lanes.Indices<R>() + R.Create(PlaceZero), tolerance = R.Create(_tolerance);

        // The three parts of bound (6) in docs/methods.md.
        const double Unit = Lane.Unit * Lanes.RadiusMargin;
        int passes = _index == 0 ? 1 : 2 + (_index - FirstTerms) / LaterTerms;
        var perMagnitude = R.Create(series.Roundings * Unit * (_index + Terms));
        var perSize = R.Create((0.75 * series.Roundings + RoundingsOfRun + passes) * Unit);
        var perSum = R.Create((0.25 * series.Roundings + passes + 1) * Unit);
        nint kept = 0;
        double* end = rows.Address(series.EndRow, 0);
        for (nint point = 0; point < count; point += R.Count, places += R.From(R.Count))
        {
            R term = rows.Load(TwoTermRow.Term, point), value = rows.Load(TwoTermRow.Value, point);
            var size = rows.Load(TwoTermRow.Size, point);
            R magnitude = R.Magnitude(value), last = R.Magnitude(term), tail = last * rows.Load(TwoTermRow.Tail, point);
            var isDone = TwoTermSeries.IsNegligible(tail, tolerance, magnitude, size * R.Roundoff);
            var rounding = R.MultiplyAdd(R.Min(magnitude, size), perMagnitude, R.MultiplyAdd(size, perSize, perSum));
            var error = R.Select(isDone, rounding + tail, R.Create(double.NaN));
            if (areInOrder)
            {
                rows.Store(TwoTermRow.FinalValue, point, value);
                rows.Store(TwoTermRow.FinalError, point, error);
                if (needsMoment)
                    rows.Store(TwoTermRow.FinalMoment, point, rows.Load(TwoTermRow.Moment, point));
            }
            else
            {
                rows.Store(TwoTermRow.Tail, point, error);
                Scatter(rows, point, TwoTermRow.Value, TwoTermRow.FinalValue);
                Scatter(rows, point, TwoTermRow.Tail, TwoTermRow.FinalError);
                if (needsMoment)
                    Scatter(rows, point, TwoTermRow.Moment, TwoTermRow.FinalMoment);
            }

            var goesOn = R.AndNot(R.AtMost(R.Create(SmallestTerm), last), isDone);
            if (R.Count > 1)
            {
                rows.Store(TwoTermRow.Place, kept, R.Pack(goesOn, areInOrder ? places : rows.Load(TwoTermRow.Place, point)));
                rows.Store(TwoTermRow.Term, kept, R.Pack(goesOn, term));
                rows.Store(TwoTermRow.Value, kept, R.Pack(goesOn, value));
                rows.Store(TwoTermRow.Size, kept, R.Pack(goesOn, size));
                if (needsMoment)
                    rows.Store(TwoTermRow.Moment, kept, R.Pack(goesOn, rows.Load(TwoTermRow.Moment, point)));
                PackWeights(rows, end, point, kept, goesOn);
            }

            kept += BitOperations.PopCount(R.MaskBits(goesOn));
        }

        return Pad(rows, kept);
    }
}
