namespace PolySolve.Continuation;

/// <summary>
/// The Taylor coefficients at one point of true solutions that the formal ones describe, each without its factor exp(Q) t^s.
/// </summary>
/// <param name="Log">ln t, on the sheet that was asked for.</param>
/// <param name="Columns">The coefficients of each solution.</param>
/// <param name="Error">The share of each solution that may have entered any other.</param>
/// <param name="Decay">The power of X as which the residuals fall from here on.</param>
/// <param name="Length">About the distance over which the solutions change by their own size.</param>
internal sealed record AsymptoticValues<T, R>(Ball<T, R> Log, Ball<T, R>[][] Columns, R Error, double Decay, R Length)
    where T : IMeasured<T, R>
    where R : ILanes<R>;

/// <summary>
/// The truncated formal solutions at a point, in a complex type, with a bound on how far true solutions are from them along a ray.
/// Here X = 1/|t| grows towards the point. See "Asymptotic sums" in docs/methods.md.
/// </summary>
internal sealed partial class AsymptoticBasis<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly IrregularPoint _point;
    private readonly List<FormalSeries<T, R>> _series;
    private readonly List<TruncatedSolution<T, R>> _solutions = [];
    private readonly WronskianGrowth<T, R> _wronskian;
    private readonly int _order;

    public AsymptoticBasis(IrregularPoint point)
    {
        var parameters = point.ParametersIn<T, R>();
        (_point, _series, _order, Centre) =
            (point, point.Formal.In(parameters), point.Formal.Local.Order, point.Point.Centre<Ball<T, R>>(parameters));
        var sumOfExponents = Enumerable.Range(0, _order).Select(Exponent).Aggregate((a, b) => a + b);
        _wronskian = new(point.Formal.Local, parameters, point.Band, sumOfExponents);

        // The residuals must also fall faster than one solution can beside another, by their powers alone.
        double spread = point.Formal.Behaviours.Max(y => y.Exponent.Real) - point.Formal.Behaviours.Min(y => y.Exponent.Real);
        var truncation = Truncation.Choose(_series, point.Log2Scale, log2X => Growth(log2X, logPower: _order - 1) + spread + 2);
        if (truncation is not var (found, counts))
            return;

        Reach = Math.Pow(2, found);
        _solutions.AddRange(_series.Select((y, j) => new TruncatedSolution<T, R>(y, counts[j], Math.Max(2, _order))));
    }

    /// <summary>The X from which on the series are accurate, or NaN if none was found.</summary>
    public double Reach { get; } = double.NaN;

    public Ball<T, R> Centre { get; }

    /// <summary>The solutions at x, on the sheet where arg t is nearest to an angle.</summary>
    /// <param name="x">The point.</param>
    /// <param name="angle">About arg t.</param>
    /// <param name="inner">
    /// The values nearer to the start of the same ray, whose error holds here too. By default the ray starts at x.
    /// </param>
    public AsymptoticValues<T, R> At(Ball<T, R> x, double angle, AsymptoticValues<T, R>? inner = null)
    {
        var log = LogAt(x, Centre, angle);
        var thetas = _solutions.ConvertAll(y => y.At(log));
        var (error, decay) = inner is null ? Bound(thetas, log.Centre) : (inner.Error, inner.Decay);
        R RowSize(int m) => thetas.Aggregate(R.From(0), (sum, column) => sum + column[m].Ceiling);
        var u = _point.Point.IsInfinity ? x : x - Centre;
        var columns = thetas.Select(column => ThetaDerivatives.ToTaylor<T, R>(
            [.. column.Select((entry, m) => entry.Widened(error * RowSize(m)))], u, _point.Point.IsInfinity));
        return new(log, [.. columns], error, decay, T.Magnitude(u.Value) / R.Max(R.From(2), RowSize(1) / RowSize(0)));
    }

    /// <summary>The factor exp(Q) t^s of one solution at x. Where Q is large it needs more bits than the series do.</summary>
    public (Ball<T, R> Significand, double Exponent) Factor(int solution, Func<Ball<T, R>> x, AsymptoticValues<T, R> values)
    {
        var exponent = ExponentOf(_series[solution], values.Log);
        int extra = (int)Math.Min(Wide.Of(exponent.Ceiling).Exponent, WorkLimits.MaxBits);
        if (T.Precision != Precision.Arbitrary || extra < T.Bits / 8)
            return Elementary<T, R>.ScaledExp(exponent);

        using var precision = BigFloat.Use(T.Bits + extra);
        var parameters = _point.ParametersIn<T, R>();
        var log = LogAt(x(), _point.Point.Centre<Ball<T, R>>(parameters), values.Log.Centre.Imaginary);
        return Elementary<T, R>.ScaledExp(ExponentOf(_point.Formal.In(parameters)[solution], log));
    }

    /// <summary>Whether the error holds for the solution that is smallest all the way from these values to the point.</summary>
    public bool IsSmallest(int solution, AsymptoticValues<T, R> values) => Enumerable.Range(0, _order)
        .All(other => Range(Rates(other, solution, values), double.PositiveInfinity).High <= values.Decay - 1);

    /// <summary>
    /// Test (28) in docs/methods.md: whether the error holds for some true basis, from these values to an X this many times as large.
    /// </summary>
    public bool IsSeparated(AsymptoticValues<T, R> values, double ratio) => Enumerable.Range(0, _order * _order).All(pair =>
    {
        var rates = Rates(pair / _order, pair % _order, values);

        // On a ray of pure oscillation the leading rate may have either sign, and each has its own reason.
        var (low, high) = rates[^1];
        (double Low, double High)[] cases = low < 0 && high > 0 ? [(low, 0), (0, high)] : [rates[^1]];
        return cases.Select(leading => rates[..^1].Append(leading).ToArray()).All(h =>
            Range(h, ratio).High <= values.Decay - 1 || Range(h, ratio).Low >= 0
            || Range([.. h.Select((c, k) => (c.Low * k, c.High * k)).Skip(1)], ratio).Low >= 0);
    });

    private static Ball<T, R> ExponentOf(FormalSeries<T, R> series, Ball<T, R> log)
    {
        var logTau = log / Ball<T, R>.From(series.Part.Ramification);
        return Dense.Evaluate<Ball<T, R>>(series.Part.Exponential, Ball<T, R>.Exp(-logTau)) + series.Terms.Exponent * logTau;
    }

    private Ball<T, R> Exponent(int solution) => _series[solution].Terms.Exponent / Ball<T, R>.From(_series[solution].Part.Ramification);

    private Ball<T, R> LogAt(Ball<T, R> x, Ball<T, R> centre, double angle)
    {
        var log = Ball<T, R>.Log(_point.Point.LocalVariable(x, centre));
        double turns = Math.Round((angle - log.Centre.Imaginary) / (2 * Math.PI));
        return turns == 0 ? log : log + Ball<T, R>.Pi * Ball<T, R>.Of(new Complex(0, 2 * turns));
    }

    // The power of X as which a cofactor over the determinant can grow.
    private double Growth(double log2X, int logPower) =>
        _wronskian.At(log2X) + (_order - 1) * (_point.Slope * (_order - 2) / 2 + logPower);

    private Wide Total(Func<TruncatedSolution<T, R>, Wide> size) => _solutions.Select(size).Aggregate((a, b) => a + b);

    // 2C/|det Φ|, which turns a residual into δ.
    private Wide Gain(List<Ball<T, R>[]> thetas, Complex log)
    {
        var cofactor = Enumerable.Range(0, _order - 1).Aggregate(new Wide(1), (product, m) => product * Total(y => y.Majorant(m, log)));
        return cofactor / Wide.Of(LinearSystem.Solve(thetas, thetas[0]).Determinant.Floor) * 2;
    }

    // Bound (27) in docs/methods.md.
    private (R Error, double Decay) Bound(List<Ball<T, R>[]> thetas, Complex log)
    {
        var delta = Gain(thetas, log) * Total(y => y.Residual(log));
        double decay = _solutions.Min(y => y.Decay) - Growth(-log.Real / Math.Log(2), _solutions.Max(y => y.LogPower));
        return (decay >= 1 && delta * (2 * _order) <= new Wide(1)
            ? (delta * 2).To<R>() + Ball<T, R>.Underflow(R.From(1))
            : Lanes.Infinity<R>(), decay);
    }

    // The real part of θ ln of one factor over another, as a polynomial in (X over its value here)^(1/r), with bounds on each coefficient.
    private (double Low, double High)[] Rates(int i, int j, AsymptoticValues<T, R> values)
    {
        var formal = _point.Formal;
        Ball<T, R> Exponential(int y, int k) => formal.ExponentialAt(_series[y].Part.Exponential, _series[y].Part.Ramification, k);
        var (perTau, power) = (Ball<T, R>.Exp(-values.Log / Ball<T, R>.From(formal.Ramification)), Ball<T, R>.From(1));
        var rates = new (double Low, double High)[Math.Max(1, formal.Difference(i, j).Length)];
        for (int k = 0; k < rates.Length; k++, power *= perTau)
        {
            var rate = k == 0 ? Exponent(i) - Exponent(j)
                : (Exponential(j, k) - Exponential(i, k)) * power * Ball<T, R>.From(new Rational(k, formal.Ramification));
            double error = Lanes.Get(rate.Radius, 0) + 4 * Lane.Unit * Math.Abs(rate.Centre.Real);
            rates[k] = (rate.Centre.Real - error, rate.Centre.Real + error);
        }

        return rates;
    }

    // Horner's rule in intervals, for X from its value here up to a multiple of that.
    private (double Low, double High) Range((double Low, double High)[] rates, double ratio)
    {
        double far = Math.Pow(ratio, 1.0 / _point.Formal.Ramification) * (1 + 8 * Lane.Unit);
        return rates.Reverse().Aggregate((Low: 0.0, High: 0.0), (sum, c) =>
            (sum.Low * (sum.Low < 0 ? far : 1) + c.Low, sum.High * (sum.High > 0 ? far : 1) + c.High));
    }
}
