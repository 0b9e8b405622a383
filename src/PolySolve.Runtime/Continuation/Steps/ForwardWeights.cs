namespace PolySolve.Continuation;

/// <summary>The length of a step from the operator's centre, and the weights of its recurrence with bounds on their sizes.</summary>
internal sealed class ForwardWeights<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly EquationKernel _kernel;
    private readonly Row<Ball<T, R>> _here;
    private readonly int _order;
    private readonly int _reach;
    private readonly Slot[] _slots;
    private readonly R[] _nearness;
    private readonly R[] _stiffness;
    private readonly Row<T> _weights;
    private readonly Row<R> _bounds;
    private readonly R[] _growth;
    private readonly Ball<T, R>[] _factors;

    public ForwardWeights(EquationKernel kernel, RecentredOperator<T, R> recentred)
    {
        (_kernel, _here, _order, _reach) = (kernel, recentred.Here, kernel.Order, recentred.Reach);
        _slots =
        [
            .. from order in Enumerable.Range(0, _order + 1).Reverse()
               from power in Enumerable.Range(0, kernel.Degrees[order] + 1)
               where (order, power) != (_order, 0)
               select new Slot(order, _order - order + power, recentred.PlaceOf(order, power)),
        ];
        (_nearness, _stiffness, _growth) = (new R[_reach + 1], new R[_reach + 1], new R[_order + 1]);
        (_factors, Powers) = (new Ball<T, R>[_reach + 1], new T[_order + 1]);
        (_weights, _bounds) = (new(recentred.Size, T.From(0)), new(recentred.Size, R.From(0)));
    }

    /// <summary>The powers of the step.</summary>
    public T[] Powers { get; }

    // How far a step may go in units of the local wavelength. Rounding grows as its exponential, which more precision can afford.
    private static double Stiffness => T.Precision == Precision.Double ? 2.5 : T.Precision == Precision.DoubleDouble ? 10 : T.Bits / 16;

    /// <summary>
    /// Shortens a step until it is safe. <paramref name="hasRoom"/> are the lanes where a much longer one would have been.
    /// </summary>
    [MethodImpl(Optimized)]
    public R Shorten(R length, R lanes, out R hasRoom)
    {
        FindMajorants();
        var (allowed, nearness, stiffness) = (T.Magnitude(_here[_order].Value), _nearness, _stiffness);
        while (true)
        {
            var (near, stiff) = (R.From(0), R.From(0));
            for (int m = nearness.Length - 1; m > 0; m--)
                (near, stiff) = (R.MultiplyAdd(near, length, nearness[m]), R.MultiplyAdd(stiff, length, stiffness[m]));

            // The majorant is convex and zero at 0, so dividing the length by its excess is always enough. The factors only affect speed.
            var majorant = R.MultiplyAdd(R.Min(near, stiff), R.Create(0.25), R.Max(near, stiff)) * length;
            var isFar = R.AndNot(lanes, R.Or(R.AtMost(majorant, allowed * R.Create(1.6)), R.AtMost(length, R.From(0))));
            if (!R.Any(isFar))
            {
                hasRoom = R.AtMost(majorant * R.From(2), allowed);
                return R.Select(
                    R.AtMost(majorant, allowed), length, R.Select(Lanes.IsFinite(majorant), length * allowed / majorant, R.From(0)));
            }

            var factor = R.Select(
                R.AtMost(majorant, allowed * R.From(5)),
                R.Create(0.7),
                R.Select(R.AtMost(majorant, allowed * R.From(1 << 20)), R.Create(0.4), R.Create(1.0 / 16)));
            length = R.Select(isFar, R.Select(Lanes.IsFinite(length), length * factor, R.From(0)), length);
        }
    }

    /// <summary>
    /// Sets the weights for a step, over minus the leading coefficient, with bounds on their sizes. Returns the relative error η
    /// that the use of a term adds. Each bound is raised until η times it covers its weight's own error.
    /// </summary>
    [MethodImpl(Optimized)]
    public R Scale(T step, ref Summation<T, R> sum)
    {
        var (here, powers, factors, growth) = (_here, Powers, _factors, _growth);
        var perLeading = T.From(-1) / here[_order].Value;
        var factor = new Ball<T, R>(perLeading, T.Magnitude(perLeading));
        powers[0] = T.From(1);
        for (int m = 1; m < powers.Length; m++)
            powers[m] = powers[m - 1] * step;
        for (int m = 1; m < factors.Length; m++)
            factors[m] = factor = new(factor.Value * step, T.Magnitude(factor.Value * step));

        var errors = R.From(0);
        foreach (var slot in _slots)
            errors = R.MultiplyAdd(here[slot.Place].Radius, factors[slot.Back].Radius, errors);

        // Bound (19) in docs/methods.md. A weight is rounded order + 4 times, and three times more for each place that it reaches back.
        var common = R.MultiplyAdd(here[_order].Radius, T.Magnitude(perLeading), T.Roundoff * R.From(_order + 4));
        var rounding = R.MultiplyAdd(errors, R.From(2), R.MultiplyAdd(T.Roundoff, R.From(3), common));
        var perRounding = R.From(1) / rounding;
        for (int r = 0; r < growth.Length; r++)
            growth[r] = R.Create(r == _order ? -Summation<T, R>.Contraction : 0);
        foreach (var slot in _slots)
        {
            var (own, scale) = (here[slot.Place], factors[slot.Back]);
            _weights[slot.Place] = own.Value * scale.Value;
            var arithmetic = R.MultiplyAdd(T.Roundoff, R.From(3 * slot.Back), common);
            _bounds[slot.Place] =
                R.Max(own.Ceiling, R.MultiplyAdd(T.Magnitude(own.Value), arithmetic, own.Radius) * perRounding) * scale.Radius;
            growth[slot.Order] = R.MultiplyAdd(own.Ceiling, scale.Radius, growth[slot.Order]);
        }

        sum.Weights = _weights.Span;
        sum.Bounds = _bounds.Span;
        sum.Growth = growth;
        sum.Indices = new(_kernel.Indices);
        sum.Reach = _reach;
        return rounding;
    }

    // The coefficients, as polynomials in the length, of what the leading coefficient's constant term has to outweigh.
    [MethodImpl(Optimized)]
    private void FindMajorants()
    {
        for (int m = 0; m < _nearness.Length; m++)
            _nearness[m] = _stiffness[m] = R.From(0);
        var (steepness, weight, order) = (1 / Nearness.OfForwardStep, 1.0, _order);
        foreach (var slot in _slots)
        {
            for (; order > slot.Order; order--)
                weight *= 1 / Stiffness;
            ref var majorant = ref (order == _order ? _nearness : _stiffness)[slot.Back];
            majorant = R.MultiplyAdd(_here[slot.Place].Ceiling, R.Create(order == _order ? steepness : weight), majorant);
            steepness *= Stepper<T, R>.Margin;
        }
    }

    /// <summary>A coefficient that may be present, other than the leading one's constant term.</summary>
    private readonly record struct Slot(int Order, int Back, int Place);
}
