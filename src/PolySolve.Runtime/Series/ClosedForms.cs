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

        // c = −(ν/μ) h^(p − q − 1), where ν and μ lead the two blocks.
        int stride = band.Top - band.Lowest;
        var h = S.From(stride);
        var scale = stride == 0
            ? S.From(0)
            : -higher[^1] / theory.Indicial[^1] * S.From(Rational.Pow(stride, zeros.Count - exponents.Count));
        return [.. theory.Solutions.Select((solution, i) =>
        {
            var (s, logPower) = (solution.Exponent, solution.Plan.LogPower);
            ClosedForm<T> Make(
                ClosedFormKind kind,
                HypergeometricParameters<S>? f = null) => new(kind, convert(s), logPower, variable, terms => series(i, terms))
            {
                Upper = f?.Upper.ConvertAll(a => convert(a)) ?? [],
                Lower = f?.Lower.ConvertAll(b => convert(b)) ?? [],
                Scale = convert(scale),
                Stride = Math.Max(1, stride),
                LastTerm = kind == ClosedFormKind.Euler ? 0 : f?.LastTerm,
                Diverges = f?.Diverges ?? false,
            };

            if (stride == 0)
                return Make(ClosedFormKind.Euler);

            var parameters = HypergeometricParameters<S>.From(
                zeros.Select(zero => (s - zero) / h),
                exponents.Where((_, other) => other != i).Select(other => (s - other) / h + S.From(1)),
                (a, b) => domain.Judge.IsZero(a - b),
                value => domain.AsInteger(value) is { } whole ? (int)BigInteger.Clamp(whole, -int.MaxValue, int.MaxValue) : null);
            return logPower > 0 || parameters.Collides ? Make(ClosedFormKind.Logarithmic) : Make(ClosedFormKind.Hypergeometric, parameters);
        })];
    }
}
