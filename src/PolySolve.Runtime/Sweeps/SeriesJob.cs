using System.Runtime.CompilerServices;
using PolySolve.Series;

namespace PolySolve.Sweeps;

/// <summary>
/// Forward substitution in double-double, one point a lane. The same in doubles runs beside it, and their difference shows how much
/// rounding has grown; balls would overstate that by a factor for each term. A point whose pivot vanishes goes to the scalar solver.
/// </summary>
internal sealed unsafe class SeriesJob(EquationKernel kernel, int terms, long points, double* coefficients) : SweepJob
{
    // A pivot this near to its error bound has lost more digits than a sweep may.
    private const double PivotMargin = 1 << 30;

    // Double-double errs by some 2^-50 of what doubles do, so it still has twelve digits where they are off by this factor.
    private const double MaxDrift = 64;
    private const double ExactCancellation = 1e-29;

    private readonly OperatorKernel _local = kernel.Local;

    public override long Cost => 50 + 16L * terms;

    // A ball is two vectors in doubles and three in double-double.
    public override int ScratchRows =>
        Arena.RowsFor(5 * (kernel.Parameters.Count + _local.Terms.Length + _local.Width * (_local.Order + 2)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RunIn<R>(in Batch batch)
    {
        int count = kernel.Parameters.Count;
        Span<R> plain = stackalloc R[count];
        var memory = new Arena(batch.Scratch);
        var rough = new Substitution<R, R>(_local, count, ref memory);
        var fine = new Substitution<DoubleDouble<R>, R>(_local, count, ref memory);
        for (nint point = 0; point < batch.Count; point += R.Count)
        {
            batch.Load(point, plain);
            var (exponent, illPosed) = (batch.Load<R>(count, point), IllPosed<R>(kernel, plain));
            var isSure = R.And(rough.Start(plain, exponent), fine.Start(plain, exponent));
            for (int k = 0; k < terms; k++)
            {
                var (pivot, finePivot) = (rough.Pivot(k), fine.Pivot(k));
                var isFree = k == 0 ? Lanes.All<R>() : R.AtMost(R.Magnitude(pivot.Value), pivot.Radius * R.Create(PivotMargin));
                isSure = R.AndNot(isSure, R.AndNot(isFree, Measured<DoubleDouble<R>, R>.IsZero(fine.Row)));
                var (shadow, c) = (-rough.Row / pivot.Value, -fine.Row / finePivot.Value);

                // A row that cancels to the last bits of double-double, as where a series ends, is zero.
                isFree = R.Or(isFree, R.AtMost(DoubleDouble<R>.Magnitude(fine.Row), fine.RowSize * R.Create(ExactCancellation)));
                var free = R.From(k == 0 ? 1 : 0);
                (shadow, c) = (R.Select(isFree, free, shadow), DoubleDouble<R>.Select(isFree, DoubleDouble<R>.Embed(free), c));
                var isKnown = R.AndNot(R.AtMost(R.Magnitude(shadow - c.High), R.Magnitude(c.High) * R.Create(MaxDrift)), illPosed);
                batch.Store(coefficients + k * points, point, R.Select(isKnown, c.High + R.From(0), R.Create(double.NaN)));
                rough.Spread(shadow);
                fine.Spread(c);
            }

            foreach (nint hard in PointsOf(Lanes.Not(R.Or(isSure, illPosed)), point, batch))
                Settle(batch.Point(hard, count), batch.At(count, hard), batch.Offset + hard);
        }
    }

    private void Settle(double[] parameters, double exponent, long point)
    {
        Cancellation.ThrowIfCancellationRequested();
        SeriesSolution<Complex>? solution = null;
        try
        {
            var basis = kernel.With(Array.ConvertAll(parameters, value => (Complex)value)).Series(terms);
            solution = basis.Where(y => LaneExponent.Matches(exponent, y.Exponent) && y.LeadingLogPower == 0)
                .MinBy(y => (y.Exponent - exponent).Magnitude);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArithmeticException)
        {
            // The point gives NaN below.
        }

        bool isPlain = solution is not null
            && Enumerable.Range(1, solution.HighestLogPower).All(j => Enumerable.Range(0, terms).All(k => solution.Coefficient(k, j) == 0));
        for (int k = 0; k < terms; k++)
        {
            // The bound is that of the parameters' rounding, and so like the error of doubles.
            var (c, error) = isPlain ? (solution!.Coefficient(k).Real, solution.Error(k)) : (double.NaN, 0);
            coefficients[k * points + point] = c == 0 || error <= MaxDrift * Math.Abs(c) ? c : double.NaN;
        }
    }

    /// <summary>The recurrence in one precision.</summary>
    private ref struct Substitution<T, R>(OperatorKernel local, int parameterCount, scoped ref Arena memory)
        where T : unmanaged, IMeasured<T, R>
        where R : unmanaged, ILanes<R>
    {
        private readonly Span<Ball<T, R>> _parameters = memory.Take<Ball<T, R>>(parameterCount);
        private readonly Span<Ball<T, R>> _terms = memory.Take<Ball<T, R>>(local.Terms.Length);
        private readonly Span<Ball<T, R>> _weights = memory.Take<Ball<T, R>>(local.Width * (local.Order + 1));

        // Entry i holds what the coefficients so far put on the power i places ahead, and the sum of the sizes of that.
        private readonly Span<(T Sum, R Size)> _rows = memory.Take<(T, R)>(local.Width);
        private Ball<T, R> _exponent;

        public readonly T Row => _rows[0].Sum;

        public readonly R RowSize => _rows[0].Size;

        /// <summary>Returns the lanes where the exponent is sure.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public R Start(scoped ReadOnlySpan<R> parameters, R exponent)
        {
            for (int i = 0; i < parameters.Length; i++)
                _parameters[i] = Ball<T, R>.Exact(T.Embed(parameters[i]));
            local.Coefficients(_parameters, _terms);
            (_exponent, var isSure) = LaneExponent.Refine(local, _terms, T.Embed(exponent), _weights);
            _rows.Clear();
            return isSure;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public readonly Ball<T, R> Pivot(int k)
        {
            local.Weights(_terms, _exponent + Ball<T, R>.From(k), _weights);
            return _weights[0];
        }

        /// <summary>Adds the coefficient of the last pivot to the rows ahead, and moves on to the next.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public readonly void Spread(T coefficient)
        {
            for (int i = 1; i < _rows.Length; i++)
            {
                var part = _weights[i].Value * coefficient;
                _rows[i - 1] = (_rows[i].Sum + part, _rows[i].Size + T.Magnitude(part));
            }
        }
    }
}
