namespace PolySolve.Spectra;

/// <summary>
/// The exact states of a problem with a boundary: the ends' factors times a polynomial. It solves for each choice of a solution at each
/// end, and keeps the states at which that choice is the one that the boundary asks for.
/// </summary>
internal sealed class FactoredSolver
{
    // A state meets a relation if it does so to this share of the terms.
    private const double Rounding = 1e-9;

    // It has the exponent of a solution at infinity if the two agree to this share.
    private const double ExponentRounding = 1e-6;

    private readonly Problem _problem;
    private readonly BoundaryKernel _boundary;
    private readonly int _degree;
    private readonly RootField _field;

    private FactoredSolver(Problem problem, int degree) =>
        (_problem, _boundary, _degree, _field) = (problem, problem.Kernel.Boundary!, degree, new(problem));

    public static Outcome Solve(Problem problem, int degree, CancellationToken cancellation)
    {
        Degrees.Check(degree);
        using var budget = WorkBudget.Watch(cancellation);
        return new FactoredSolver(problem, degree).Solve(cancellation);
    }

    private Outcome Solve(CancellationToken cancellation)
    {
        // On the whole line one factor must serve both ends.
        bool isWholeLine = _boundary.InfinitySign(0) != 0 && _boundary.InfinitySign(1) != 0;
        var first = EndFactor.Candidates(_boundary.Ends[0], _field);
        var second = isWholeLine ? [] : EndFactor.Candidates(_boundary.Ends[1], _field);
        var choices = isWholeLine ? first.Select(y => new[] { y, y }) : first.SelectMany(y => second.Select(other => new[] { y, other }));
        var outcomes = choices.Where(choice => !IsRuledOut(choice, 0) && !IsRuledOut(choice, 1) && HasMatchingSigns(choice))
            .Select(choice => Solve(choice, isWholeLine ? choice[..1] : choice, cancellation))
            .ToList();
        return new([.. outcomes.SelectMany(outcome => outcome.States)], outcomes.TrueForAll(outcome => outcome.IsComplete))
        {
            Continua = [.. outcomes.SelectMany(outcome => outcome.Continua).Distinct()],
            Constraint = outcomes is [var only] ? only.Constraint : null,
        };
    }

    private Outcome Solve(EndFactor[] choice, EndFactor[] factors, CancellationToken cancellation)
    {
        var equation = FactoredEquation.Of(_problem.Kernel, _field, factors);
        var factored = _problem.Extended(equation, [.. _field.Values.Skip(1 + _problem.Kernel.Parameters.Count).OfType<ExactComplex>()]);
        var outcome = Solver.Eliminate(factored, _degree, cancellation);
        var states = new List<FoundState>();
        foreach (var state in outcome.States)
        {
            QuadBall[] variables = [default, .. factored.Parameters(state.Unknowns).Select(QuadBall.Of)];
            Prefactor[] prefactors = [.. factors.Select((_, end) => InNumbers(choice, end, variables))];
            if (!Meets(choice, 0, variables, prefactors, state) || !Meets(choice, 1, variables, prefactors, state))
                continue;

            var unknowns = state.Unknowns[.._problem.UnknownCount];
            states.Add(state with { Unknowns = unknowns, Factors = prefactors, Residual = factored.Residual(state) });
        }

        bool isExact = states.Count == outcome.States.Count && outcome.Constraint?.Unknown < _problem.UnknownCount;
        return outcome with { States = states, Constraint = isExact ? outcome.Constraint : null };
    }

    // Whether the given parameters alone show that the boundary asks for the other solution.
    private bool IsRuledOut(EndFactor[] choice, int end) => choice[end].Other is not null && choice[end].Decided(_field) is var (own, other)
        && IsPicked(other, own, choice, end, _field.Probes);

