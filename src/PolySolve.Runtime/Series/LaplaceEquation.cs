namespace PolySolve;

/// <summary>The AC-Laplace transform of an equation: Σ Coefficients[k](p) Y^(k)(p) = Σ InitialValueTerms[i](p) y^(i)(0).</summary>
public sealed class LaplaceEquation<T>
    where T : INumberBase<T>
{
    internal LaplaceEquation(IEnumerable<((int Order, int Power) Term, T Coefficient)> terms)
    {
        Polynomial<T>[] Collect(Func<int, int, IEnumerable<(int Order, int Power, BigInteger Factor)>> rule)
        {
            var parts = terms.SelectMany(term =>
                rule(term.Term.Order, term.Term.Power)
                    .Select(part => (part, value: term.Coefficient * UserNumber<T>.From((Rational)part.Factor).Value)))
                .ToLookup(entry => (entry.part.Order, entry.part.Power), entry => entry.value);
            int Above(Func<(int Order, int Power), int> index) => parts.Select(group => index(group.Key) + 1).DefaultIfEmpty().Max();
            return [.. Enumerable.Range(0, Above(key => key.Order)).Select(order => new Polynomial<T>(
                Enumerable.Range(0, Above(key => key.Power))
                    .Select(power => parts[(order, power)].Aggregate(T.Zero, (sum, value) => sum + value)),
                "p"))];
        }

        (Coefficients, InitialValueTerms) = (Collect(LaplaceRule.Operator), Collect(LaplaceRule.InitialValues));
    }

    /// <summary>The polynomial in p that multiplies each derivative of the transform Y.</summary>
    public IReadOnlyList<Polynomial<T>> Coefficients { get; }

    /// <summary>
    /// The polynomial in p that multiplies each initial value. For a series whose exponent is not whole, all initial values count as 0.
    /// </summary>
    public IReadOnlyList<Polynomial<T>> InitialValueTerms { get; }

    /// <summary>Writes it as people do.</summary>
    public override string ToString()
    {
        static string Side(IReadOnlyList<Polynomial<T>> side, string function, string at) => Typesetter.Join(side
            .Select((c, order) => (c, name: function + (order <= 3 ? new string('\'', order) : $"^({order})") + at))
            .Where(term => term.c.Degree >= 0)
            .Select(term => Typesetter.Plain.Times(term.c.ToString(), term.name))
            .Reverse());
        return $"{Side(Coefficients, "Y", "")} = {Side(InitialValueTerms, "y", "(0)")}";
    }
}
