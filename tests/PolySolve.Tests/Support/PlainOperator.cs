using PolySolve.CompilerServices;

namespace PolySolve.Tests.Support;

/// <summary>
/// Σ a[k, j] x^j D^k, applied by differentiating term by term. It is the tests' own arithmetic, and knows nothing of blocks.
/// </summary>
internal sealed class PlainOperator(Rational[,] a)
{
    public const int MaxOrder = 5;
    public const int MaxPower = 7;

    // One kernel with a parameter for every term serves all random operators, so that they need no compilation each.
    private static readonly Lazy<EquationKernel> General = new(() => Compiler.Kernel(
        string.Join(
            " + ",
            from k in Enumerable.Range(0, MaxOrder + 1) from j in Enumerable.Range(0, MaxPower + 1) select $"a{k}{j} x^{j} y^({k})"),
        "Degrees = []"));

    public PlainOperator()
        : this(new Rational[MaxOrder + 1, MaxPower + 1])
    {
    }

    public IEnumerable<(int Order, int Power, Rational Value)> Terms =>
        from k in Enumerable.Range(0, a.GetLength(0))
        from j in Enumerable.Range(0, a.GetLength(1))
        where a[k, j] != 0
        select (
            k,
            j,
            a[k, j]);

    public int Order => Terms.Max(term => term.Order);

    public ExactEquation Exact => General.Value.Exact([.. a.Cast<Rational>()]);

    public RealEquation Real => General.Value.With(Doubles(a.Cast<Rational>()));

    public ref Rational this[int order, int power] => ref a[order, power];

    /// <summary>Adds the block that takes x^s to scale · Π (s − root) · x^(s + shift).</summary>
    public PlainOperator WithBlock(int shift, Rational scale, params Rational[] roots)
    {
        var values = Enumerable.Range(0, roots.Length + 1)
            .Select(s => roots.Aggregate(scale, (product, root) => product * (s - root)))
            .ToList();
        for (int k = 0; k <= roots.Length; k++, values = [.. values.Zip(values.Skip(1), (low, high) => (high - low) / k)])
            a[k, k + shift] += values[0];
        return this;
    }

    /// <summary>The image of Σ c x^power ln^log x, without its zero terms.</summary>
    public Dictionary<(Rational Power, int Log), Rational> Apply(IEnumerable<(Rational Power, int Log, Rational Value)> function)
    {
        var image = new List<(Rational Power, int Log, Rational Value)>();
        var derivative = function.ToList();
        for (int k = 0; k <= Order; k++)
        {
            image.AddRange(
                from term in Terms where term.Order == k from f in derivative select (f.Power + term.Power, f.Log, f.Value * term.Value));
            derivative = [.. Collect(
                derivative.SelectMany(f => new[] { (f.Power - 1, f.Log, f.Value * f.Power), (f.Power - 1, f.Log - 1, f.Value * f.Log) }))
                .Select(pair => (pair.Key.Power, pair.Key.Log, pair.Value))];
        }

        return Collect(image);
    }

    public bool Annihilates(Polynomial<Rational> p, Rational exponent = default) =>
        Apply(p.Coefficients.Select((c, k) => (exponent + k, 0, c))).Count == 0;

    /// <summary>The dimension of the polynomial solutions up to a degree, by dense elimination on the images of the powers.</summary>
    public int Nullity(int maxDegree, Rational exponent = default)
    {
        var pivots = new List<Dictionary<(Rational Power, int Log), Rational>>();
        for (int k = 0; k <= maxDegree; k++)
        {
            var image = Apply([(exponent + k, 0, 1)]);
            foreach (var pivot in pivots)
            {
                var factor = image.GetValueOrDefault(pivot.First().Key) / pivot.First().Value;
                image = Collect(
                    [.. image.Select(e => (e.Key.Power, 0, e.Value)), .. pivot.Select(e => (e.Key.Power, 0, -factor * e.Value))]);
            }

            if (image.Count > 0)
                pivots.Add(image);
        }

        return maxDegree + 1 - pivots.Count;
    }

    public override string ToString() => string.Join(" + ", Terms.Select(term => $"({term.Value}) x^{term.Power} y^({term.Order})"));

    private static Dictionary<(Rational Power, int Log), Rational> Collect(IEnumerable<(Rational Power, int Log, Rational Value)> terms) => terms
        .GroupBy(term => (term.Power, term.Log), term => term.Value)
        .Select(group => (group.Key, Sum: group.Aggregate((x, y) => x + y)))
        .Where(entry => entry.Sum != 0)
        .ToDictionary(entry => entry.Key, entry => entry.Sum);
}
