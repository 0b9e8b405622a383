namespace PolySolve.Continuation;

/// <summary>
/// A formal solution exp(Q) τ^s P cut off after some terms, with its derivatives and with bounds on them and on the residual that
/// it leaves in the equation. All are taken without the factor exp(Q) τ^s. Here X = 1/|t|, and θ = t d/dt.
/// </summary>
internal sealed class TruncatedSolution<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly FormalSeries<T, R> _series;
    private readonly int _count;
    private readonly int _pole;

    // [m][i][j]: the coefficient of τ^(i − m pole) ln^j τ / j! in the mth derivative.
    private readonly List<Ball<T, R>[][]> _derivatives = [];

    public TruncatedSolution(FormalSeries<T, R> series, int count, int derivatives)
    {
        (_series, _count, _pole) = (series, count, series.Part.Exponential.Length - 1);
        LogPower = series.Terms[count - 1].Length - 1;

        // The leading monomial is ln^j t, which is r^j times that of τ.
        var unit = new ExactComplex(Rational.Pow(Ramification, series.Terms.Plan.LogPower)).To<Ball<T, R>>();
        _derivatives.Add([.. Enumerable.Range(0, count).Select(k =>
            Enumerable.Range(0, LogPower + 1).Select(j => j < series.Terms[k].Length ? series.Terms[k][j] * unit : default).ToArray())]);
        while (_derivatives.Count < derivatives)
            _derivatives.Add(Differentiate(_derivatives[^1], offset: (_derivatives.Count - 1) * _pole));
    }

    public int LogPower { get; }

    public int Count => _count;

    /// <summary>The residual falls at least as this power of X.</summary>
    public double Decay => (double)(_count - LeadingPower(_series)) / Ramification - LogPower;

    private int Ramification => _series.Part.Ramification;

    /// <summary>The power of τ at which the leading coefficient of the series' operator starts.</summary>
    public static int LeadingPower(FormalSeries<T, R> series) => series.Terms.Band.Terms.Index()
        .Where(term => series.Terms.Band.Kernel.Terms[term.Index].Order == series.Terms.Band.Order && !R.Any(term.Item.MayVanish))
        .Select(term => series.Terms.Band.Kernel.ShiftOf(term.Index))
        .DefaultIfEmpty().First();

    /// <summary>The derivatives θ^m at a point, which is given by ln t.</summary>
    public Ball<T, R>[] At(Ball<T, R> log)
    {
        var logTau = log / Ball<T, R>.From(Ramification);
        var tau = Ball<T, R>.Exp(logTau);
        Ball<T, R> WithLogs(Ball<T, R>[] term) => Enumerable.Range(0, LogPower).Reverse()
            .Aggregate(term[^1], (higher, j) => term[j] + higher * logTau / Ball<T, R>.From(j + 1));
        var (perPole, front) = (Enumerable.Range(0, _pole).Aggregate(Ball<T, R>.From(1), (power, _) => power / tau), Ball<T, R>.From(1));
        var values = new Ball<T, R>[_derivatives.Count];
        for (int m = 0; m < values.Length; m++, front *= perPole)
            values[m] = Dense.Evaluate<Ball<T, R>>(Array.ConvertAll(_derivatives[m], WithLogs), tau) * front;
        return values;
    }

    /// <summary>
    /// A bound on θ^m at a point. Further along its ray, the bound grows no faster than X to the power m · slope + LogPower.
    /// </summary>
    public Wide Majorant(int m, Complex log) =>
        _derivatives[m].Select((term, i) => Size(term, log) * PowerOfTau(i - m * _pole, log)).Aggregate((sum, size) => sum + size);

    /// <summary>Bound (25) in docs/methods.md: the residual in the equation that has 1 for the coefficient of its highest θ.</summary>
    public Wide Residual(Complex log) => Residual(log, _count, k => Size(_derivatives[0][k], log) * PowerOfTau(k, log));

    /// <summary>The same for any number of terms, given the size of each of the last ones with its power of τ and its logarithms.</summary>
    public Wide Residual(Complex log, int count, Func<int, Wide> size)
    {
        var (rows, leading, order, first) = (default(Wide), default(Wide), _series.Terms.Band.Order, LeadingPower(_series));
        foreach (var ((power, degree), coefficient) in _series.Part.Operator)
        {
            // On the logarithms of term k, θ has a norm of at most |s| + k + 1.
            for (int k = Math.Max(0, count - power); k < count; k++)
            {
                var theta = Wide.Exp2(degree * Math.Log2(Lanes.Get(_series.Terms.Exponent.Ceiling, 0) + k + 1));
                rows += Wide.Of(coefficient.Ceiling) * theta * size(k) * PowerOfTau(power, log);
            }

            if (degree == order)
                leading += Wide.Of(power == first ? coefficient.Floor : -coefficient.Ceiling) * PowerOfTau(power, log);
        }

        return rows / Wide.Max(leading, default);
    }

    // A logarithm counts as Λ = |ln τ| + 1, which is at least 1 and grows more slowly than X.
    private Wide Size(Ball<T, R>[] term, Complex log) =>
        term.Select((c, j) => Wide.Of(c.Ceiling) * Math.Pow(log.Magnitude / Ramification + 1, j)).Aggregate((sum, size) => sum + size);

    private Wide PowerOfTau(int power, Complex log) => Wide.Exp2(power * log.Real / Ramification / Math.Log(2));

    // θ_t = θ_τ / r acts as s + k on τ^k, shifts the logarithms, and brings down −k Q_k τ^−k from the exponential.
    private Ball<T, R>[][] Differentiate(Ball<T, R>[][] terms, int offset)
    {
        Ball<T, R>[] slopes = [.. _series.Part.Exponential.Select((c, k) => c * Ball<T, R>.From(-k))];
        Ball<T, R>[][] result = [.. Enumerable.Range(0, terms.Length + _pole).Select(_ => new Ball<T, R>[LogPower + 1])];
        for (int i = 0; i < terms.Length; i++)
        {
            for (int j = 0; j <= LogPower; j++)
            {
                var c = Ramification == 1 ? terms[i][j] : terms[i][j] / Ball<T, R>.From(Ramification);
                result[i + _pole][j] += c * (_series.Terms.Exponent + Ball<T, R>.From(i - offset));
                if (j > 0)
                    result[i + _pole][j - 1] += c;
                for (int k = 1; k <= _pole; k++)
                    result[i + _pole - k][j] += c * slopes[k];
            }
        }

        return result;
    }
}
