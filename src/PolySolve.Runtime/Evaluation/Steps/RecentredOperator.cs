using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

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
    private readonly int[] _divisions;
    private readonly Row<Ball<T, R>> _atOrigin;

    public RecentredOperator(EquationKernel kernel)
    {
        (_order, Reach) = (kernel.Order, Math.Max(1, kernel.TopShift + kernel.Order));
        (_atOrigin, Here) = (new((Reach + 1) * (_order + 1), Ball<T, R>.From(0)), new((Reach + 1) * (_order + 1), Ball<T, R>.From(0)));
        _placeOfTerm = Array.ConvertAll(kernel.Terms, term => PlaceOf(term.Order, term.Power));

        // Repeated synthetic division: each entry adds the centre times the next power's coefficient to its own.
        var divisions = new List<int>();
        for (int round = 0, rounds = kernel.Degrees.Max(); round < rounds; round++)
        {
            for (int power = rounds - 1; power >= round; power--)
            {
                for (int order = _order; order >= 0; order--)
                {
                    if (power < kernel.Degrees[order])
                        divisions.Add(PlaceOf(order, power));
                }
            }
        }

        _divisions = [.. divisions];
    }

    /// <summary>How many terms the recurrence reaches back.</summary>
    public int Reach { get; }

    /// <summary>The coefficients about the last centre, by place.</summary>
    public Row<Ball<T, R>> Here { get; }

    /// <summary>The lanes where the leading coefficient is clearly not zero at the centre.</summary>
    public R IsOrdinary
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => R.AtMost(R.MultiplyAdd(Here[_order].Radius, R.From(64), R.Create(T.Bits > 102 ? 0 : 1e-200)), T.Magnitude(Here[_order].Value));
    }

    public int PlaceOf(int order, int power) => (_order - order + power) * (_order + 1) + order;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bind(ReadOnlySpan<Ball<T, R>> terms)
    {
        for (int i = 0; i < terms.Length; i++)
            _atOrigin[_placeOfTerm[i]] = terms[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(T centre, R radius)
    {
        ref Ball<T, R> here = ref Here[0], origin = ref _atOrigin[0];
        for (nint i = _order, end = Here.Length; i < end; i++)
            Unsafe.Add(ref here, i) = Unsafe.Add(ref origin, i);

        var (size, next) = (T.Magnitude(centre) + radius, (nint)_order + 1);

        // Only a product of two doubles is not rounded before it is added.
        var perAbove = typeof(T) == typeof(R) && typeof(R) != typeof(Wide) ? radius : R.MultiplyAdd(size, T.Roundoff, radius);
        foreach (nint place in _divisions)
        {
            ref Ball<T, R> own = ref Unsafe.Add(ref here, place), above = ref Unsafe.Add(ref own, next);
            own = Ball<T, R>.Rounded(
                T.MultiplyAdd(above.Value, centre, own.Value),
                R.MultiplyAdd(above.Radius, size, R.MultiplyAdd(T.Magnitude(above.Value), perAbove, own.Radius)));
        }
    }
}
