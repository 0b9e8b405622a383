namespace PolySolve.Evaluation;

/// <summary>
/// The power series at 0 of an equation with two blocks, in real doubles. It suits the points at which no weight can cancel, so that
/// each term has a small relative error and no bound need run beside the sum. See "The two-term sum" in docs/methods.md.
/// </summary>
internal sealed unsafe class TwoTermSum<R>(EquationKernel kernel) : ValueMethod
    where R : unmanaged, ILanes<R>
{
    private readonly TwoTermKernels<R> _kernels = new(kernel);
    private readonly double[] _memory =
        GC.AllocateArray<double>((int)kernel.TwoTerms!.EndRow * TwoTermRows<R>.Length + Lanes.MaxCount, pinned: true);

    [MethodImpl(Inline)]
    public static bool Applies(in ValueRequest request) => request is { Behaviour.HasTwoTerms: true, IsComplex: false, Details: null };

    [MethodImpl(Optimized)]
    [SkipLocalsInit]
    public override void Evaluate(in PointGroup points)
    {
        // The rows start at a cache line.
        var rows = new TwoTermRows<R>((double*)((nint)Unsafe.AsPointer(ref _memory[0]) + 63 & ~63));
        ref readonly var inputs = ref points.Inputs;
        double tolerance = points.Request.Tolerance;
        for (nint first = 0; first < inputs.Count; first += TwoTermRows<R>.Capacity)
        {
            nint count = Math.Min(TwoTermRows<R>.Capacity, inputs.Count - first);
            if (!TwoTermPass<R>.RunAll(_kernels, inputs, first, count, rows, tolerance, points.NeedsDerivatives))
            {
                points.DeferAll(first, count);
                continue;
            }

            // y′ = Σ k c_k / x.
            for (nint row = 0; row < count && points.NeedsDerivatives; row += R.Count)
            {
                var x = inputs.Load<R>(points.Request.Behaviour.PlaceOfX, first + row);
                rows.Store(TwoTermRow.FinalMoment, row, rows.Load(TwoTermRow.FinalMoment, row) / x);
            }

            double* values = rows.Address(TwoTermRow.FinalValue, 0), errors = rows.Address(TwoTermRow.FinalError, 0);
            points.FinishAll(first, count, values, rows.Address(TwoTermRow.FinalMoment, 0), errors);
            if (R.Count > 1 || !R.Any(rows.Meets(0, tolerance)))
                DeferMisses(points, rows, first, count);
        }
    }

    [MethodImpl(OptimizedCall)]
    private static void DeferMisses(in PointGroup points, TwoTermRows<R> rows, nint first, nint count)
    {
        double tolerance = points.Request.Tolerance;
        for (nint row = 0; (row = NextMiss(rows, row, count, tolerance)) < count; row += R.Count)
        {
            var misses = R.AndNot(Lanes.First<R>(count - row), rows.Meets(row, tolerance));
            if (points.Request.Behaviour.HasForm)
            {
                // The router of the hypergeometric form comes next, and takes any kind of miss.
                points.Withhold(first + row, misses);
                points.Send(first + row, misses, later: 1);
                continue;
            }

            foreach (nint miss in SweepJob.PointsOf(misses, first + row, points.Inputs))
            {
                // The error is NaN where the kernel does not suit.
                double error = *rows.Address(TwoTermRow.FinalError, miss - first);
                double value = *rows.Address(TwoTermRow.FinalValue, miss - first);
                points.Defer(miss, double.IsNaN(error) ? Shortfall.NotApplicable : Shortfalls.OfMiss(error, Math.Abs(value), tolerance));
            }
        }
    }

    // The first vector from a row on in which a sum misses the tolerance. A loop with no call keeps its registers.
    [MethodImpl(OptimizedCall)]
    private static nint NextMiss(TwoTermRows<R> rows, nint row, nint count, double tolerance)
    {
        while (row < count && R.MaskBits(rows.Meets(row, tolerance)) == (1u << R.Count) - 1)
            row += R.Count;
        return row;
    }
}
