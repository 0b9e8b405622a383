namespace PolySolve.Batches;

/// <summary>Determinants at each point, plain or with their powers of two apart.</summary>
internal sealed unsafe class DeterminantJob(EquationKernel kernel, int degree, long points, double* results, long* exponents) : SweepJob
{
    // Four columns of weights below 1e70 cannot overflow between rescalings. Larger ones take the scalar way.
    private const int ColumnsPerRescaling = 4;

    private readonly MinorRecurrence? _recurrence = kernel.MinorRecurrence;

    /// <summary>Whether the column after the parameters holds the power of x in front of the polynomial.</summary>
    public bool HasExponent { get; init; }

    public override long Cost => 1 + (degree + 1L) * (_recurrence?.Steps.Length ?? 10_000) / 12;

    public override int ScratchRows => (_recurrence?.Steps.Length ?? 0) + 1;

    [MethodImpl(Optimized)]
    public override void Run(in Batch batch)
    {
        // A vector kernel writes whole vectors, so a short batch goes through the last row of scratch.
        bool isShort = batch.Count < Lanes.MaxCount;
        double* output = isShort ? batch.Scratch + (ScratchRows - 1) * Batch.Capacity : results + batch.Offset;
        var whole = batch with { Output = output, OutputStride = isShort ? Lanes.MaxCount : (nint)points };
        if (exponents != null || HasExponent
            || !(Lanes512.IsSupported ? kernel.Determinants512(degree, whole) : kernel.DeterminantsVector(degree, whole)))
        {
            base.Run(batch);
            return;
        }

        for (int i = 0; isShort && i < kernel.DeterminantCount; i++)
            new Span<double>(output + i * Lanes.MaxCount, (int)batch.Count).CopyTo(
                new(results + i * points + batch.Offset, (int)batch.Count));
    }

    [MethodImpl(Optimized)]
    public override void RunIn<R>(in Batch batch)
    {
        Span<R> parameters = stackalloc R[kernel.Parameters.Count], a = stackalloc R[kernel.Terms.Length];
        Span<R> minors = stackalloc R[_recurrence?.Steps.Length ?? 0];
        for (nint point = 0; point < batch.Count; point += R.Count)
        {
            batch.Load(point, parameters);
            kernel.Coefficients(parameters, a);
            var s = HasExponent ? batch.Load<R>(parameters.Length, point) : R.From(0);
            var illPosed = R.Or(IllPosed<R>(kernel, parameters), Lanes.Not(Lanes.IsFinite(s)));
            var (exponent, unsure) = _recurrence is null ? (default, Lanes.All<R>()) : Minors(a, s, minors);
            if (exponents != null)
                unsure = R.Or(R.Or(unsure, HasTiny<R>([s])), R.Or(HasTiny<R>(parameters), HasTiny<R>(a)));
            for (int i = 0; i < kernel.DeterminantCount; i++)
            {
                var value = R.Select(illPosed, R.Create(double.NaN), _recurrence is null ? default : minors[_recurrence.Results[i]]);
                batch.Store(results + i * points, point, value);
                for (int lane = 0; exponents != null && lane < Math.Min(R.Count, batch.Count - point); lane++)
                    Write(i, batch.Offset + point + lane, new(Lanes.Get(value, lane), (long)Lanes.Get(exponent, lane)));
            }

            foreach (nint hard in PointsOf(R.AndNot(unsure, illPosed), point, batch))
            {
                var wide =
                    BandedDeterminants.InWideRange(kernel, batch.Point(hard, parameters.Length), degree, Lanes.Get(s, (int)(hard - point)));
                for (int i = 0; i < wide.Length; i++)
                    Write(i, batch.Offset + hard, wide[i].Real);
            }
        }
    }

    // Returns the power of two taken out, and the lanes where a minor came near the ends of a double's range.
    [MethodImpl(Optimized)]
    private (R Exponent, R Unsure) Minors<R>(Span<R> a, R s, Span<R> minors)
        where R : unmanaged, ILanes<R>
    {
        minors.Clear();
        minors[0] = R.From(1);
        var (exponent, sure) = (R.From(0), Lanes.All<R>());
        int stride = exponents == null ? degree + 1 : ColumnsPerRescaling;
        for (long k = 0; k <= degree; k += stride)
        {
            kernel.Minors(a, s + R.From(k), (int)Math.Min(stride, degree + 1 - k), minors);
            if (exponents == null)
                break;

            var size = R.From(0);
            foreach (var minor in minors)
                size += R.Magnitude(minor);
            sure = R.And(sure, R.And(R.AtMost(R.Create(1e-100), size), Lanes.IsFinite(size)));
            exponent += R.Select(sure, R.BinaryExponent(size), R.From(0));
            foreach (ref var minor in minors)
            {
                minor *= R.From(1) / R.Binade(size);
                sure = R.And(sure, R.Or(R.AtMost(R.Create(1e-100), R.Magnitude(minor)), Measured<R, R>.IsZero(minor)));
            }
        }

        return (exponent, Lanes.Not(sure));
    }

    // A product of such numbers could underflow between rescalings, and pass for an exact zero.
    [MethodImpl(Inline)]
    private static R HasTiny<R>(ReadOnlySpan<R> numbers)
        where R : ILanes<R>
    {
        var found = R.From(0);
        foreach (var number in numbers)
            found = R.Or(found, R.AndNot(R.AtMost(R.Magnitude(number), R.Create(1e-30)), Measured<R, R>.IsZero(number)));
        return found;
    }

    [MethodImpl(Optimized)]
    private void Write(int determinant, long point, Wide value)
    {
        results[determinant * points + point] = exponents == null ? (double)value : value.Significand;
        if (exponents != null)
            exponents[determinant * points + point] = value.Exponent;
    }
}
