namespace PolySolve.Continuation;

/// <summary>The formal solutions at one point for one set of parameters, with their sums in each precision that has been needed.</summary>
internal sealed class IrregularPoint
{
    // The search for a radius starts where the exponentials differ by this much, since a divergent series lacks the digits before.
    private const double LeastGap = 52;

    // Above this precision the series alone would take longer than a point may.
    private const int MaxBits = 3072;

    // A solution is often asked for at many x in a row. What is kept here changes no result.
    [ThreadStatic]
    private static IrregularPoint? _latest, _beforeLatest;

    private readonly ExpansionPoint _asked;
    private readonly ExactComplex[] _parameters;
    private readonly QuadBall[] _uncertain;
    private readonly Dictionary<int, object> _sums = [];

    private IrregularPoint(ExpansionPoint point, ExactComplex[] parameters, QuadBall[] uncertain)
    {
        (_asked, _parameters, _uncertain, Point) = (point, parameters, uncertain, point.Resolve(uncertain));
        Formal = new(Point.Local, uncertain);
        Band = new(Point.Local, uncertain, RoundedDomain.Instance.ZeroTest);
        Slope = Formal.Behaviours.Max(y => (y.Exponential.Length - 1.0) / y.Ramification);
        Others = Band.RootsOfLeadingCoefficient(RoundedDomain.Instance).Select(root => 1 / root.Value.Centre.Magnitude)
            .Where(double.IsFinite).DefaultIfEmpty().Max();
    }

    public ExpansionPoint Point { get; }

    public FormalBasis Formal { get; }

    public Band<QuadBall> Band { get; }

    /// <summary>The highest power of 1/t in any Q.</summary>
    public double Slope { get; }

    /// <summary>The largest X = 1/|t| of another zero of the leading coefficient.</summary>
    public double Others { get; }

    /// <summary>The log₂ X from which on the leading terms of the exponentials tell the solutions apart.</summary>
    public double Log2Scale => Enumerable.Range(0, Formal.Behaviours.Count)
        .SelectMany(i => Enumerable.Range(0, i).Select(j => Formal.Difference(i, j)))
        .Concat(Formal.Behaviours.Count == 1 ? [Formal.Behaviours[0].Exponential] : [])
        .Where(difference => difference.Length > 1)
        .Select(difference => Math.Log2(LeastGap / difference[^1].Centre.Magnitude) * Formal.Ramification / (difference.Length - 1))
        .DefaultIfEmpty()
        .Append(Math.Log2(2 * Others))
        .Max();

    /// <summary>Takes the exact parameters, and the same with the uncertainty that decides the shape of the solutions.</summary>
    public static IrregularPoint Of(ExpansionPoint point, ExactComplex[] parameters, QuadBall[] uncertain)
    {
        bool Serves(IrregularPoint? known) => known?._asked == point && known._parameters.AsSpan().SequenceEqual(parameters)
            && known._uncertain.Zip(uncertain).All(pair => pair.First.Radius.Value == pair.Second.Radius.Value);
        if (!Serves(_latest))
            (_latest, _beforeLatest) = (Serves(_beforeLatest) ? _beforeLatest : new(point, parameters, uncertain), _latest);
        return _latest!;
    }

    public Ball<T, R>[] ParametersIn<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R> => Array.ConvertAll(_parameters, value => value.ToBall<T, R>());

    /// <summary>The sums in a complex type at the present precision, or null if that has none.</summary>
    public AsymptoticBasis<T, R>? Sums<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        if (T.Bits > MaxBits)
            return null;
        if (!_sums.TryGetValue(T.Bits, out object? sums))
            _sums[T.Bits] = sums = new AsymptoticBasis<T, R>(this);
        return sums is AsymptoticBasis<T, R> { Reach: < double.PositiveInfinity } found ? found : null;
    }
}
