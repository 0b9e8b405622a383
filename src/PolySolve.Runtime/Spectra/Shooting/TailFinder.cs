namespace PolySolve.Spectra;

/// <summary>
/// Finds in each lane a point of Z″ = κ² Z, with κ² = −G/H, beyond which κ² stays positive and before which the solution has decayed by a
/// given action ∫ κ dv. Only the first of these is proved; too little action shows as an enclosure that fails.
/// See "Ends" in docs/methods.md.
/// </summary>
internal sealed class TailFinder<T, R>(int capacity)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // A step of the quadrature aims at this action, and is refused at twice as much.
    private const double StepAction = 2;
    private const int MaxSteps = 20_000;

    private readonly Row<Ball<T, R>> _shifted = new(capacity, Ball<T, R>.From(0));
    private int _top, _degree;

    /// <summary>The coefficients of G and H.</summary>
    public Row<Ball<T, R>> Numerator { get; } = new(capacity, Ball<T, R>.From(0));

    public Row<Ball<T, R>> Denominator { get; } = new(capacity, Ball<T, R>.From(0));

    /// <summary>The share by which the true start may fall short of the point that is found.</summary>
    public double Slack { get; set; }

    /// <summary>Marches out from a point with a first step, and returns the point, κ there, and the lanes that have one.</summary>
    [MethodImpl(Optimized)]
    public (R Point, R Rate, R Found) Find(int top, int degree, R origin, R step, R action, R lanes)
    {
        (_top, _degree) = (top, degree);
        R point = origin, rate = Rate(point), left = action, width = step, open = lanes;
        for (int steps = 0; steps < MaxSteps && R.Any(open);)
        {
            for (R marching = open; steps < MaxSteps && R.Any(marching); steps++)
            {
                R next = point + step, nextRate = Rate(next);
                var moves = R.And(marching, R.AtMost(step * nextRate, R.Create(2 * StepAction)));

                // The harmonic mean of κ errs on the low side. An allowed point starts the count again.
                var gain = (step + step) * rate * nextRate / (rate + nextRate);
                left = R.Select(moves, R.Select(R.AtMost(nextRate, R.From(0)), action, left - gain), left);
                (point, rate) = (R.Select(moves, next, point), R.Select(moves, nextRate, rate));
                var longest = R.Min(
                    R.MultiplyAdd(point - origin, R.Create(0.4), width), R.Min(R.Create(StepAction), left + R.Create(0.5)) / rate);
                step = R.Select(moves, R.Max(longest, step * R.Create(0.25)), R.Select(marching, step * R.Create(0.5), step));
                marching = R.And(marching, R.Less(R.From(0), left));
            }

            var (stop, isBlocked) = ProveForbidden(point, step, open, ref steps);
            open = R.Or(isBlocked, R.And(open, R.Less(R.From(0), left)));
            (point, left) = (R.Select(isBlocked, stop, point), R.Select(isBlocked, action, left));
            rate = R.Where(R.AndNot(lanes, isBlocked), rate);
        }

        return (point, rate, R.AndNot(lanes, open));
    }

    [MethodImpl(Inline)]
    private static T Evaluate(Row<Ball<T, R>> polynomial, int degree, R point)
    {
        var sum = polynomial[degree].Value;
        for (int k = degree - 1; k >= 0; k--)
            sum = T.ScaleAdd(sum, point, polynomial[k].Value);
        return sum;
    }

    [MethodImpl(Optimized)]
    private R Rate(R point)
    {
        var square = -T.RealPart(Evaluate(Numerator, _top, point)) / T.RealPart(Evaluate(Denominator, _degree, point));
        return R.Sqrt(R.Where(R.Less(R.From(0), square), square));
    }

    // Proves that G stays negative from a point on, stretch by stretch. A lane that comes near another allowed region is blocked there.
    [MethodImpl(Optimized)]
    private (R Stop, R IsBlocked) ProveForbidden(R point, R length, R lanes, ref int steps)
    {
        R isBlocked = R.From(0), slack = R.Create(Slack);
        for (; steps < MaxSteps && R.Any(lanes); steps++)
        {
            // The stretch starts a little early, which covers the rounding of the point.
            var shifted = _shifted.Span[..(_top + 1)];
            Numerator.Span[..(_top + 1)].CopyTo(shifted);
            Dense.Shift(shifted, Ball<T, R>.Exact(T.Embed(point - R.Magnitude(point) * slack)));
            var room = -(shifted[0].Real + shifted[0].Radius);
            var isForbidden = R.Less(R.From(0), room);
            lanes = R.AndNot(lanes, R.And(isForbidden, R.AtMost(Excess(R.From(1)), R.From(0))));
            if (!R.Any(lanes))
                break;

            var rate = Rate(point);
            length = R.Select(lanes, length * R.From(4), length);
            for (var open = R.And(lanes, isForbidden); R.Any(open);)
            {
                open = R.AndNot(R.And(open, R.Less(R.Create(0.125), length * rate)), R.AtMost(Excess(length), room * R.Create(0.9)));
                length = R.Select(open, length * R.Create(0.5), length);
            }

            var advances = R.And(R.And(lanes, isForbidden), R.Less(R.Create(0.125), length * rate));
            (isBlocked, lanes) = (R.Or(isBlocked, R.AndNot(lanes, advances)), advances);
            point += R.Where(lanes, length - (R.Magnitude(point) + length) * slack);
        }

        return (point, R.Or(isBlocked, lanes));
    }

    // The most that the positive coefficients of the shifted G can add over a length.
    [MethodImpl(Inline)]
    private R Excess(R length)
    {
        var sum = R.From(0);
        for (int k = _top; k > 0; k--)
            sum = (sum + R.Max(_shifted[k].Real + _shifted[k].Radius, R.From(0))) * length;
        return sum;
    }
}
