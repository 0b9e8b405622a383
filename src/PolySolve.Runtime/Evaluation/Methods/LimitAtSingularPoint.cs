namespace PolySolve.Evaluation;

/// <summary>
/// The limit at a regular singular point, as Gauss's sum at 1. The solution is written in the series basis there. Its limit is finite if no
/// member that grows or oscillates takes part, and is then the multiple of the one that starts with 1.
/// </summary>
internal sealed class LimitAtSingularPoint : SinglePointMethod
{
    protected override Evaluation<Complex>? Evaluate(PointProblem problem)
    {
        if (!problem.Way.EndsAtSingularPoint)
            return null;

        if (!IsExactlyThere(problem))
            return Status.PrecisionLimit.WithoutValue;

        var x = problem.Inputs.X;
        var point = ComputedPoint.Near(problem.Kernel, x).Resolve(problem.UncertainParameters);
        var expansion = new RoundedExpansion(point.Local, problem.Inputs.Parameters, problem.UncertainParameters);
        if (expansion.Theory.Band.Origin == PointKind.IrregularSingular
            || problem.At(MatchingPoint(problem)) is not { Status: Status.Success } near)
            return null;

        var members = expansion.Theory.Solutions.Select(y => (Exponent: y.Exponent.Centre, y.Plan.LogPower)).ToList();
        int one = members.IndexOf((0, 0)), linear = members.IndexOf((1, 0));
        var unbounded = members.Index().Where(y => y.Index != one && y.Item.Exponent.Real <= 0).Select(y => y.Index).ToList();
        bool IsUnbounded(Multiple[] row) => unbounded.Exists(j => !row[j].MayVanish);
        bool IsSettled(Multiple[] row) => unbounded.TrueForAll(j => row[j].IsZero)
            && (one < 0 || row[one].IsZero || row[one].Log2Error <= row[one].Log2Size + Math.Log2(problem.Request.Tolerance));
        var basis = members.ConvertAll(y => near.Beside(point, y.Exponent, y.LogPower));
        var (rows, status) = Connection.Of([near], basis, row => IsUnbounded(row) || IsSettled(row));
        if (status != Status.Success || IsUnbounded(rows![0]))
            return status == Status.Success ? null : status.WithoutValue;

        // The derivative has a limit too if every member that takes part starts with 1, t or a higher power, and has no t ln t.
        Estimate<Complex> Part(int j) => j < 0 || rows[0][j].IsZero ? default : rows[0][j].ToEstimate();
        var first = one < 0 ? null : ((LocalSolution)basis[one].Start!).FirstTerms;
        bool isSmooth = first?.Skip(1).All(row => row[1].Value == 0) != false
            && members.Index().All(y => y.Index == one || y.Index == linear || y.Item.Exponent.Real > 1 || rows[0][y.Index].IsZero);
        var (value, error, range) = Part(one);
        problem.IsNotReal = !problem.Request.IsComplex && Math.Abs(value.Imaginary) > error;
        return new(value, isSmooth ? value * (first?[0][1].Value ?? 0) + Part(linear).Value : Complex.NaN, error, range);
    }

    // The path was planned in double-double, which may have missed how far x is from the singular point.
    private static bool IsExactlyThere(PointProblem problem)
    {
        using var precision = BigFloat.Use(DeepZero.Bits);
        var inputs = problem.InputsIn<BigComplex, Wide>();
        var leading = new BandPart.Coefficient(problem.Kernel, problem.Kernel.Order)
            .From(problem.Kernel.Coefficients(inputs.ParameterSpan), default(BigBall));
        return Wide.Any(Dense.Evaluate<BigBall>(leading, inputs.X).MayVanish);
    }

    // A point on the last leg of the path, half as far from x as the leg's start or any other singular point.
    private static Complex MatchingPoint(PointProblem problem)
    {
        var x = problem.Inputs.X;
        var from = problem.Path.Length > 1 ? problem.Path[^2].Centre : problem.Start!.Origin?.Centre ?? (x == 0 ? 1 : 2 * x);
        double room = problem.Way.Zeros.Select(zero => (zero - x).Magnitude).Order().Skip(1).Append((from - x).Magnitude).Min();
        return x + (from - x) * Math.ScaleB(1, Math.ILogB(room / (from - x).Magnitude) - 1);
    }
}
