namespace PolySolve.Evaluation;

/// <summary>
/// The value of the polynomial that a series is to rounding, as at a rounded eigenvalue. It is the last resort, for a point that the
/// series itself cannot reach: one at or beyond a singular point, or any point of a formal series.
/// </summary>
internal sealed class RoundedPolynomial : SinglePointMethod
{
    protected override Evaluation<Complex>? Evaluate(PointProblem problem)
    {
        if (problem is not { Start: LocalSolution { PossibleDegrees: [.., int degree] } local, Path: [var x] }
            || problem.HasExactParameters)
            return null;

        bool IsThisSeries(Complex[] p) => p[0] != 0 && local.Plan.Collisions.Keys.All(k => k >= p.Length || p[k] == 0);
        if (Array.Find(
            PolynomialBasis.Of(local.Point.Local, problem.Inputs.Parameters, local.Exponent, degree), IsThisSeries) is not { } found)
            return null;

        var t = local.Point.LocalVariable(x, local.Centre);
        var coefficients = Array.ConvertAll(found, c => new QuadBall(Measured<QuadComplex, Lane>.Of(c), new(Lane.Unit * c.Magnitude)));
        QuadBall Moment(int r) =>
            Dense.Evaluate<QuadBall>([.. coefficients.Select((c, k) => c * QuadBall.From((Rational)Integers.Falling(k, r)))], t);
        QuadBall[] moments = [.. Enumerable.Range(0, Math.Max(2, problem.Kernel.Order)).Select(r => Moment(r) / coefficients[0])];

        var integrator = problem.Bind<QuadComplex, Lane>();
        integrator.BindSeries(local.Point).SetState(integrator.State, QuadBall.Of(local.Exponent), x.Value, moments, Lanes.All<Lane>());
        return integrator.State.ReadOne(problem.Request.Tolerance);
    }
}
