namespace PolySolve.Evaluation;

/// <summary>
/// The solution that an <c>[OdeSolution]</c> describes. Its formulas give a point, and either leading terms or relations there.
/// </summary>
internal sealed class NamedBehaviour : Behaviour
{
    // A constant is wanted to this many bits. One that is still zero or infinite at the last precision is taken to be so.
    private const int ConstantBits = 64;
    private const int MaxBits = 1536;

    // The formulas of the latest parameters, since a solution is often asked for at many x in a row.
    private Solved? _latest;

    public NamedBehaviour(SolutionKernel kernel)
        : base(kernel.Equation, ownInputs: 0)
    {
        Definition = kernel;
        var shape = kernel.Terms is not { LogPower: 0, Count: <= 2 } ? null
            : IsOneSeries ? (FormPoint = kernel.Point)!.Local.FormShape
            : kernel.Point is { IsInfinity: true, IsMirrored: false } && Kernel.FormShape is { Upper: < 2 } confluent ? confluent
            : null;
        (HasForm, HasComplexForm) = (shape is not null, kernel.IsComplex || shape?.IsComplex == true);
    }

    /// <summary>Another behaviour that stands in for this one at some inputs, as where a constant has a pole and a zero at once.</summary>
    public (Predicate<Inputs<Complex>> Applies, NamedBehaviour Behaviour)? Exception { get; init; }

    public SolutionKernel Definition { get; }

    public override IEnumerable<string> InputNames => [];

    public override bool TakesParametersAsExact => true;

    private bool IsOneSeries => Definition is { Terms: { Count: 1, Degree: 0 }, Point.Local.IsRegular: true };

