namespace PolySolve.Evaluation;

/// <summary>A solution's value to many digits, or its limit at a singular point.</summary>
internal static class PreciseValue
{
    public static PreciseNumber Of(PreciseSolution solution, ExactComplex x, DigitsRequest request) => request.Refine((isRetry, stage) =>
    {
        if (!isRetry && solution.ExactValue(x) is { } exact)
            return (PreciseNumber.Exact(exact, request.Digits), 0);

        // Only a value that has cancelled needs the rest of its state, to tell how large the solution is nearby.
        var integrator = new SplitIntegrator(solution.Equation);
        var (value, nearby) = solution.Equation.IsSingular(x)
            ? (solution.ValueAtSingularPoint(x) is { } own ? (own, default) : Limit(solution, integrator, x, stage))
            : WithSizeNearby(solution.StateAt(integrator, x, isRetry ? solution.Equation.Order : 1, stage), x);
        bool isSettled = request.IsDeepZero(value, nearby, 2 * x.Height) || PreciseNumber.IsTooSmall(value);
        double shortfall = isSettled ? 0 : request.Shortfall([value]);
        return (shortfall <= 0 ? request.Finish(value) : null!, shortfall);
    });

    private static (BigBall Value, Wide Nearby) WithSizeNearby(BigBall[] state, ExactComplex x) =>
        (state[0], Dense.Evaluate<Wide>(Array.ConvertAll(state, c => c.Floor), x.IsZero ? new(1) : Wide.Min(x.Modulus, new(1))));

    // No precision can show that a member of the basis takes no part, so all of them must have a limit.
    private static (BigBall Value, Wide Nearby) Limit(PreciseSolution solution, SplitIntegrator integrator, ExactComplex x, Stage stage)
    {
        var (equation, point) = (solution.Equation, ComputedPoint.At(solution.Equation.Kernel, x.Real));
        if (x.Imaginary.Sign != 0 || x == solution.Origin || equation.TheoryAt(point).Band.Origin == PointKind.IrregularSingular
            || PreciseSolutions.Basis(equation, point) is var basis
            && !basis.TrueForAll(y => y.StartsWithConstant || y.Series.Exponent.Rounded.Real > 0))
        {
            throw new ArithmeticException(
                "The argument is a singular point. A limit has digits only at a real regular one, where every solution has one.");
        }

        // The solutions are compared on the line that leads to x.
        var way = (solution.Origin ?? (x.IsZero ? ExactComplex.From(1) : x + x)) - x;
        double log2Share = Math.Min(-1, equation.DiscAt(x).Log2Radius(0.5) - way.Modulus.Log2());
        var near = x + way * Rational.Pow(2, (int)Math.Floor(log2Share));
        var multiples = PreciseConnection.Multiples([solution], basis, integrator, near, stage)[0];
        int constant = basis.FindIndex(y => y.StartsWithConstant);
        return (constant >= 0 ? multiples[constant] : default, multiples.Select(c => c.Floor).Aggregate(Wide.Max));
    }
}
