namespace PolySolve.Algebra;

/// <summary>
/// The factor exp(Q) that some formal solutions at t = 0 share. With t = τ^Ramification, what is left of them is a Frobenius series in τ.
/// </summary>
/// <param name="Ramification">The power of τ that gives t.</param>
/// <param name="Exponential">The coefficient of τ^−k in Q, from k = 0.</param>
/// <param name="Operator">
/// The operator on what is left, as the coefficients of τ^Power θ^Degree with θ = τ d/dτ. Its lowest power is 0.
/// </param>
internal sealed record ExponentialPart<T>(int Ramification, T[] Exponential, Dictionary<(int Power, int Degree), T> Operator);

/// <summary>
/// Finds the exponential parts at a point. Each edge of the Newton polygon with a positive slope gives leading terms of Q. Taking such a term
/// out leaves an operator whose flatter edges give the next one, and a level edge gives series. See "Formal solutions" in docs/methods.md.
/// </summary>
internal sealed class NewtonPolygon<T>(int order, Field<T> field)
{
    /// <summary>The parts of an operator that is given by the coefficients of t^Power D^Order. All conjugates are listed.</summary>
    public List<ExponentialPart<T>> Parts(IEnumerable<(int Order, int Power, T Coefficient)> terms) =>
        [.. Expand(new(1, [field.From(0)], InTheta(terms)), slopeLimit: int.MaxValue)];

    /// <summary>The same operator in powers of t and θ, since t^k D^k = θ(θ − 1)…(θ − k + 1).</summary>
    public Dictionary<(int Power, int Degree), T> InTheta(IEnumerable<(int Order, int Power, T Coefficient)> terms)
    {
        var result = new Dictionary<(int Power, int Degree), T>();
        foreach (var term in terms)
        {
            for (int degree = term.Order == 0 ? 0 : 1; degree <= term.Order; degree++)
                Add(result, (term.Power - term.Order, degree), Times(term.Coefficient, Integers.StirlingFirst(term.Order, degree)));
        }

        return result;
    }

    private IEnumerable<ExponentialPart<T>> Expand(ExponentialPart<T> part, int slopeLimit)
    {
        var valuations = Enumerable.Range(0, order + 1).Select(degree => Valuation(part.Operator, degree)).ToArray();
        int lowest = valuations.Min() ?? 0;
        List<int> corners = [Array.LastIndexOf(valuations, lowest)];
        Rational Slope(int from, int to) => new(valuations[to]!.Value - valuations[from]!.Value, to - from);
        while (corners.Last() is var from
            && Enumerable.Range(from + 1, order - from).Where(to => valuations[to] is not null).ToList() is [_, ..] later)
            corners.Add(later.OrderBy(to => Slope(from, to)).ThenByDescending(to => to).First());

        // The terms on or below the polygon that count as zero are dropped. Those above it decide nothing, and stay as they are.
        Rational Height(int degree) => corners.FindIndex(corner => corner >= degree) is > 0 and var i
            ? valuations[corners[i]]!.Value - Slope(corners[i - 1], corners[i]) * (corners[i] - degree)
            : lowest;
        part = part with
        {
            Operator = part.Operator.Where(term => term.Key.Power >= valuations[term.Key.Degree] || term.Key.Power > Height(term.Key.Degree))
                .ToDictionary(term => (term.Key.Power - lowest, term.Key.Degree), term => term.Value),
        };
        if (corners[0] > 0)
            yield return part;

        for (int i = 1; i < corners.Count && Slope(corners[i - 1], corners[i]) < slopeLimit; i++)
        {
            foreach (var found in ExpandEdge(
                part, corners[i - 1], corners[i], valuations[corners[i - 1]]!.Value - lowest, Slope(corners[i - 1], corners[i])))
                yield return found;
        }
    }

    // On an edge of slope p, θy/y starts with λ τ^−p, where λ is a root of the polynomial of the terms on the edge.
    private IEnumerable<ExponentialPart<T>> ExpandEdge(ExponentialPart<T> part, int first, int last, int firstPower, Rational slope)
    {
        var (p, q) = ((int)slope.Numerator, (int)slope.Denominator);
        var ramified = part.Operator.ToDictionary(
            term => (Power: term.Key.Power * q, term.Key.Degree), term => Times(term.Value, BigInteger.Pow(q, order - term.Key.Degree)));
        int PowerOnEdge(int degree) => firstPower * q + (degree - first) * p;
        var edge = Enumerable.Range(first, last - first + 1)
            .Select(degree => ramified.TryGetValue((PowerOnEdge(degree), degree), out var c) ? c : field.From(0));
        foreach (var (root, multiplicity) in field.Roots([.. edge]))
        {
            var rest = Gauge(ramified, root, p);
            for (int degree = 0; degree < multiplicity; degree++)
                rest.Remove((PowerOnEdge(degree), degree));

            var exponential = Enumerable.Range(0, Math.Max(p, (part.Exponential.Length - 1) * q) + 1).Select(k =>
                k == p ? field.Divide(root, field.From(-p)) : k % q == 0 && k / q < part.Exponential.Length
                    ? part.Exponential[k / q]
                    : field.From(0));
            foreach (var found in Expand(new(part.Ramification * q, [.. exponential], rest), slopeLimit: p))
                yield return found;
        }
    }

    // Puts θ + λ τ^−p for θ.
    private Dictionary<(int Power, int Degree), T> Gauge(Dictionary<(int Power, int Degree), T> source, T root, int p)
    {
        Dictionary<(int Power, int Degree), T> result = [], power = new() { [(0, 0)] = field.From(1) };
        for (int degree = 0; degree <= order; degree++)
        {
            var next = new Dictionary<(int Power, int Degree), T>();
            foreach (var factor in power)
            {
                WorkBudget.Charge(source.Count);
                foreach (var term in source.Where(term => term.Key.Degree == degree))
                    Add(result, (term.Key.Power + factor.Key.Power, factor.Key.Degree), field.Multiply(term.Value, factor.Value));

                // θ τ^m = τ^m (θ + m).
                Add(next, (factor.Key.Power, factor.Key.Degree + 1), factor.Value);
                Add(next, (factor.Key.Power - p, factor.Key.Degree), field.Multiply(factor.Value, root));
                if (factor.Key.Power != 0)
                    Add(next, factor.Key, Times(factor.Value, factor.Key.Power));
            }

            power = next;
        }

        return result;
    }

    private int? Valuation(Dictionary<(int Power, int Degree), T> source, int degree) => source
        .Where(term => term.Key.Degree == degree)
        .OrderBy(term => term.Key.Power)
        .Where(term => !field.IsZero(term.Value))
        .Select(term => (int?)term.Key.Power)
        .FirstOrDefault();

    private T Times(T value, BigInteger factor) => factor.IsOne ? value : field.Multiply(value, field.From(factor));

    private void Add(Dictionary<(int Power, int Degree), T> sum, (int, int) place, T value) =>
        sum[place] = sum.TryGetValue(place, out var earlier) ? field.Add(earlier, value) : value;
}