    public static Ball<T, R>[] Formulas<T, R>(SolutionKernel kernel, Ball<T, R>[] parameters)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var formulas = new Ball<T, R>[kernel.FormulaCount];
        kernel.Formulas<Ball<T, R>>(parameters, formulas);
        return formulas;
    }

    public override Complex? Origin(Inputs<Complex> inputs) =>
        IsOneSeries && !Definition.Point!.IsInfinity ? Definition.Point.Centre(inputs.Select(QuadBall.Of).ParameterSpan).Centre : null;

    [MethodImpl(Optimized)]
    public override void Start<T, R>(PathIntegrator<T, R> integrator, Inputs<T> inputs, T aim, R lanes)
    {
        if (!IsOneSeries || Definition.Terms!.LogPower > 1)
        {
            base.Start(integrator, inputs, aim, lanes);
            return;
        }

        LaneBuffer real = default, imaginary = default, isReady = default;
        var solvedInLanes = T.IsComplex || Definition.IsComplex
            ? LaneConstants<ComplexOf<R, R>, R>.Solve(Definition, inputs, integrator, lanes, ref real, ref imaginary)
            : LaneConstants<R, R>.Solve(Definition, inputs, integrator, lanes, ref real, ref imaginary);
        if (!T.IsComplex && !Definition.IsComplex && R.AndNot(lanes, solvedInLanes) is var left && R.Any(left))
            solvedInLanes = R.Or(solvedInLanes, ScaledConstants<R>.Solve(Definition, inputs, integrator, left, ref real, ref imaginary));
        for (uint bits = R.MaskBits(R.AndNot(lanes, solvedInLanes)); bits != 0; bits &= bits - 1)
        {
            int lane = BitOperations.TrailingZeroCount(bits);
            var own = InLane<T, R>(inputs, lane);
            if (Exception?.Applies(own) == true
                || Solve(Array.ConvertAll(own.Parameters, ExactComplex.Of)) is not { Constants: [var constant] } solved)
                continue;

            var exponent = Definition.Terms.Exponent(solved.Formulas, 0).Centre;
            (real[lane], imaginary[lane], integrator.State.Constants[lane]) = (exponent.Real, exponent.Imaginary, constant);
            isReady[lane] = T.IsComplex || (exponent.Imaginary == 0 && constant.Significand.Imaginary == 0) ? 1 : 0;
        }

        var ready = R.Or(solvedInLanes, R.AtMost(R.From(1), R.Load(in isReady[0])));
        var logarithms = Definition.Terms.LogPower == 1 ? Logarithms.Leading : Logarithms.Refused;
        integrator.StartFromSeries(
            Definition.Point!.PrincipalInX, T.FromParts(R.Load(in real[0]), R.Load(in imaginary[0])), aim, ready, logarithms);
    }

    public override SolutionStart Analyse(PointProblem problem)
    {
        if (Exception is var (applies, other) && applies(problem.Inputs))
            return other.Analyse(problem);
        if (Solve(problem.ExactInputs.Parameters) is not { Constants: not null } solved)
            return new MissingSolution(Status.NoSuchSolution);
        if (Definition.Terms is not { } terms)
            return new Relations(problem, Definition);

        var point = Definition.Point
            ?? ComputedPoint.Near(Kernel, solved.Formulas[0].Centre, terms.IsMirrored).Resolve(problem.UncertainParameters);
        if (Definition.Point is null
            && !Lane.Any((point.Centre(problem.InputsIn<QuadComplex, Lane>().ParameterSpan) - solved.Formulas[0]).MayVanish))
            return new MissingSolution(Status.NoSuchSolution);
        if (terms.Count == 0)
            return RecessiveBehaviour.Along(problem, point, angle: 0);
        if (!IsOneSeries && problem.FormalSolutionsAt(point) is { Formal.IsIrregular: true } at)
        {
            // Of two rays that are equally near, the one above the point is taken.
            var sectors = Enumerable.Range(0, terms.Count).Select(term => Match(at.Formal, solved.Formulas, term) is >= 0 and var solution
                ? Dominance.NearestSector(at.Formal, solution, angle: 0, side: point.IsInfinity ? -1 : 1)
                : null).ToList();
            return sectors.Contains(null)
                ? new MissingSolution(Status.NoSuchSolution)
                : new RecessiveSolution(problem, at, [.. sectors.Cast<Sector>()], Definition);
        }

        return terms.Count > 1 || terms.Exponential(solved.Formulas, 0).Any(c => !Lane.Any(c.MayVanish))
            ? new MissingSolution(Status.NoSuchSolution)
            : new LocalSolution(
                problem, point.PrincipalInX, terms.Exponent(solved.Formulas, 0).Centre, terms.LogPower, terms.LogPower == 0
                    ? Refusal.Collision
                    : Refusal.None)
            {
                Constant = solved.Constants[0],
                Definition = Definition,
            };
    }

    private static Inputs<Complex> InLane<T, R>(Inputs<T> inputs, int lane)
        where T : IMeasured<T, R>
        where R : ILanes<R> => inputs.Select(input => Measured<T, R>.InLane(input, lane));

    // The place of the formal solution that starts as a term does, or −1.
    private int Match(FormalBasis formal, QuadBall[] formulas, int term)
    {
        var terms = Definition.Terms!;
        QuadBall[] named = [default, .. terms.Exponential(formulas, term)];

        // These coefficients have dimensions, so they are compared in relative terms only.
        static Complex At(QuadBall[] q, int k, int step) =>
            k % step == 0 && k / step < q.Length && !Lane.Any(q[k / step].MayVanish) ? q[k / step].Centre : 0;
        static double Apart(Complex a, Complex b) => a == b ? 0 : (a - b).Magnitude / Math.Max(a.Magnitude, b.Magnitude);
        double Miss(FormalBehaviour y) => Enumerable.Range(0, named.Length * y.Ramification + y.Exponential.Length * terms.Ramification)
            .Max(k => Apart(At(named, k, y.Ramification), At(y.Exponential, k, terms.Ramification)));
        var exponent = terms.Exponent(formulas, term).Centre;
        return formal.Behaviours.Index()
            .Where(y => y.Item.Plan.LogPower == terms.LogPower && LaneExponent.Matches(exponent, y.Item.Exponent)
                && Miss(y.Item) <= LaneExponent.Slack)
            .OrderBy(y => Miss(y.Item))
            .ThenBy(y => (y.Item.Exponent - exponent).Magnitude)
            .Select(y => y.Index)
            .FirstOrDefault(-1);
    }

    private Solved Solve(ExactComplex[] parameters)
    {
        if (_latest is { } latest && latest.Parameters.AsSpan().SequenceEqual(parameters))
            return latest;

        var solved = Solve<QuadComplex, Lane>(parameters);
        return _latest = solved.Constants is not null ? solved : RisingPrecision.Between(RisingPrecision.FirstBits, MaxBits)
            .Select(_ => Solve<BigComplex, Wide>(parameters))
            .FirstOrDefault(attempt => attempt.Constants is not null) ?? solved;
    }

    private Solved Solve<T, R>(ExactComplex[] parameters)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var formulas = Formulas(Definition, Array.ConvertAll(parameters, value => value.ToBall<T, R>()));
        var constants = Enumerable.Range(0, Definition.Terms?.Count ?? 0)
            .Select(term => Definition.Terms!.Constant(formulas, term)).ToList();
        bool isSharp = Array.TrueForAll(formulas, value => value.IsFinite)
            && constants.TrueForAll(c => !R.Any(c.MayVanish) && Lanes.AtMost(c.Radius, c.Floor * R.Create(Math.ScaleB(1, -ConstantBits))))
            && (Definition.Terms is not null || Array.TrueForAll(Relations.Solve(formulas, Kernel.Order), value => value.IsFinite));
        return new(
            parameters,
            Array.ConvertAll(formulas, value => RoundedDomain.Tidy(value.To<QuadComplex, Lane>())),
            isSharp ? constants.ConvertAll(c => Power.Of(c)) : null);
    }

    /// <summary>The formulas at some parameters, and the constants of the terms. Those are null if the formulas fix no solution.</summary>
    private sealed record Solved(ExactComplex[] Parameters, QuadBall[] Formulas, List<Power>? Constants);

    /// <summary>The start from the initial values that some linear relations fix.</summary>
    internal sealed class Relations(PointProblem problem, SolutionKernel kernel) : InitialValueStart
    {
        public override bool IsComplex => true;

        public static Ball<T, R>[] Solve<T, R>(Ball<T, R>[] formulas, int order)
            where T : IMeasured<T, R>
            where R : ILanes<R>
        {
            Ball<T, R>[] Column(int k) => [.. Enumerable.Range(0, order).Select(row => formulas[1 + row * (order + 1) + k])];
            return LinearSystem.Solve([.. Enumerable.Range(0, order).Select(Column)], Column(order)).Solution;
        }

        protected override (Ball<T, R>, Ball<T, R>[]) Values<T, R>()
        {
            var formulas = Formulas(kernel, problem.InputsIn<T, R>().Parameters);
            return (formulas[0], Solve(formulas, kernel.Equation.Order));
        }
    }
}
