namespace PolySolve.Evaluation;

/// <summary>The limit of a series solution at its own expansion point. The derivative is NaN if it has none.</summary>
internal sealed class LimitAtCentre : SinglePointMethod
{
    protected override Evaluation<Complex>? Evaluate(PointProblem problem)
    {
        if (problem.Start is not LocalSolution { IsAtCentre: true, Exponent: var exponent, Plan.LogPower: var logPower } local)
            return null;

        bool isOne = exponent == 0 && logPower == 0;
        if (!isOne && exponent.Real <= 0)
            return Status.SingularPoint.WithoutValue;

        var derivative = isOne ? (local.FirstTerms.Skip(1).All(row => row[1].Value == 0) ? local.FirstTerms[0][1].Value : Complex.NaN)
            : exponent.Real > 1 ? 0
            : exponent == 1 && logPower == 0 ? 1 : Complex.NaN;
        var slope = local.Constant.Times(local.Point.IsMirrored ? -derivative : derivative, 0).Value;
        var (value, error, status) = isOne ? local.Constant.Times(1, 0) : default;
        problem.IsNotReal = !problem.Request.IsComplex && value.Imaginary != 0;
        return new(value, slope, error, status);
    }
}
