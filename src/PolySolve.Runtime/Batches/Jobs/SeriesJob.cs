namespace PolySolve.Batches;

/// <summary>
/// Forward substitution in double-double, one point a lane. The same in doubles runs beside it, and their difference shows how much
/// rounding has grown; balls would overstate that by a factor for each term. A point whose pivot vanishes goes to the scalar solver.
/// </summary>
internal sealed unsafe class SeriesJob(ExpansionPoint about, int terms, long points, double* coefficients) : SweepJob
{
    // A pivot this near to its error bound has lost more digits than a sweep may.
    private const double PivotMargin = 1 << 30;

    // Double-double errs by some 2^-50 of what doubles do, so it still has twelve digits where they are off by this factor.
    private const double MaxDifference = 64;

    // A sum below this share of its terms is within a few dozen roundings of double-double.
    private const double ExactCancellation = 1e-29;

    public override long Cost => 50 + 16L * terms;

    [MethodImpl(Optimized)]
    public override void RunIn<R>(in Batch batch)
    {
        int count = about.Equation.Parameters.Count;
        Span<R> plain = stackalloc R[count];
        var (rough, fine) = (new Substitution<R, R>(about.Local, count), new Substitution<DoubleDouble<R>, R>(about.Local, count));
        for (nint point = 0; point < batch.Count; point += R.Count)
        {
            batch.Load(point, plain);
            var (exponent, illPosed) = (batch.Load<R>(count, point), IllPosed<R>(about.Equation, plain));
            var isSure = R.And(rough.Start(plain, exponent), fine.Start(plain, exponent));
            isSure = about.IsGenerated ? isSure : R.From(0);
            for (int k = 0; k < terms; k++)
            {
                var (pivot, finePivot) = (rough.Advance(k), fine.Advance(k));
                var isFree = k == 0 ? Lanes.All<R>() : R.AtMost(R.Magnitude(pivot.Value), pivot.Radius * R.Create(PivotMargin));
                isSure = R.AndNot(isSure, R.AndNot(isFree, Measured<DoubleDouble<R>, R>.IsZero(fine.Row)));
                var (shadow, c) = (-rough.Row / pivot.Value, -fine.Row / finePivot.Value);

                // A row that cancels to the last bits of double-double, as where a series ends, is zero.
                isFree = R.Or(isFree, R.AtMost(DoubleDouble<R>.Magnitude(fine.Row), fine.RowSize * R.Create(ExactCancellation)));
                var free = R.From(k == 0 ? 1 : 0);
                (shadow, c) = (R.Select(isFree, free, shadow), DoubleDouble<R>.Select(isFree, DoubleDouble<R>.Embed(free), c));
                var isKnown = R.AndNot(R.AtMost(R.Magnitude(shadow - c.High), R.Magnitude(c.High) * R.Create(MaxDifference)), illPosed);
                batch.Store(coefficients + k * points, point, R.Select(isKnown, c.High + R.From(0), R.Create(double.NaN)));
                (rough.Term, fine.Term) = (shadow, c);
            }

            foreach (nint hard in PointsOf(Lanes.Not(R.Or(isSure, illPosed)), point, batch))
                SolveAlone(batch.Point(hard, count), batch.At(count, hard), batch.Offset + hard);
        }
    }

    private void SolveAlone(Complex[] parameters, double exponent, long point)
    {
        Cancellation.ThrowIfCancellationRequested();
        Approximation[][] rows = [];
        try
        {
            var expansion = new RoundedExpansion(about.Resolve(Array.ConvertAll(parameters, QuadBall.RoundedInput)).Local, parameters);
            rows = expansion.Find(exponent, logPower: 0) is var (root, plan) ? expansion.Coefficients(root, plan, terms).Rows : [];
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArithmeticException)
        {
            // The point gives NaN below.
        }

        bool isPlain = rows.Length > 0 && rows.Skip(1).All(row => row.Take(terms).All(c => c.Value == 0));
        for (int k = 0; k < terms; k++)
        {
            // The bound is that of the parameters' rounding, and so like the error of doubles.
            var (c, error) = isPlain ? (rows[0][k].Value.Real + 0.0, rows[0][k].Error) : (double.NaN, 0);
            coefficients[k * points + point] = c == 0 || error <= MaxDifference * Math.Abs(c) ? c : double.NaN;
        }
    }

    /// <summary>The recurrence in one precision.</summary>
    private sealed class Substitution<T, R>(OperatorKernel local, int parameterCount)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        private readonly Ball<T, R>[] _parameters = new Ball<T, R>[parameterCount];
        private readonly Ball<T, R>[] _terms = new Ball<T, R>[local.Terms.Length];
        private readonly Ball<T, R>[] _scratch = new Ball<T, R>[local.Width * (local.Order + 1)];
        private readonly FrobeniusRecurrence<Ball<T, R>, T> _recurrence = new(local.Width - 1);
        private Ball<T, R> _exponent;

        /// <summary>The sum of the earlier terms in the present row.</summary>
        public T Row { get; private set; } = T.From(0);

        /// <summary>The sum of their sizes.</summary>
        public R RowSize { get; private set; } = R.From(0);

        public ref T Term => ref _recurrence.Term[0];

        /// <summary>Returns the lanes where the exponent is sure.</summary>
        [MethodImpl(Optimized)]
        public R Start(ReadOnlySpan<R> parameters, R exponent)
        {
            for (int i = 0; i < parameters.Length; i++)
                _parameters[i] = Ball<T, R>.Exact(T.Embed(parameters[i]));
            local.Coefficients(_parameters, _terms);
            (_exponent, var isSure) = LaneExponent.Refine(local, _terms, T.Embed(exponent), _scratch);
            return isSure;
        }

        /// <summary>Moves on to row k, and returns its pivot.</summary>
        [MethodImpl(Optimized)]
        public Ball<T, R> Advance(int k)
        {
            local.Weights(_terms, _exponent + Ball<T, R>.From(k), _recurrence.AdvanceInPlace());
            var (sum, size) = (T.From(0), R.From(0));
            for (var row = _recurrence.Row(logPower: 0, multiplicity: 0); row.MoveNext();)
            {
                // The terms before the first belong to the previous points.
                var product = row.Back <= k ? row.Weight.Value * row.Term : T.From(0);
                (sum, size) = (sum + product, size + T.Magnitude(product));
            }

            (Row, RowSize) = (sum, size);
            return _recurrence.Pivot(0);
        }
    }
}
