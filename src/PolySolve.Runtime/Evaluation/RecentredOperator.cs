using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>
/// The operator in powers of x − position in each lane, and from it the length of a Taylor step and the weights of its recurrence.
/// </summary>
internal sealed class RecentredOperator<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // The leading coefficient's other terms may reach this share of its constant one. That keeps a step inside the disc of convergence
    // with no root to find, and keeps the error bound from growing much faster than the error.
    private const double Nearness = 0.75;

    private readonly EquationKernel _kernel;
    private readonly int _order;
    private readonly int _reach;

    // All the coefficients in one row: by falling order, then rising power. The first is the leading one's constant term.
    private readonly Slot[] _slots;
    private readonly int[] _slotOfTerm;
    private readonly int[] _divisions;
    private readonly Ball<T, R>[] _atOrigin;
    private readonly Ball<T, R>[] _here;
    private readonly R[] _nearness;
    private readonly R[] _stiffness;
    private readonly T[] _weights;
    private readonly R[] _bounds;
    private readonly R[] _growth;
    private readonly Ball<T, R>[] _factors;

    public RecentredOperator(EquationKernel kernel)
    {
        (_kernel, _order, _reach) = (kernel, kernel.Order, kernel.TopShift + kernel.Order);
        _slots =
        [
            .. from order in Enumerable.Range(0, _order + 1).Reverse()
               from power in Enumerable.Range(0, kernel.Degrees[order] + 1)
               select new Slot(order, power, _order - order + power, kernel.Degrees[order] - power),
        ];
        _slotOfTerm = Array.ConvertAll(kernel.Terms, term => Array.FindIndex(_slots, slot => (slot.Order, slot.Power) == term));

        // Repeated synthetic division: each entry adds the position times the next slot to its own.
        _divisions =
            [.. from round in Enumerable.Range(0, kernel.Degrees.Max()) from i in Enumerable.Range(0, _slots.Length)
                .Reverse() where _slots[i].Power >= round && _slots[i].Above > 0 select i];
        (_atOrigin, _here, _factors) = (new Ball<T, R>[_slots.Length], new Ball<T, R>[_slots.Length], new Ball<T, R>[_reach + 2]);
        (_nearness, _stiffness, _growth, Powers) =
            (new R[_reach + 1], new R[_reach + 1], new R[_order + 1], new T[Math.Max(_reach, _order) + 2]);
        (_weights, _bounds) = (new T[(_reach + 2) * (_order + 1)], new R[(_reach + 2) * (_order + 1)]);
        Array.Fill(_atOrigin, Ball<T, R>.From(0));
        Array.Fill(_weights, T.From(0));
        Array.Fill(_bounds, R.From(0));
    }

    /// <summary>The powers of the step.</summary>
    public T[] Powers { get; }

    // How far a step may go in units of the local wavelength. Rounding grows as its exponential, which more precision can afford.
    private static double Stiffness => T.Bits <= 53 ? 2.5 : T.Bits <= 102 ? 10 : T.Bits / 16;

    public void Bind(ReadOnlySpan<Ball<T, R>> terms)
    {
        for (int i = 0; i < terms.Length; i++)
            _atOrigin[_slotOfTerm[i]] = terms[i];
    }

    /// <summary>The value at the position of one derivative's coefficient.</summary>
    public Ball<T, R> Constant(int order)
    {
        for (int i = 0; i < _slots.Length; i++)
        {
            if (_slots[i].Order == order)
                return _here[i];
        }

        return Ball<T, R>.From(0);
    }

    /// <summary>Moves the centre, and returns the lanes where the leading coefficient is clearly not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public R MoveTo(T position)
    {
        var (here, origin, slots, nearness, stiffness, size) = (_here, _atOrigin, _slots, _nearness, _stiffness, T.Magnitude(position));
        for (int i = 0; i < here.Length; i++)
            here[i] = origin[i];
        foreach (int i in _divisions)
        {
            ref Ball<T, R> own = ref here[i], above = ref here[i + 1];
            var inherited = R.MultiplyAdd(
                typeof(T) == typeof(R) ? above.Radius : R.MultiplyAdd(T.Magnitude(above.Value), T.Roundoff, above.Radius),
                size,
                own.Radius);
            own = Ball<T, R>.Rounded(T.MultiplyAdd(above.Value, position, own.Value), inherited);
        }

        for (int m = 0; m < nearness.Length; m++)
            nearness[m] = stiffness[m] = R.From(0);
        double weight = 1;
        for (int i = 1, order = _order; i < slots.Length; i++)
        {
            for (; order > slots[i].Order; order--)
                weight *= 1 / Stiffness;
            ref var burden = ref (order == _order ? nearness : stiffness)[slots[i].Back];
            burden = R.MultiplyAdd(here[i].Ceiling, R.Create(order == _order ? 1 / Nearness : weight), burden);
        }

        return R.AtMost(R.MultiplyAdd(here[0].Radius, R.From(64), R.Create(T.Bits > 102 ? 0 : 1e-200)), T.Magnitude(here[0].Value));
    }

    /// <summary>
    /// Shortens a step until it is safe. <paramref name="hasRoom"/> are the lanes where a much longer one would have been.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public R Shorten(R length, R lanes, out R hasRoom)
    {
        var (allowed, nearness, stiffness) = (T.Magnitude(_here[0].Value), _nearness, _stiffness);
        while (true)
        {
            var (near, stiff) = (R.From(0), R.From(0));
            for (int m = nearness.Length - 1; m > 0; m--)
                (near, stiff) = (R.MultiplyAdd(near, length, nearness[m]), R.MultiplyAdd(stiff, length, stiffness[m]));

            // The burden is convex and zero at 0, so dividing the length by its excess is always enough.
            var burden = R.MultiplyAdd(R.Min(near, stiff), R.Create(0.25), R.Max(near, stiff)) * length;
            var isFar = R.AndNot(lanes, R.Or(R.AtMost(burden, allowed * R.Create(1.6)), R.AtMost(length, R.From(0))));
            if (!R.Any(isFar))
            {
                hasRoom = R.AtMost(burden * R.From(2), allowed);
                return R.Select(R.AtMost(burden, allowed), length, R.Select(Lanes.IsFinite(burden), length * allowed / burden, R.From(0)));
            }

            var factor = R.Select(
                R.AtMost(burden, allowed * R.From(5)),
                R.Create(0.7),
                R.Select(R.AtMost(burden, allowed * R.From(1 << 20)), R.Create(0.4), R.Create(1.0 / 16)));
            length = R.Select(isFar, R.Select(Lanes.IsFinite(length), length * factor, R.From(0)), length);
        }
    }

    /// <summary>
    /// Sets the weights for a step, over minus the leading coefficient, with bounds on their sizes. Returns the relative error η
    /// that the use of a term adds. Each bound is raised until η times it covers its weight's own error.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public R Scale(T step, ref Summation<T, R> sum)
    {
        var (here, slots, powers, factors, weights, bounds, growth) = (_here, _slots, Powers, _factors, _weights, _bounds, _growth);
        var perLeading = T.From(-1) / here[0].Value;
        var factor = new Ball<T, R>(perLeading, T.Magnitude(perLeading));
        powers[0] = T.From(1);
        for (int m = 1; m < powers.Length; m++)
            powers[m] = powers[m - 1] * step;
        for (int m = 1; m < factors.Length; m++)
            factors[m] = factor = new(factor.Value * step, T.Magnitude(factor.Value * step));

        var errors = R.From(0);
        for (int i = 1; i < slots.Length; i++)
            errors = R.MultiplyAdd(here[i].Radius, factors[slots[i].Back].Radius, errors);

        // The division, the powers, Horner's rule, the row and the running sums each round a term's use once or twice.
        var arithmetic = R.MultiplyAdd(here[0].Radius, T.Magnitude(perLeading), T.Roundoff * R.From(6 + _order + _reach / 2));
        var rounding = R.MultiplyAdd(errors, R.From(2), arithmetic);
        var perRounding = R.From(1) / rounding;
        for (int r = 0; r < growth.Length; r++)
            growth[r] = R.Create(r == _order ? -Summation<T, R>.Contraction : 0);
        for (int i = 1; i < slots.Length; i++)
        {
            var (slot, scale) = (slots[i], factors[slots[i].Back]);
            int place = slot.Back * (_order + 1) + slot.Order;
            weights[place] = here[i].Value * scale.Value;
            bounds[place] =
                R.Max(here[i].Ceiling, R.MultiplyAdd(T.Magnitude(here[i].Value), arithmetic, here[i].Radius) * perRounding) * scale.Radius;
            growth[slot.Order] = R.MultiplyAdd(here[i].Ceiling, scale.Radius, growth[slot.Order]);
        }

        sum.Weights = weights;
        sum.Bounds = bounds;
        sum.Growth = growth;
        sum.Indices = _kernel.Indices;
        sum.Reach = _reach;
        return rounding;
    }

    /// <summary>
    /// The coefficient of (x − position)^Power D^Order. It weights the term Back places back, and has Above higher powers.
    /// </summary>
    private readonly record struct Slot(int Order, int Power, int Back, int Above);
}
