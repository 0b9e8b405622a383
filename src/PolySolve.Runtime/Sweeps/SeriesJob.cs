using System.Runtime.CompilerServices;
using PolySolve.Series;

namespace PolySolve.Sweeps;

/// <summary>Forward substitution, one point a lane. A point whose pivot vanishes, to rounding, goes to the scalar solver.</summary>
internal sealed unsafe class SeriesJob(EquationKernel kernel, int terms, long points, double* coefficients) : SweepJob
{
    // A pivot this near to its error bound has lost more digits than a sweep may.
    private const double PivotMargin = 1 << 30;

    private readonly OperatorKernel _local = kernel.Local;

    public override long Cost => 20 + 4L * terms;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void RunIn<R>(in Batch batch)
    {
        int width = _local.Width, count = kernel.Parameters.Count;
        Span<R> plain = stackalloc R[count], rows = stackalloc R[width];
        Span<Ball<R, R>> parameters = stackalloc Ball<R, R>[count], a = stackalloc Ball<R, R>[_local.Terms.Length];
        Span<Ball<R, R>> weights = stackalloc Ball<R, R>[width], scratch = stackalloc Ball<R, R>[width * (_local.Order + 1)];
        for (nint point = 0; point < batch.Count; point += R.Count)
        {
            batch.Load(point, plain);
            for (int i = 0; i < count; i++)
                parameters[i] = Ball<R, R>.Exact(plain[i]);
            _local.Coefficients(parameters, a);
            var (s, isSure) = LaneExponent.Refine(_local, a, batch.Load<R>(count, point), scratch);

            // Row i holds what the coefficients so far put on the power i places ahead.
            rows.Clear();
            var illPosed = IllPosed<R>(kernel, plain);
            for (int k = 0; k < terms; k++)
            {
                _local.Weights(a, s + Ball<R, R>.From(k), weights);
                var isFree = k == 0 ? Lanes.All<R>() : R.AtMost(R.Magnitude(weights[0].Value), weights[0].Radius * R.Create(PivotMargin));
                isSure = R.AndNot(isSure, R.AndNot(isFree, Measured<R, R>.IsZero(rows[0])));
                var c = R.Select(isFree, R.From(k == 0 ? 1 : 0), -rows[0] / weights[0].Value + R.From(0));
                batch.Store(coefficients + k * points, point, R.Select(illPosed, R.Create(double.NaN), c));
                for (int i = 1; i < width; i++)
                    rows[i - 1] = R.MultiplyAdd(weights[i].Value, c, rows[i]);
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
            coefficients[k * points + point] = isPlain ? solution!.Coefficient(k).Real : double.NaN;
    }
}
