namespace PolySolve.Evaluation;

/// <summary>
/// The sum of a series that terminates when the inputs are taken as exact. It needs no path, so it has values at and beyond the
/// singular points. See "Polynomials and zeros" in docs/methods.md.
/// </summary>
internal sealed class ExactPolynomial : SinglePointMethod
{
    // Up to this degree a zero is proved in fractions.
    private const int MaxDegreeOfProof = 1000;

    protected override Evaluation<Complex>? Evaluate(PointProblem problem)
    {
        // A power or a logarithm beside the polynomial still has its branches, which only continuation can follow round corners.
        if (problem.Start is not LocalSolution { IsAtCentre: false } local
            || (problem.Path.Length > 1 && (local.Exponent != 0 || local.HasLogarithm)))
            return null;

        foreach (int degree in local.PossibleDegrees.Where(degree => EndsAt(problem, local, degree)))
        {
            var result = problem.InRisingPrecision(new Sum(local, degree));
            return result.Value == 0 && VanishesAtX(problem, local, degree) ? result with { Error = 0, Status = Status.Success } : result;
        }

        return null;
    }

    // Double-double refutes nearly every series that does not end. The others are tested to the depth at which a number counts as zero.
    private static bool EndsAt(PointProblem problem, LocalSolution local, int degree) =>
        local.SeriesIn(problem.Bind<QuadComplex, Lane>()).Terms.EndsAt(degree)
        ?? RisingPrecision.Between(DeepZero.Bits + RisingPrecision.FirstBits, WorkLimits.MaxBits)
            .Select(_ => local.SeriesIn(problem.Bind<BigComplex, Wide>()).Terms.EndsAt(degree))
            .FirstOrDefault(verdict => verdict is not null) ?? false;

    // No precision can prove that x is exactly a zero, but fractions can.
    private static bool VanishesAtX(PointProblem problem, LocalSolution local, int degree)
    {
        if (problem.RationalParameters is not { } parameters || problem.Inputs.X.Imaginary != 0 || local.Exponent.Imaginary != 0
            || !local.Point.IsGenerated || degree > MaxDegreeOfProof || local.HasRoundedGap || local.HasLogarithm)
            return false;

        var (band, exponent) = (new Band<Rational>(local.Point.Local, parameters, ExactZeroTest.Instance), (Rational)local.Exponent.Real);
        if (band.Lowest != local.Band.Lowest || band.Weights(exponent)[0].Sign != 0)
            return false;

        var terms = ExactSeries.Of(band, exponent, local.Plan, degree + 1 + band.Top - band.Lowest).Rows[0];
        var t = local.Point.LocalVariable(problem.ExactInputs.X.Real, local.Point.Centre<Rational>(parameters));
        return terms.Skip(degree + 1).All(term => term.Sign == 0) && Dense.Evaluate<Rational>(terms, t).Sign == 0;
    }

    private sealed class Sum(LocalSolution local, int degree) : IValueComputation
    {
        public bool Run<T, R>(PathIntegrator<T, R> integrator, T x)
            where T : IMeasured<T, R>
            where R : ILanes<R>
        {
            local.SeriesIn(integrator).SumPolynomial(x, degree);
            return true;
        }
    }
}
