using System.Runtime.InteropServices;
using PolySolve.Polynomials;

namespace PolySolve.Series;

/// <summary>Which solution of a basis, and where its series meets other exponents.</summary>
/// <param name="Multiplicity">That of its own exponent.</param>
/// <param name="LogPower">The power of the logarithm in its leading monomial.</param>
/// <param name="Collisions">The multiplicity of each exponent that lies a whole number above, by that number.</param>
internal sealed record SolutionPlan(int Multiplicity, int LogPower, IReadOnlyDictionary<int, int> Collisions)
{
    public int LastCollision { get; } = Collisions.Keys.DefaultIfEmpty().Max();
}

/// <summary>
/// The coefficients of y = Σ x^(s+k) Σ u[k][j] ln^j x / j!, one k at a time. On that basis d/ds shifts j, so each weight acts
/// through its Taylor series in s. With one logarithm this is van der Toorn's tandem recurrence.
/// </summary>
internal sealed class Frobenius<S>(Band<S> band, S exponent, SolutionPlan plan)
    where S : IScalar<S>
{
    private readonly Judge<S> _judge = band.Judge;
    private readonly int _width = band.Top - band.Lowest;

    // What the terms so far put on each of the coming rows, by log power. The terms stay apart, for the judge, until the last collision.
    private readonly List<List<S>[]> _rows = [];

    /// <summary>The index of the next term.</summary>
    public int Index { get; private set; }

    /// <summary>The highest power of the logarithm so far. It is final after the last collision.</summary>
    public int LogPower { get; private set; } = plan.LogPower;

    /// <summary>The next term, by log power.</summary>
    public S[] Next()
    {
        WorkBudget.Charge(1);
        int k = Index++, multiplicity = k == 0 ? plan.Multiplicity : plan.Collisions.GetValueOrDefault(k);
        var s = exponent + S.From(k);
        var weights = LogPower + multiplicity > 0 ? band.WeightSeries(s) : Array.ConvertAll(band.Weights(s), weight => new[] { weight });
        var u = k == 0
            ? [.. Enumerable.Range(0, LogPower + 1).Select(j => S.From(j == LogPower ? (long)Integers.Falling(j, j) : 0))]
            : Solve(weights[0], multiplicity);
        LogPower = u.Length - 1;
        for (int j = 0; j <= LogPower && k < plan.LastCollision; j++)
            _judge.Watch(u[j]);

        while (_rows.Count < _width)
            _rows.Add([]);
        for (int i = 1; i <= _width; i++)
            Spread(weights[i], u, i - 1);
        return u;
    }

    private S[] Solve(S[] pivot, int multiplicity)
    {
        var row = _width > 0 ? _rows[0] : [];
        if (_width > 0)
            _rows.RemoveAt(0);

        // At a collision the logarithm rises only as far as the row is really not zero.
        var sums = new S[LogPower + 1];
        int top = multiplicity > 0 ? -1 : LogPower;
        for (int j = 0; j <= LogPower; j++)
        {
            ReadOnlySpan<S> terms = j < row.Length ? CollectionsMarshal.AsSpan(row[j]) : [];
            if (multiplicity == 0)
                sums[j] = Judge<S>.Add(terms);
            else if (_judge.TrySum(terms, out sums[j]))
                top = j;
            else
                sums[j] = S.From(0);
        }

        // Σ_r pivot[r] u[j + r] = −sums[j], where pivot[r] = 0 below the multiplicity. The free u[j] there are set to 0.
        var u = new S[Math.Max(LogPower, top < 0 ? 0 : top + multiplicity) + 1];
        Array.Fill(u, S.From(0));
        for (int j = top; j >= 0; j--)
        {
            var sum = sums[j];
            for (int r = multiplicity + 1; r < pivot.Length && j + r < u.Length; r++)
                sum = S.MultiplyAdd(pivot[r], u[j + r], sum);
            u[j + multiplicity] = -sum / pivot[multiplicity];
        }

        return u;
    }

    private void Spread(S[] weight, S[] u, int ahead)
    {
        var row = _rows[ahead];
        if (row.Length < u.Length)
            _rows[ahead] = row = [.. row, .. Enumerable.Range(row.Length, u.Length - row.Length).Select(_ => new List<S>())];

        // A weight that vanishes to rounding ends a series exactly.
        for (int r = 0; r < Math.Min(weight.Length, u.Length); r++)
        {
            if (_judge.IsZero(weight[r]))
                continue;
            for (int j = 0; j + r < u.Length; j++)
                row[j].Add(weight[r] * u[j + r]);
        }
    }
}
