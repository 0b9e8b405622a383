namespace PolySolve.Evaluation;

/// <summary>A series solution at a point, times a constant.</summary>
/// <param name="equation">The equation.</param>
/// <param name="point">The point.</param>
/// <param name="series">The series.</param>
/// <param name="constant">Gives the constant in the present precision, or is null for 1.</param>
internal sealed class PreciseSeries(ExactOperator equation, RationalPoint point, AlgebraicSeries series, Func<ExactOrBall>? constant = null)
    : PreciseSolution(equation)
{
    public override ExactComplex? Origin => point.Centre;

    public AlgebraicSeries Series => series;

    public DiscOfConvergence Disc => new(series.Band.CoefficientOf(Equation.Order).Select(c => new ExactComplex(c[0]).Modulus));

    /// <summary>Whether the first term is the constant itself, with no power and no logarithm.</summary>
    public bool StartsWithConstant => series.Exponent.IsZero && series.Plan.LogPower == 0;

    private ExactOrBall Constant => constant?.Invoke() ?? ExactOrBall.From(1);

    // The terms of a series with two blocks cost far less than those of a step, so it is taken further.
    private (double Usual, double Last) Nearness => series.Band.Shifts.Length == 2 ? (0.8, 0.95) : (0.65, 0.8);

    public override ExactComplex? ExactValue(ExactComplex x)
    {
        if (x == Origin)
            return StartsWithConstant ? Constant.Exact : series.Exponent.Rounded.Real > 0 ? default(ExactComplex) : null;
        if (series.Polynomial is null || (point.Centre is null && x.IsZero))
            return null;

        var t = point.LocalVariable(x);
        return PolynomialMoment(t, 0) is var sum && sum.IsZero ? sum
            : series.WholePower(t) is { } power && Constant.Exact is { } factor ? sum * power * factor : null;
    }

    public override BigBall? ValueAtSingularPoint(ExactComplex x) => x == Origin
        ? (StartsWithConstant ? Constant.Ball : throw new ArithmeticException("The solution has no finite limit at its expansion point."))
        : Shortcut(x)?.State(1, default)[0];

    public override PathPlan PlanPath(SplitIntegrator integrator, ExactComplex x)
    {
        if (series.Band.Origin == PointKind.IrregularSingular)
            throw new ArithmeticException("The series is a formal one at an irregular point, and does not terminate. Use Recessive.");

        var disc = Disc;
        bool isInside = !point.Offset(x).IsZero && point.LocalVariable(x).Modulus.Log2() <= disc.Log2Radius(Nearness.Last);
        var junction = isInside ? x : point.OnRay(x, Wide.Exp2(double.IsFinite(disc.Log2Radius(1)) ? disc.Log2Radius(Nearness.Usual) : 0));
        var start = isInside && x.Height <= SplitIntegrator.ShortHeight ? x
            : point.Rounded(junction, (isInside ? SplitIntegrator.FirstBurstBits : 4) + BitOperations.Log2((uint)series.Band.Kernel.Width));
        return new(
            start,
            (size, stage) => StateFrom(series.MomentsAt(point.LocalVariable(start), size, stage), start, point.Angle(x)),
            [junction, .. ExactDetours.Between(Equation, junction, x, point.SideOfCuts)]);
    }

    protected override PathPlan? Shortcut(ExactComplex x)
    {
        // At an ordinary point the exponents are the whole numbers below the order, and all of them collide.
        if (x == Origin)
            return new(x, (size, _) => [.. Enumerable.Range(0, size).Select(TaylorCoefficientAtCentre)], [x]);
        if (series.Polynomial is null || point.Offset(x).IsZero)
            return null;

        BigBall[][] Moments(int size) =>
            [.. Enumerable.Range(0, size).Select(r => new[] { PolynomialMoment(point.LocalVariable(x), r).ToBigBall() })];
        return new(x, (size, _) => StateFrom(Moments(size), x, point.Angle(x)), [x]);
    }

    private BigBall TaylorCoefficientAtCentre(int r) => r - (int)series.Exponent[0].Numerator is >= 0 and var k
        ? series.HeadCoefficient(k).Ball * Constant.Ball * BigBall.From(point.Point.IsMirrored && r % 2 == 1 ? -1 : 1)
        : default;

    private ExactComplex PolynomialMoment(ExactComplex t, int r) =>
        Dense.Evaluate<ExactComplex>([.. series.Polynomial!.Select((c, k) => new ExactComplex(c * Integers.Falling(k, r)))], t);

    private BigBall[] StateFrom(BigBall[][] moments, ExactComplex x, double angle)
    {
        var t = point.LocalVariable(x);
        return point.ToTaylor(series.Thetas(moments, t, angle), series.Factor(t, angle) * Constant.Ball, x);
    }
}
