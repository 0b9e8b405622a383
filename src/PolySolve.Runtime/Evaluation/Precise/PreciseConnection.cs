namespace PolySolve.Evaluation;

/// <summary>Connections and monodromy to many digits. The digits of an entry count from the largest of its row.</summary>
internal static class PreciseConnection
{
    // The loop is a square, whose corners are short numbers.
    private static readonly ExactComplex[] Turns = [new(0, 1), new(-1), new(0, -1), new(1)];

    /// <summary>The multiples of the basis that add up to each solution, compared at x.</summary>
    public static PreciseNumber[][] Of(
        IReadOnlyList<PreciseSolution> solutions, IReadOnlyList<PreciseSolution> basis, ExactComplex x, DigitsRequest request) =>
        Rows(request, stage => Multiples(solutions, basis, new(basis[0].Equation), x, stage));

    /// <summary>The same in the present precision.</summary>
    public static BigBall[][] Multiples(
        IReadOnlyList<PreciseSolution> solutions, IReadOnlyList<PreciseSolution> basis, SplitIntegrator integrator, ExactComplex x,
        Stage stage)
    {
        var states = basis.Concat(solutions)
            .Select((y, i) => y.StateAt(integrator, x, basis.Count, stage.Part(i, basis.Count + solutions.Count))).ToList();
        return [.. states.Skip(basis.Count).Select(state => LinearSystem.Solve(states[..basis.Count], state).Solution)];
    }

    /// <summary>
    /// Row i holds series solution i, after a loop round the singular point nearest to some point, in the basis before it.
    /// </summary>
    public static PreciseNumber[][] Monodromy(ExactOperator equation, ExpansionPoint point, Complex around, DigitsRequest request)
    {
        if (!Complex.IsFinite(around))
            throw new ArgumentOutOfRangeException(nameof(around), around, "Name a finite point.");

        var basis = PreciseSolutions.Basis(equation, point);
        var (entry, loop) = Loop(equation, basis[0].Origin, around);
        return Rows(request, stage =>
        {
            // The loop starts from a short point beside its entry.
            var integrator = new SplitIntegrator(equation);
            var start = entry.RoundedTo((loop[0] - entry).Modulus.Exponent - 5);
            var before = basis.Select(
                (y, i) => y.StateAt(integrator, entry, basis.Count, stage.Between(0, 0.25).Part(i, basis.Count), [start])).ToList();
            var steps = integrator.Steps(start, [.. loop, start]);
            return [.. before.Select(state =>
                LinearSystem.Solve(before, integrator.Carry(state, start, steps, stage.Between(0.25, 1))).Solution)];
        });
    }

    private static PreciseNumber[][] Rows(DigitsRequest request, Func<Stage, BigBall[][]> compute) => request.Refine((_, stage) =>
    {
        var rows = compute(stage);
        double shortfall = rows.Max(request.Shortfall);
        return (shortfall <= 0 ? Array.ConvertAll(rows, row => Array.ConvertAll(row, request.Finish)) : [], shortfall);
    });

    // A point on the way from the origin to the singular point, and the corners that lead from there once round it.
    private static (ExactComplex Entry, ExactComplex[] Corners) Loop(ExactOperator equation, ExactComplex? origin, Complex around)
    {
        using var precision = BigFloat.Use(2 * DeepZero.Bits);
        var singular = equation.SingularPoints is [_, ..] found
            ? found.OrderBy(zero => zero.Rounded.Real).ThenBy(zero => zero.Rounded.Imaginary)
                .MinBy(zero => (zero.Rounded - around).Magnitude)
            : throw Evaluation.Monodromy.NoSingularPoint();
        var centre = singular.AsRational is { } rational ? new(rational) : ExactComplex.CentreOf(singular.Ball);
        var start = origin ?? (centre.IsZero ? ExactComplex.From(1) : centre + centre);

        // The loop is at most half as wide as the way to any other zero of the leading coefficient, or to the start.
        var back = start == centre ? ExactComplex.From(1) : start - centre;
        var room = equation.Zeros.Where(zero => zero.Generator != singular.Generator || zero[0] != singular[0])
            .Select(zero => (zero.Ball - singular.Ball).Floor)
            .Aggregate(back.Modulus, Wide.Min);
        var radius = back * Rational.Pow(2, checked((int)(room / back.Modulus).Exponent - 1));

        // Off the real axis the line is known only to rounding. It leans to the right, so that any other zero on it stays on the left.
        var lean = centre.Imaginary.Sign == 0 || origin is null ? default : radius * new ExactComplex(0, Rational.Pow(2, -DeepZero.Bits));
        return (centre + radius + lean, Array.ConvertAll(Turns, turn => (centre + radius * turn).RoundedTo(radius.Modulus.Exponent - 8)));
    }
}
