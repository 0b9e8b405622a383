namespace PolySolve.Polynomials;

/// <summary>
/// The solutions x^s · polynomial, by back substitution. Where the highest block vanishes the coefficient is free and the row
/// becomes a constraint, as do the rows below the first pivot. There are at most as many free coefficients as the order,
/// so a small elimination settles them and the work is linear in the degree.
/// </summary>
internal sealed class NullSpace<S>
    where S : IScalar<S>
{
    private readonly ZeroTest<S> _zeroTest;
    private readonly int _width;
    private readonly S[][] _weights;
    private readonly List<int> _free = [];

    // The candidates that failed, each with the constraint that it serves to clear in later ones.
    private readonly List<(Candidate Failed, int Constraint)> _echelon = [];

    /// <summary>
    /// Prepares for degrees up to the bound. With <paramref name="isTopFree"/>, the caller answers
    /// for the highest block vanishing at that degree.
    /// </summary>
    public NullSpace(Band<S> band, S exponent, int maxDegree, bool isTopFree = false, ZeroTest<S>? zeroTest = null)
    {
        (_zeroTest, _width) = (zeroTest ?? band.ZeroTest, band.Top - band.Lowest);
        _weights = new S[maxDegree + 1][];
        for (int k = 0; k <= maxDegree; k++)
        {
            WorkBudget.Charge(1);
            var s = exponent + S.From(k);
            _weights[k] = Array.ConvertAll(band.Weights(s), _zeroTest.ZeroIfNegligible);
            if ((isTopFree && k == maxDegree)
                || (_zeroTest.NeedsTerms ? !_zeroTest.TrySum(band.WeightTerms(band.Top, s), out _) : _zeroTest.IsZero(_weights[k][_width])))
                _free.Add(k);
        }
    }

    /// <summary>A basis: monic, by rising degree, each with coefficient 0 at the others' degrees.</summary>
    public List<S[]> Basis() => [.. _free.Select(TrySolve).OfType<S[]>()];

    /// <summary>What must vanish for a solution of the highest degree, with the polynomial that is then one.</summary>
    public (S[] Polynomial, List<S> Conditions) Conditions()
    {
        foreach (int degree in _free.SkipLast(1))
            TrySolve(degree);
        var top = Reduce(_free[^1]);
        return (top.Coefficients, [.. top.Constraints.Select(terms => ZeroTest<S>.Add([.. terms]))]);
    }

    private S[]? TrySolve(int degree)
    {
        var candidate = Reduce(degree);
        int pivot = -1;
        for (int i = 0; i < candidate.Constraints.Length; i++)
        {
            var terms = candidate.Constraints[i];
            bool isLeft = _zeroTest.TrySum([.. terms], out var sum);
            candidate.Constraints[i] = isLeft ? [sum] : [];
            if (isLeft && (pivot < 0 || _zeroTest.IsLarger(sum, candidate.Constraints[pivot][0])))
                pivot = i;
        }

        if (pivot < 0)
            return candidate.Coefficients;

        _echelon.Add((candidate, pivot));
        return null;
    }

    private Candidate Reduce(int degree)
    {
        var candidate = Substitute(degree);
        foreach (var (failed, constraint) in _echelon)
        {
            var factor = -ZeroTest<S>.Add([.. candidate.Constraints[constraint]]) / failed.Constraints[constraint][0];
            for (int k = 0; k < failed.Coefficients.Length; k++)
                candidate.Coefficients[k] += factor * failed.Coefficients[k];
            for (int i = 0; i < failed.Constraints.Length; i++)
                candidate.Constraints[i].AddRange(failed.Constraints[i].Select(term => factor * term));
            candidate.Constraints[constraint].Clear();
        }

        return candidate;
    }

    // The polynomial with 1 at this degree and 0 at the other free places that meets every row with a pivot.
    private Candidate Substitute(int degree)
    {
        var c = new S[degree + 1];
        var constraints = new List<S>[_free.Count + _width];
        for (int i = 0; i < constraints.Length; i++)
            constraints[i] = [];

        c[degree] = S.From(1);
        for (int k = degree - 1; k >= -_width; k--)
        {
            // The row of x^(s + k + top), less its term in c[k].
            WorkBudget.Charge(1);
            var terms = new List<S>(_width);
            for (int column = Math.Max(0, k + 1); column <= Math.Min(degree, k + _width); column++)
                terms.Add(_weights[column][_width - (column - k)] * c[column]);

            int constraint = k < 0 ? _free.Count - 1 - k : _free.IndexOf(k);
            if (constraint >= 0)
                constraints[constraint] = terms;
            if (k >= 0)
                _zeroTest.Watch(c[k] = constraint >= 0 ? S.From(0) : -ZeroTest<S>.Add([.. terms]) / _weights[k][_width]);
        }

        return new(c, constraints);
    }

    /// <summary>A polynomial, and for each constraint the terms that add up to it.</summary>
    private sealed record Candidate(S[] Coefficients, List<S>[] Constraints);
}
