namespace PolySolve.Spectra;

/// <summary>The solution that meets the condition at one end, normalised as its formal solution is there.</summary>
/// <param name="end">The condition.</param>
/// <param name="angle">The direction of the interval from a finite end, in its local variable.</param>
internal sealed class EndBehaviour(SolutionKernel end, double angle) : Behaviour(end.Equation, ownInputs: 0)
{
    private readonly NamedBehaviour _relation = new(end);

    public override IEnumerable<string> InputNames => [];

    public override bool TakesParametersAsExact => true;

    public override SolutionStart Analyse(PointProblem problem)
    {
        if (end.Terms is not { } terms)
            return _relation.Analyse(problem);

        var parameters = problem.InputsIn<QuadComplex, Lane>().Parameters;
        var point = end.Point
            ?? ComputedPoint.Near(Kernel, NamedBehaviour.Formulas(end, parameters)[0].Centre, terms.IsMirrored).Resolve(parameters);
        if (LeadingParts.Of(end, parameters, unmirror: false) is not { } term)
            return RecessiveBehaviour.Along(problem, point, angle);

        var at = problem.FormalSolutionsAt(point);
        var parts = at.Formal.Behaviours.ConvertAll(
            y => new LeadingParts(y.Exponent, y.Exponential.Skip(1).Select(c => c.Centre), y.Ramification));
        int picked = parts is not [var first, var second] ? -1
            : first.IsPickedBy(term, second) ? 0
            : second.IsPickedBy(term, first) ? 1
            : at.Formal.Behaviours[1].Plan.LogPower == 1 ? 0
            : -1;
        if (picked < 0)
            return new MissingSolution(Status.NoSuchSolution);
        if (at.Formal.IsIrregular)
        {
            return Dominance.NearestSector(at.Formal, picked, angle, side: point.IsInfinity ? -1 : 1) is { } sector
                ? new RecessiveSolution(problem, at, [sector], constants: null)
                : new MissingSolution(Status.NoSuchSolution);
        }

        // The series has a pole wherever the other exponent is a whole number of strides above. Dividing by Γ removes them all.
        var exponents = at.Formal.In<QuadComplex, Lane>(parameters).ConvertAll(y => y.Terms.Exponent);
        var gap = (exponents[picked] - exponents[1 - picked]) / QuadBall.From(point.Local.Stride);
        var reciprocal = QuadBall.ReciprocalGamma(gap + QuadBall.From(1));
        return Lane.Any(reciprocal.MayVanish) && gap.Real.Value is < -0.5 and > -150
            ? new MissingSolution(Status.NoSuchSolution)
            : new LocalSolution(problem, point.PrincipalInX, parts[picked][0], logPower: 0, Refusal.None)
            {
                Constant = Lane.Any(reciprocal.MayVanish) || !reciprocal.IsFinite ? Power.One : Power.Of(reciprocal),
            };
    }
}
