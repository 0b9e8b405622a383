namespace PolySolve.Continuation;

/// <summary>
/// The operator in powers of x − centre in each lane. The coefficient of (x − centre)^j D^r weights the term order − r + j places
/// back in the Taylor recurrence, and has the place (order + 1) · back + r.
/// </summary>
internal sealed class RecentredOperator<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly int _order;
    private readonly int[] _placeOfTerm;
    private readonly Division[] _divisions;

    public RecentredOperator(EquationKernel kernel)
    {
        (_order, Reach) = (kernel.Order, Math.Max(1, kernel.TopShift + kernel.Order));
        Here = new(2 * Size, Ball<T, R>.From(0));
        _placeOfTerm = Array.ConvertAll(kernel.Terms, term => PlaceOf(term.Order, term.Power));

        // Repeated synthetic division: each entry adds the centre times the next power's coefficient to its own.
        var divisions = new List<Division>();
        for (int round = 0, rounds = kernel.Degrees.Max(); round < rounds; round++)
        {
            for (int power = rounds - 1; power >= round; power--)
            {
                for (int order = _order; order >= 0; order--)
                {
                    if (power < kernel.Degrees[order])
                        divisions.Add(new(PlaceOf(order, power), PlaceOf(order, power) + (round == 0 ? Size : 0)));
                }
            }
        }

        _divisions = [.. divisions];
    }

    /// <summary>How many terms the recurrence reaches back.</summary>
    public int Reach { get; }

    /// <summary>The number of places.</summary>
    public int Size => (Reach + 1) * (_order + 1);

    /// <summary>The coefficients about the last centre, by place, and then those about the origin.</summary>
    public Row<Ball<T, R>> Here { get; }

    /// <summary>The lanes where the leading coefficient is clearly not zero at the centre.</summary>
    public R IsOrdinary
    {
        [MethodImpl(Inline)]
        get => Here[_order].IsSafeDivisor;
    }

    public int PlaceOf(int order, int power) => (_order - order + power) * (_order + 1) + order;

    [MethodImpl(Optimized)]
    public void Bind(ReadOnlySpan<Ball<T, R>> terms)
    {
        // The highest power of each order is the same about every centre.
        for (int i = 0; i < terms.Length; i++)
            Here[_placeOfTerm[i]] = Here[_placeOfTerm[i] + Size] = terms[i];
    }

    [MethodImpl(Optimized)]
    public void MoveTo(in T centre, R radius)
    {
        ref var here = ref Here[0];
        var (by, size, next) = (centre, T.Magnitude(centre) + radius, (nint)_order + 1);

        // Only a product of two doubles is not rounded before it is added.
        var perAbove = typeof(T) == typeof(R) && typeof(R) != typeof(Wide) ? radius : R.MultiplyAdd(size, T.Roundoff, radius);
        foreach (var (place, source) in _divisions)
        {
            ref Ball<T, R> own = ref Unsafe.Add(ref here, place), above = ref Unsafe.Add(ref own, next);
            ref var old = ref Unsafe.Add(ref here, source);
            own = Ball<T, R>.Rounded(
                T.MultiplyAdd(above.Value, by, old.Value),
                R.MultiplyAdd(above.Radius, size, R.MultiplyAdd(T.Magnitude(above.Value), perAbove, old.Radius)));
        }
    }

    /// <summary>A coefficient that changes, and where its value is until then.</summary>
    private readonly record struct Division(nint Place, nint Source);
}
