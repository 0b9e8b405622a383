namespace PolySolve.Series;

/// <summary>The series solutions at a point for parameters in doubles. Exponents coincide or collide when they do so to rounding.</summary>
/// <param name="local">The operator in the local variable.</param>
/// <param name="parameters">The parameters.</param>
/// <param name="balls">The same with their uncertainty, if that is not the rounding of doubles.</param>
internal sealed class RoundedExpansion(OperatorKernel local, Complex[] parameters, QuadBall[]? balls = null)
{
    public LocalTheory<QuadBall> Theory { get; } =
        new(local, balls ?? Array.ConvertAll(parameters, QuadBall.RoundedInput), RoundedDomain.Instance);

    /// <summary>The exponent that a named one stands for, with its solution's plan; null if there is none.</summary>
    public (Complex Exponent, SolutionPlan Plan)? Find(Complex named, int logPower)
    {
        var near = Theory.Exponents.FindAll(root => LaneExponent.Matches(named, root.Value.Centre) && logPower < root.Multiplicity);
        if (near.Count == 0)
            return null;

        var nearest = near.MinBy(root => (root.Value.Centre - named).Magnitude);
        return (nearest.Value.Centre, Theory.Plan(nearest, logPower));
    }

    /// <summary>The coefficients by log power and term, at least as far as the last collision, each with a bound on its error.</summary>
    public (Approximation[][] Rows, int FirstLogTerm) Coefficients(
        Complex exponent, SolutionPlan plan, int terms, bool isTransformed = false)
    {
        var work = new Work(local, exponent, plan, terms, isTransformed);
        var rows = ToRounding.Run(work, parameters, mayBeReal: exponent.Imaginary == 0 && !local.IsComplex);
        return (
            Array.ConvertAll(rows, row => Array.ConvertAll(row, c => c with { Error = c.Error + 2 * Lane.Unit * c.Value.Magnitude })),
            work.FirstLogTerm);
    }

    // With isTransformed, it gives the coefficients of the Laplace transform instead.
    private sealed class Work(OperatorKernel local, Complex exponent, SolutionPlan plan, int count, bool isTransformed) : IBranching
    {
        public bool NeedsAccuracy => false;

        public int FirstLogTerm { get; private set; }

        public S[][] Run<S>(S[] inputs, FloatingZeroTest<S> zeroTest)
            where S : IScalar<S>
        {
            var band = new Band<S>(local, inputs, zeroTest);
            var s = band.PolishExponent(exponent, plan.Multiplicity, zeroTest);
            var (recurrence, terms) = (new Frobenius<S>(band, s, plan), new List<S[]>(count));
            while (terms.Count < count || terms.Count <= plan.LastCollision)
                terms.Add(recurrence.Next());
            FirstLogTerm = SeriesTable.FirstLogTerm(terms);
            var rows = SeriesTable.Rows(terms);
            if (!isTransformed)
                return rows;

            S[] rising = [.. SeriesTable.Rising(s).Take(count)];
            foreach (var factor in rows[0].Concat(rising))
                zeroTest.Watch(factor);
            return [[.. rows[0].Zip(rising, (c, factor) => c * factor)]];
        }
    }
}