    // Where both ends have the same root, one of its signs must suit both. The other choice is a wave that passes through.
    private bool HasMatchingSigns(EndFactor[] choice)
    {
        if (_field.SharedRoot is not { } symbol)
            return true;

        var variables = _field.Probes;
        var root = QuadBall.Sqrt(
            ((RationalFunction)_field.Radicals.Find(radical => radical.Symbol == symbol).Square).At<QuadBall>(variables));
        return Array.Exists([root, -root], value =>
        {
            variables[symbol] = value;
            return Enumerable.Range(0, 2).All(end => IsPicked(choice[end], choice[end].Other!, choice, end, variables));
        });
    }

    private bool IsPicked(EndFactor own, EndFactor other, EndFactor[] choice, int end, QuadBall[] variables) =>
        LeadingParts.Of(_boundary.Ends[end], variables[1..(_problem.Kernel.Parameters.Count + 1)], unmirror: true) is { } term
            ? own.At(variables).IsPickedBy(term, other.At(variables))
            : own.At(variables).IsSmallerThan(other.At(variables), Direction(choice, end, variables).Phase);

    // The way from a finite end into the interval, or the sign of an infinite end.
    private Complex Direction(EndFactor[] choice, int end, QuadBall[] variables) =>
        choice[end].Centre is not { } centre ? _boundary.InfinitySign(end)
        : choice[1 - end].Centre is { } other ? (other - centre).At<QuadBall>(variables).Centre + Complex.Zero
        : _boundary.InfinitySign(1 - end);

    private Prefactor InNumbers(EndFactor[] choice, int end, QuadBall[] variables)
    {
        var factor = choice[end];
        Complex Number(RationalFunction value) => value.At<QuadBall>(variables).Centre + Complex.Zero;
        bool isMirrored = factor.Centre is not null && Direction(choice, end, variables).Real < 0;
        Complex[] exponential = [.. factor.Exponential.Select((c, k) => Number(isMirrored && k % 2 == 0 ? -c : c))];
        return factor.Centre is null
            ? new(null, false, 0, exponential)
            : new(Number(factor.Centre), isMirrored, Number(factor.Exponent), exponential);
    }

    private bool Meets(EndFactor[] choice, int end, QuadBall[] variables, Prefactor[] prefactors, FoundState state)
    {
        var factor = choice[end];
        if (_boundary.Ends[end].Terms is null)
            return !factor.Exponent.IsZero || MeetsRelation(_boundary.Ends[end], variables, prefactors, state);

        // At infinity the two solutions may share their exponential, and then the degree tells which one this is.
        var power = prefactors.Aggregate((Complex)_degree, (sum, other) => sum + other.Exponent);
        bool hasPower = factor.Centre is not null
            || (factor.Exponent.At<QuadBall>(variables).Centre + power).Magnitude <= ExponentRounding * (1 + power.Magnitude);
        return hasPower && (factor.Other is null || IsPicked(factor, factor.Other, choice, end, variables));
    }

    private bool MeetsRelation(SolutionKernel end, QuadBall[] variables, Prefactor[] prefactors, FoundState state)
    {
        var formulas = NamedBehaviour.Formulas(end, variables[1..(_problem.Kernel.Parameters.Count + 1)]);
        var (x, polynomial) = (QuadBall.Exact(formulas[0].Value), Array.ConvertAll(state.Polynomial, QuadBall.RoundedInput));
        var rate = QuadBall.RoundedInput(prefactors.Aggregate(Complex.Zero, (sum, factor) => sum + factor.Rate(x.Centre)));
        var value = Dense.Evaluate<QuadBall>(polynomial, x);
        var slope = Dense.Evaluate<QuadBall>(Dense.Derivative(polynomial), x) + rate * value;
        var miss = slope * formulas[EndFactor.PlaceOfValue] - value * formulas[EndFactor.PlaceOfSlope];
        return miss.Centre.Magnitude <= miss.Radius.Value * Rounding / ToRounding.InputError;
    }
}
