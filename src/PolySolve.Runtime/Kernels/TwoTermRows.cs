namespace PolySolve.CompilerServices;

/// <summary>
/// For generated code only: the two-term sums of some points, while they last. Each quantity has a row, with an entry for each point.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly unsafe struct TwoTermRows<R>
    where R : ILanes<R>
{
    // One rise times seven falls stays in range from this size of x^stride on.
    private const double SmallestPower = 1e-140;

    private readonly double* _rows;

    [MethodImpl(Inline)]
    internal TwoTermRows(double* rows) => _rows = rows;

    /// <summary>The points in a vector.</summary>
    public static int Lanes => R.Count;

    /// <summary>The most points in the rows: few enough to stay in the first-level cache.</summary>
    internal static int Capacity
    {
        [MethodImpl(Inline)]
        get => R.Count == 1 ? 1 : 256;
    }

    /// <summary>The length of a row, which has room for a vector of padding.</summary>
    internal static int Length
    {
        [MethodImpl(Inline)]
        get => Capacity + R.Count;
    }

    /// <summary>1 or −1.</summary>
    [MethodImpl(Inline)]
    public static R Sign(R value) => R.Select(R.AtMost(R.From(0), value), R.From(1), R.From(-1));

    /// <summary>
    /// Starts the sums in the lanes that suit the kernel: the exponent is 0, nothing is near the ends of the range, and no margin
    /// is negative. A NaN that the other arguments hide reaches the sum through the weights.
    /// </summary>
    /// <param name="point">The first point of the vector.</param>
    /// <param name="exponent">The solution's exponent.</param>
    /// <param name="power">x^stride.</param>
    /// <param name="least">The least of the coefficients that must not vanish, each times its block's sign.</param>
    /// <param name="most">The largest size among the coefficients' terms and what they are made of.</param>
    /// <param name="margin">The least of the other quantities that must not be negative.</param>
    [MethodImpl(Inline)]
    public void Start(nint point, R exponent, R power, R least, R most, R margin)
    {
        margin = R.Min(margin, R.Min(R.Create(TwoTermRule.Range) - most, least - R.Create(1 / TwoTermRule.Range)));
        margin = R.Min(margin, R.Magnitude(power) - R.Create(SmallestPower));
        Store(TwoTermRow.Term, point, R.Select(R.AtMost(R.Magnitude(exponent), R.Min(margin, R.From(0))), R.From(1), R.Create(double.NaN)));
    }

    /// <summary>Keeps a coefficient of the weights.</summary>
    [MethodImpl(Inline)]
    public void SetWeight(int index, nint point, R value) => Store(TwoTermRow.Weights + index, point, value);

    /// <summary>The lanes that <see cref="Start"/> has accepted.</summary>
    [MethodImpl(Inline)]
    internal R Suits(nint point) => R.AtMost(R.From(1), Load(TwoTermRow.Term, point));

    /// <summary>The lanes whose sum meets a tolerance.</summary>
    [MethodImpl(Inline)]
    internal R Meets(nint point, double tolerance) =>
        R.Less(Load(TwoTermRow.FinalError, point), R.Create(tolerance) * R.Magnitude(Load(TwoTermRow.FinalValue, point)));

    [MethodImpl(Inline)]
    internal double* Address(TwoTermRow row, nint point) => _rows + point + (nint)row * Length;

    [MethodImpl(Inline)]
    internal R Load(TwoTermRow row, nint point) => Unsafe.ReadUnaligned<R>(Address(row, point));

    [MethodImpl(Inline)]
    internal void Store(TwoTermRow row, nint point, R value) => Unsafe.WriteUnaligned(Address(row, point), value);
}
