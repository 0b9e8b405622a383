namespace PolySolve.Series;

/// <summary>The formal basis at a point with some terms of each series, as users get it.</summary>
internal static class FormalSolutions
{
    private const int MaxBits = 1536;

    public static List<FormalSolution<Rational>> Exact(OperatorKernel local, Rational[] parameters, int terms, LocalVariable variable)
    {
        var solutions = new List<FormalSolution<Rational>>();
        new Band<Rational>(local, parameters, ExactZeroTest.Instance).Checked();
        foreach (var part in FormalBasis.Parts(local, parameters, new DomainField<Rational>(ExactDomain.Instance)))
        {
            var (rest, coefficients) = ComputedOperator.Of(part);
            var theory = new LocalTheory<Rational>(rest, coefficients, ExactDomain.Instance);
            ExactDomain.Instance.AllRoots([.. theory.Indicial.Select((c, k) => c * Rational.Pow(part.Ramification, k))]);
            foreach (var (exponent, plan) in theory.Solutions)
            {
                var rows = InLogarithmsOfT(ExactSeries.Of(theory.Band, exponent, plan, terms).Rows, part.Ramification, plan);
                solutions.Add(
                    new(part.Ramification, part.Exponential, new(exponent, plan.LogPower, terms, true, variable, rows, null), variable));
            }
        }

        return solutions;
    }

    /// <summary>The solutions in doubles. The precision rises until each coefficient has all its digits, or is clearly zero.</summary>
    public static List<FormalSolution<Complex>> Rounded(OperatorKernel local, Complex[] parameters, int terms, LocalVariable variable)
    {
        static bool IsSettled(BigBall c) => Wide.Any(c.MayVanish) ? c.Radius <= new Wide(double.Epsilon) : c.Radius <= c.Floor * Lane.Unit;
        static Complex Round(BigBall c) =>
            Measured<BigComplex, Wide>.ToComplex(Measured<BigComplex, Wide>.Clean(c.Value, c.Radius)) + Complex.Zero;
        static double Error(BigBall c) => (double)(c.Radius * 3 + c.Ceiling * Lane.Unit);
        var basis = new FormalBasis(local, Array.ConvertAll(parameters, QuadBall.RoundedInput));
        var found = new List<(FormalSeries<BigComplex, Wide> Series, BigBall[][] Rows)>();
        foreach (int _ in RisingPrecision.Between(RisingPrecision.FirstBits, MaxBits))
        {
            found = basis.In(Array.ConvertAll(parameters, BigBall.Of)).ConvertAll(y => (y, InLogarithmsOfT(
                SeriesTable.Rows<BigBall>(
                    [.. Enumerable.Range(0, Math.Max(terms, y.Terms.Plan.LastCollision + 1)).Select(k => y.Terms[k])]),
                y.Part.Ramification,
                y.Terms.Plan)));
            if (found.TrueForAll(y => y.Rows.SelectMany(row => row).All(IsSettled)))
                break;
        }

        return found.ConvertAll(y =>
        {
            // A logarithm whose coefficients all vanish is none.
            var rows = y.Rows[..(Array.FindLastIndex(y.Rows, row => row.Any(c => !Wide.Any(c.MayVanish))) + 1)];
            var (values, errors) =
                (Array.ConvertAll(rows, row => Array.ConvertAll(row, Round)), Array.ConvertAll(rows, row => Array.ConvertAll(row, Error)));
            var series = new SeriesSolution<Complex>(
                Round(y.Series.Terms.Exponent), y.Series.Terms.Plan.LogPower, terms, true, variable, values, errors);
            return new FormalSolution<Complex>(y.Series.Part.Ramification, y.Series.Part.Exponential.Select(Round), series, variable);
        });
    }

    // ln τ = ln t / r, and the leading monomial keeps the coefficient 1.
    private static S[][] InLogarithmsOfT<S>(S[][] rows, int ramification, SolutionPlan plan)
        where S : IScalar<S> => ramification == 1 || rows.Length == 1 ? rows
        : [.. rows.Select((row, j) => Array.ConvertAll(row, c => c * S.From(Rational.Pow(ramification, plan.LogPower - j))))];
}
