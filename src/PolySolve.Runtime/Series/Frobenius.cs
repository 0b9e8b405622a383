namespace PolySolve.Series;

/// <summary>Which solution of a basis, and where its series meets other exponents.</summary>
/// <param name="Multiplicity">That of its own exponent.</param>
/// <param name="LogPower">The power of the logarithm in its leading monomial.</param>
/// <param name="Collisions">The multiplicity of each exponent that lies a whole number above, by that number.</param>
internal sealed record SolutionPlan(int Multiplicity, int LogPower, IReadOnlyDictionary<int, int> Collisions)
{
    /// <summary>That of a simple exponent that meets no other.</summary>
    public static readonly SolutionPlan Simple = new(1, 0, new Dictionary<int, int>());

    public int LastCollision { get; } = Collisions.Keys.DefaultIfEmpty().Max();
}

/// <summary>
/// The terms of one series solution, one at a time. Where exponents collide, the zero test decides whether a logarithm appears.
/// </summary>
internal sealed class Frobenius<S>(Band<S> band, S exponent, SolutionPlan plan)
    where S : IScalar<S>
{
    private readonly ZeroTest<S> _zeroTest = band.ZeroTest;
    private readonly int _blocks = band.Top - band.Lowest + 1;
    private readonly FrobeniusRecurrence<S, S> _recurrence = new(band.Top - band.Lowest);
    private readonly List<S> _products = [];

    // The highest power of the logarithm so far. It is final after the last collision.
    private int _logPower = plan.LogPower;

    // For each log power, whether the earlier terms cancel in the row of the latest collision.
    private bool[] _isCancelled = [];

    /// <summary>The next term, by log power.</summary>
    public S[] Next()
    {
        WorkBudget.Charge(1);
        int k = _recurrence.Index + 1, multiplicity = k == 0 ? plan.Multiplicity : plan.Collisions.GetValueOrDefault(k);
        var s = exponent + S.From(k);
        var weights = _logPower + multiplicity > 0 ? band.WeightSeries(s) : band.Weights(s);
        _recurrence.Advance(weights, []);
        if (k > 0 && multiplicity > 0)
            _logPower = LogPowerAfterCollision(multiplicity);

        // Each solution has 1 on its own leading monomial, and 0 on those of the others.
        var u = _recurrence.Term = new S[_logPower + 1];
        for (int j = _logPower; j >= 0; j--)
        {
            u[j] = k == 0 ? S.From(j == _logPower ? (long)Integers.Factorial(j) : 0)
                : j < multiplicity ? S.From(0)
                : -RowSum(j - multiplicity, multiplicity) / _recurrence.Pivot(multiplicity);
            if (k < plan.LastCollision)
                _zeroTest.Watch(u[j]);
        }

        // A weight that vanishes to rounding ends a series exactly.
        for (int coefficients = weights.Length / _blocks, i = coefficients; i < weights.Length; i++)
            weights[i] = i % coefficients < u.Length ? _zeroTest.ZeroIfNegligible(weights[i]) : weights[i];
        return u;
    }

    // The logarithm rises only as far as the rows of the earlier terms are really not zero.
    private int LogPowerAfterCollision(int multiplicity)
    {
        _isCancelled = [.. Enumerable.Range(0, _logPower + 1).Select(j => !_zeroTest.TrySum(Products(j, multiplicity), out _))];
        return Array.LastIndexOf(_isCancelled, false) is >= 0 and var top ? Math.Max(_logPower, top + multiplicity) : _logPower;
    }

    private S RowSum(int logPower, int multiplicity) =>
        ZeroTest<S>.Add(Products(logPower, multiplicity, skipsEarlier: multiplicity > 0 && _isCancelled[logPower]));

    private ReadOnlySpan<S> Products(int logPower, int multiplicity, bool skipsEarlier = false)
    {
        _products.Clear();
        for (var row = _recurrence.Row(logPower, multiplicity); row.MoveNext();)
        {
            if (!skipsEarlier || row.Back == 0)
                _products.Add(row.Weight * row.Term);
        }

        return CollectionsMarshal.AsSpan(_products);
    }
}
