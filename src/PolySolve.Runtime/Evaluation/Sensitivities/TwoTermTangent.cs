namespace PolySolve.Evaluation;

/// <summary>
/// The derivative in one parameter of the two-term sum of an equation of order 2, in real doubles. It suits the points at which neither a
/// weight nor its derivative can cancel, so that no bound need run beside the sum. Bounds (62) and (63) in docs/methods.md.
/// </summary>
internal sealed class TwoTermTangent<R>(EquationKernel kernel)
    where R : unmanaged, ILanes<R>
{
    private const int TermsPerRun = TwoTermRule.TermsPerRun;

    // A coefficient may be rounded this often.
    private const int CoefficientRoundings = 6;

    // With these limits no ratio is below 1e-23, so a run of terms cannot underflow.
    private const int MaxStride = 64;
    private const double LeastFirstRise = 1e-12;
    private const double SmallestTerm = 1e-100;

    private readonly Dual<Ball<R, R>>[] _parameters = new Dual<Ball<R, R>>[kernel.Parameters.Count];

    // The last term stays zero, and stands for those that the equation lacks.
    private readonly Dual<Ball<R, R>>[] _terms = new Dual<Ball<R, R>>[kernel.Terms.Length + 1];
    private readonly int[] _fall = PlacesOf(kernel, kernel.LowestShift);
    private readonly int[] _rise = PlacesOf(kernel, kernel.LowestShift + kernel.Stride);

    public static bool Applies(Behaviour behaviour) => behaviour is { HasTwoTerms: true, Kernel: { Order: 2, Stride: <= MaxStride } };

    /// <summary>The derivatives and their errors. The error is infinite in the lanes that do not suit.</summary>
    [MethodImpl(Optimized)]
    public (R Slope, R Error) Run(Inputs<R> inputs, int parameter, R lanes, double tolerance)
    {
        for (int i = 0; i < _parameters.Length; i++)
            _parameters[i] = new(Ball<R, R>.Exact(inputs.All[i]), Ball<R, R>.From(i == parameter ? 1 : 0));
        kernel.Coefficients<Dual<Ball<R, R>>>(_parameters, _terms.AsSpan(..^1));

        var power = inputs.X;
        for (int i = 1; i < kernel.Stride; i++)
            power *= inputs.X;

        Weights w = default;
        lanes = R.And(lanes, Measured<R, R>.IsZero(inputs.Exponent));
        var fallSign = Take(_terms[_fall[0]].Value, _terms[_fall[1]].Value, _terms[_fall[2]].Value, R.From(1), ref w.Fall, ref lanes);
        var fallTurn = Take(_terms[_fall[0]].Slope, _terms[_fall[1]].Slope, _terms[_fall[2]].Slope, R.From(1), ref w.FallSlope, ref lanes);
        var size = R.Magnitude(power);
        var riseSign = Take(_terms[_rise[0]].Value, _terms[_rise[1]].Value, _terms[_rise[2]].Value, size, ref w.Rise, ref lanes);
        var riseTurn = Take(_terms[_rise[0]].Slope, _terms[_rise[1]].Slope, _terms[_rise[2]].Slope, size, ref w.RiseSlope, ref lanes);
        lanes = R.And(lanes, R.AtMost((w.Fall.First + w.Fall.Second) * R.Create(LeastFirstRise), w.Rise.Constant));
        lanes = R.And(R.And(lanes, R.Less(R.From(0), w.Fall.Second)), R.AtMost(size, R.Create(TwoTermRule.Range)));
        if (!R.Any(lanes))
            return (R.From(0), Lanes.Infinity<R>());

        (w.OddSign, w.RiseTurn, w.FallTurn) =
            (-fallSign * riseSign * TwoTermRows<R>.Sign(power), riseSign * riseTurn, -fallSign * fallTurn);
        return Sum(w, lanes, kernel.Stride, tolerance);
    }

    private static int[] PlacesOf(EquationKernel kernel, int shift) =>
        [.. Enumerable.Range(0, 3).Select(order => kernel.IndexOf(order, order + shift) is >= 0 and var i ? i : kernel.Terms.Length)];

    // Keeps the sizes of a weight's coefficients and returns their sign. A lane drops out unless they share one.
    [MethodImpl(InlineOptimized)]
    private static R Take(in Ball<R, R> constant, in Ball<R, R> first, in Ball<R, R> second, R scale, ref Quadratic sizes, ref R lanes)
    {
        var sum = constant.Value + first.Value + second.Value;
        var sign = TwoTermRows<R>.Sign(sum);
        lanes = R.And(R.And(lanes, IsSound(constant, sign)), R.And(IsSound(first, sign), IsSound(second, sign)));
        lanes = R.And(lanes, R.AtMost(sum * sign, R.Create(TwoTermRule.Range)));
        scale *= sign;
        (sizes.Constant, sizes.First, sizes.Second) = (constant.Value * scale, first.Value * scale, second.Value * scale);
        return sign;
    }

    // Whether a coefficient is exactly zero, or has the sign, a small relative error and a size that is not tiny.
    [MethodImpl(InlineOptimized)]
    private static R IsSound(in Ball<R, R> coefficient, R sign)
    {
        var size = coefficient.Value * sign;
        var least = R.Max(coefficient.Radius * R.Create(1 / (CoefficientRoundings * Lane.Unit)), R.Create(1 / TwoTermRule.Range));
        return R.Or(R.AtMost(least, size), coefficient.IsZero);
    }

    [MethodImpl(OptimizedCall)]
    private static (R Slope, R Error) Sum(in Weights w, R open, int stride, double tolerance)
    {
        // The derivative of a term is the term times the sums so far of the weights' logarithmic derivatives, each with its sign.
        R term = R.Where(open, R.From(1)), error = Lanes.Infinity<R>();
        R ofRise = R.From(0), ofFall = ofRise, sum = ofRise, weighted = ofRise;
        R k = R.From(0), step = R.From(stride), unit = R.Create((2 * CoefficientRoundings + stride + 15) * Lane.Unit);
        for (int count = TermsPerRun; count <= TwoTermRule.MaxTerms && R.Any(open); count += TermsPerRun)
        {
            R oddRise = R.From(0), oddFall = oddRise, evenRise = oddRise, evenFall = oddRise, earlier = oddRise;
            for (int j = 0; j < TermsPerRun; j += 2)
            {
                Advance(w, ref k, step, ref term, ref ofRise, ref ofFall);
                (oddRise, oddFall) = (R.MultiplyAdd(term, ofRise, oddRise), R.MultiplyAdd(term, ofFall, oddFall));
                earlier = ofRise + ofFall;
                Advance(w, ref k, step, ref term, ref ofRise, ref ofFall);
                (evenRise, evenFall) = (R.MultiplyAdd(term, ofRise, evenRise), R.MultiplyAdd(term, ofFall, evenFall));
            }

            R rise = R.MultiplyAdd(oddRise, w.OddSign, evenRise), fall = R.MultiplyAdd(oddFall, w.OddSign, evenFall);
            sum += R.MultiplyAdd(rise, w.RiseTurn, fall * w.FallTurn);
            weighted = R.MultiplyAdd(oddRise + evenRise + (oddFall + evenFall), R.From(count), weighted);

            R total = ofRise + ofFall, rounding = R.MultiplyAdd(weighted, unit, R.Magnitude(sum) * R.Create(count / TermsPerRun * Lane.Unit));
            R allowed = R.MultiplyAdd(R.Magnitude(sum), R.Create(tolerance / 8), rounding), before = k - R.From(1);
            var ratio = w.Rise.At(k, before) / (w.Fall.Second * k * before * R.Create(0.99));
            var geometric = R.From(1) / (R.From(1) - ratio);
            var last = R.MultiplyAdd(total, R.Create(4 * Lane.Unit), total - earlier);
            var tail = term * ratio * geometric * R.MultiplyAdd(last * geometric, geometric * geometric * R.From(12), total);
            var done = R.And(R.And(open, R.Less(ratio, R.From(1))), R.AtMost(tail, allowed));
            error = R.Select(done, (rounding + tail) * R.Create(Lanes.RadiusMargin), error);
            open = R.And(R.AndNot(open, done), R.And(R.AtMost(R.Create(SmallestTerm), term), Lanes.IsFinite(weighted)));
            term = R.Where(open, term);
        }

        return (sum, error);
    }

    // The fall has the factor k, which its logarithmic derivative lacks. One division serves both weights.
    [MethodImpl(InlineOptimized)]
    private static void Advance(in Weights w, ref R k, R step, ref R term, ref R ofRise, ref R ofFall)
    {
        R before = k - R.From(1), rise = w.Rise.At(k, before), riseSlope = w.RiseSlope.At(k, before);
        (k, before) = (k + step, before + step);
        R fall = R.MultiplyAdd(w.Fall.Second, before, w.Fall.First) * k, inverse = R.From(1) / (rise * fall), overFall = rise * inverse;
        ofRise = R.MultiplyAdd(riseSlope, fall * inverse, ofRise);
        ofFall = R.MultiplyAdd(R.MultiplyAdd(w.FallSlope.Second, before, w.FallSlope.First) * k, overFall, ofFall);
        term *= rise * overFall;
    }

    /// <summary>A polynomial in the falling factorials 1, k and k(k − 1).</summary>
    private struct Quadratic
    {
        public R Constant, First, Second;

        [MethodImpl(InlineOptimized)]
        public readonly R At(R k, R before) => R.MultiplyAdd(R.MultiplyAdd(Second, before, First), k, Constant);
    }

    /// <summary>
    /// The sizes of the weights and their derivatives, with the power of x in the rise. The signs are those of the odd terms, and of what
    /// each weight adds to a term's logarithmic derivative.
    /// </summary>
    private struct Weights
    {
        public Quadratic Rise, RiseSlope, Fall, FallSlope;
        public R OddSign, RiseTurn, FallTurn;
    }
}
