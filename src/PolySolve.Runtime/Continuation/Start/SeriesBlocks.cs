namespace PolySolve.Continuation;

/// <summary>The recurrence of a series at a regular point: its blocks for one exponent, its reach, and its weights there.</summary>
internal abstract class SeriesBlocks<T, R>(OperatorKernel local)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // These span the whole range of a double.
    private const int MaxHalvings = 2200;

    private readonly int _order = local.Order;
    private readonly int[] _orders = new int[local.Width];
    private int _reach;

    public Ball<T, R>[] Terms { get; } = new Ball<T, R>[local.Terms.Length];

    public FrobeniusWeights<T, R> Weights { get; } = new(local.Order, local.Width - 1);

    /// <summary>[i, r]: the coefficient of the rth falling factorial of k in the weight A(s + k) of the block i above the lowest.</summary>
    protected Ball<T, R>[] Blocks { get; } = new Ball<T, R>[local.Width * (local.Order + 1)];

    /// <summary>Takes x^s out of the blocks, by Vandermonde's identity. Returns the lanes whose pivot keeps the full order.</summary>
    [MethodImpl(Optimized)]
    public R FactorOutPower(Ball<T, R> s, int lowest, int top)
    {
        _reach = top - lowest;
        Lanes.Fill(Blocks, Ball<T, R>.From(0));
        Lanes.Fill(_orders, -1);
        var isZero = R.AtMost(s.Ceiling, R.From(0));
        for (int i = 0; i < Terms.Length; i++)
        {
            var (block, order, term) = (local.ShiftOf(i) - lowest, local.Terms[i].Order, Terms[i]);
            if (block < 0 || block > _reach)
                continue;

            // (s + k)_m = Σ_r C(m, r) (s)_(m−r) (k)_r in falling factorials.
            _orders[block] = order;
            Blocks[block * (_order + 1) + order] = term;
            for (int r = order - 1; r >= 0 && R.Any(Lanes.Not(isZero)); r--)
            {
                ref var entry = ref Blocks[block * (_order + 1) + r];
                term = term * (s - Ball<T, R>.From(order - 1 - r)) * Ball<T, R>.From(r + 1) / Ball<T, R>.From(order - r);
                entry = Ball<T, R>.Select(isZero, entry, entry + term);
            }
        }

        var leading = Blocks[_order];
        return R.AndNot(leading.IsSafeDivisor, Measured<T, R>.IsZero(leading.Value));
    }

    /// <summary>The fraction of the way, a power of two, at which the series converges well and within reason.</summary>
    [MethodImpl(Optimized)]
    public R SafeFraction(Ball<T, R> whole, R lanes)
    {
        // The blocks' terms of lower order count as they do at the index where the sum should end, which is later for large exponents.
        var (leading, scale) = (T.Magnitude(Blocks[_order].Value), R.From(8 * T.Bits));
        for (int r = 1; r < _order; r++)
            scale += Blocks[r].Ceiling / leading * R.From(4);

        var fraction = R.From(1);
        for (int halvings = 0; halvings < MaxHalvings && R.Any(lanes); halvings++)
        {
            var (nearness, radius) = (R.From(0), T.Magnitude(whole.Value) * fraction);
            for (int i = _reach; i > 0; i--)
            {
                var lower = R.From(0);
                for (int r = 0; r < _order; r++)
                    lower = (lower + Blocks[i * (_order + 1) + r].Ceiling) / scale;
                nearness = (nearness + lower * R.Create(0.125) + Blocks[i * (_order + 1) + _order].Ceiling) * radius;
            }

            lanes = R.AndNot(lanes, R.AtMost(nearness, leading * R.Create(Nearness.OfFrobeniusSeries)));
            fraction = R.Select(lanes, fraction * R.Create(0.5), fraction);
        }

        return fraction;
    }

    /// <summary>Sets the weights for the sum at t.</summary>
    [MethodImpl(Optimized)]
    public void Scale(Ball<T, R> t)
    {
        Weights.Begin(Blocks[_order]);
        for (int r = 1; r < _order; r++)
            Weights.SetInPivot(r, Blocks[r]);

        var power = t;
        for (int i = 1; i <= _reach; i++, power *= t)
        {
            for (int r = 0; r <= _orders[i]; r++)
                Weights.Set(i, r, Blocks[i * (_order + 1) + r] * power);
        }
    }
}
