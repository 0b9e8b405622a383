using System.Buffers;

namespace PolySolve.Batches;

/// <summary>
/// Back substitution in balls, one point a lane. A condition whose ball excludes zero proves that there is no solution.
/// The few points that balls cannot settle go to <see cref="PolynomialBasis"/>, so the verdicts are the same.
/// </summary>
internal sealed unsafe class PolynomialJob(
    EquationKernel kernel, int degree, long points, double* coefficients, double* residuals) : SweepJob
{
    private const double Accuracy = 1.0 / (1L << 36);

    /// <inheritdoc cref="DeterminantJob.HasExponent"/>
    public bool HasExponent { get; init; }

    public override long Cost => 5 + 3L * (degree + 1);

    [MethodImpl(Optimized)]
    public override void RunIn<R>(in Batch batch)
    {
        Span<R> plain = stackalloc R[kernel.Parameters.Count];
        Span<Ball<R, R>> parameters = stackalloc Ball<R, R>[plain.Length], a = stackalloc Ball<R, R>[kernel.Terms.Length];
        Span<Ball<R, R>> weights = stackalloc Ball<R, R>[kernel.Width];
        Span<Ball<R, R>> conditions = stackalloc Ball<R, R>[HasExponent ? kernel.Width - 1 : Math.Max(0, kernel.TopShift)];
        var c = ArrayPool<Ball<R, R>>.Shared.Rent(degree + 1);
        for (nint point = 0; point < batch.Count; point += R.Count)
        {
            batch.Load(point, plain);
            for (int i = 0; i < plain.Length; i++)
                parameters[i] = Ball<R, R>.RoundedInput(plain[i]);
            kernel.Coefficients(parameters, a);
            var s = HasExponent ? batch.Load<R>(plain.Length, point) : R.From(0);
            if (HasExponent)
                Substitute<Ball<R, R>>(a, Ball<R, R>.RoundedInput(s), c, conditions, weights);
            else
                kernel.Residuals(a, degree, c, conditions);
            kernel.Weights(a, HasExponent ? Ball<R, R>.RoundedInput(s) + Ball<R, R>.From(degree) : Ball<R, R>.From(degree), weights);

            var illPosed = R.Or(IllPosed<R>(kernel, plain), Lanes.Not(Lanes.IsFinite(s)));
            var (largest, widest) = (R.From(0), R.From(0));
            for (int k = 0; k <= degree; k++)
            {
                (largest, widest) = (R.Max(largest, R.Magnitude(c[k].Value)), widest + c[k].Radius);
                batch.Store(coefficients + k * points, point, R.Select(illPosed, R.Create(double.NaN), c[k].Value));
            }

            // With a vanishing pivot the radii are not finite, and only the necessary condition speaks.
            var excess = Excess(weights[^1]);
            foreach (var condition in conditions)
                excess = R.Max(excess, R.Select(Lanes.IsFinite(widest), Excess(condition), R.From(0)));
            var fails = Lanes.Not(R.AtMost(excess, R.From(1)));
            var holds = conditions.IsEmpty && !HasExponent
                ? R.AndNot(R.AtMost(widest, largest * R.Create(Accuracy)), fails)
                : R.From(0);
            holds = R.And(holds, Lanes.IsFinite(widest));
            if (R.Any(holds))
                holds = R.And(holds, R.AtMost(weights[^1].Radius, Sensitivity<R>(plain) * R.Create(ToRounding.Overstatement)));
            var residual = R.Min(R.Max(excess, R.From(1)) * R.Create(ToRounding.InputError), R.From(1));
            batch.Store(residuals, point, R.Select(illPosed, R.Create(double.NaN), R.Select(holds, R.From(0), residual)));
            foreach (nint hard in PointsOf(Lanes.Not(R.Or(illPosed, R.Or(fails, holds))), point, batch))
                SolveAlone(batch.Point(hard, plain.Length), Lanes.Get(s, (int)(hard - point)), batch.Offset + hard);
        }

        ArrayPool<Ball<R, R>>.Shared.Return(c);
    }

    // Back substitution from x^(s + degree). The rows hold what the image leaves below the latest pivot, and are the conditions in the end.
    [MethodImpl(Optimized)]
    private void Substitute<S>(ReadOnlySpan<S> a, S s, Span<S> c, Span<S> rows, Span<S> weights)
        where S : IScalar<S>
    {
        rows.Fill(S.From(0));
        for (int k = degree; k >= 0; k--)
        {
            kernel.Weights(a, s + S.From(k), weights);
            c[k] = k == degree ? S.From(1) : rows.IsEmpty ? S.From(0) : -rows[^1] / weights[^1];
            for (int i = rows.Length - 1; i >= 0; i--)
                rows[i] = i > 0 ? S.MultiplyAdd(weights[i], c[k], rows[i - 1]) : weights[i] * c[k];
        }
    }

    // How far the rounding of the parameters moves the necessary condition, to first order.
    [MethodImpl(Optimized)]
    private R Sensitivity<R>(ReadOnlySpan<R> plain)
        where R : unmanaged, ILanes<R>
    {
        Span<Dual<R>> parameters = stackalloc Dual<R>[plain.Length], a = stackalloc Dual<R>[kernel.Terms.Length];
        Span<Dual<R>> weights = stackalloc Dual<R>[kernel.Width];
        var sum = R.From(0);
        for (int moved = 0; moved < plain.Length; moved++)
        {
            for (int i = 0; i < plain.Length; i++)
                parameters[i] = new(plain[i], i == moved ? plain[i] : R.From(0));
            kernel.Coefficients(parameters, a);
            kernel.Weights(a, Dual<R>.From(degree), weights);
            sum += R.Magnitude(weights[^1].Slope);
        }

        return sum * R.Create(ToRounding.InputError);
    }

    // How many times its radius a condition is from zero; 0 if that cannot be told.
    [MethodImpl(Inline)]
    private static R Excess<R>(Ball<R, R> condition)
        where R : ILanes<R>
    {
        var ratio = R.Magnitude(condition.Value) / R.Max(condition.Radius, R.Create(1e-290));
        return R.Select(R.And(Lanes.IsFinite(condition.Ceiling), R.AtMost(R.From(0), ratio)), ratio, R.From(0));
    }

    private void SolveAlone(Complex[] parameters, double exponent, long point)
    {
        Cancellation.ThrowIfCancellationRequested();
        try
        {
            if (PolynomialBasis.OfDegree(kernel, parameters, degree, exponent) is not { } solution)
                return;

            residuals[point] = 0;
            for (int k = 0; k <= degree; k++)
                coefficients[k * points + point] = solution[k].Real + 0.0;
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArithmeticException)
        {
            residuals[point] = double.NaN;
        }
    }
}
