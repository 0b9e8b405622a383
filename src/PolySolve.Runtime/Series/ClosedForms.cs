namespace PolySolve.Series;

/// <summary>Reads the closed forms off the roots of one block or two.</summary>
internal static class ClosedForms
{
    /// <summary>The closed forms in the order of the series basis, or none for more than two blocks.</summary>
    /// <remarks><paramref name="convert"/> throws for a number that the public type cannot hold.</remarks>
    public static List<ClosedForm<T>> Of<S, T>(
        LocalTheory<S> theory, Func<S, T> convert, LocalVariable variable, Func<int, int, SeriesSolution<T>> series)
        where S : IScalar<S>
        where T : INumberBase<T>
    {
        var (band, domain) = (theory.Band, theory.Domain);
        if (band.Shifts.Length > 2)
            return [];

        static List<S> Repeated(List<(S Value, int Multiplicity)> roots) =>
            [.. roots.SelectMany(root => Enumerable.Repeat(root.Value, root.Multiplicity))];
        var higher = band.WeightPolynomial(band.Top);
        var (exponents, zeros) = (Repeated(theory.Exponents), Repeated(band.RootsOfWeight(band.Top, domain)));
        if (!theory.HoldsAllExponents || (exponents.Count > 0 && zeros.Count < higher.Length - 1))
            throw new ArithmeticException(
                "The closed form has irrational parameters, which Rational cannot hold. Use With for double, or In<Complex>.");

        int stride = band.Top - band.Lowest;
        var field = new DomainField<S>(domain);
        return [.. theory.Solutions.Select((solution, place) =>
        {
            var f = stride == 0
                ? null
                : HypergeometricParameters<S>.Of(place, exponents, zeros, stride, higher[^1] / theory.Indicial[^1], field);
            var kind = f is null ? ClosedFormKind.Euler
                : solution.Plan.LogPower > 0 || f.Collides ? ClosedFormKind.Logarithmic
                : ClosedFormKind.Hypergeometric;
            var shown = kind == ClosedFormKind.Hypergeometric ? f : null;
            return new ClosedForm<T>(kind, convert(solution.Exponent), solution.Plan.LogPower, variable, terms => series(place, terms))
            {
                Upper = shown?.Upper.ConvertAll(a => convert(a)) ?? [],
                Lower = shown?.Lower.ConvertAll(b => convert(b)) ?? [],
                Scale = f is null ? T.Zero : convert(f.Scale),
                Stride = Math.Max(1, stride),
                LastTerm = f is null ? 0 : shown?.LastTerm,
                Diverges = shown?.Diverges ?? false,
            };
        })];
    }
}
