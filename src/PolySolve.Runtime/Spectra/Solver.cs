namespace PolySolve.Spectra;

/// <summary>Chooses the method for a problem.</summary>
internal static class Solver
{
    /// <summary>The most states that are tracked by homotopy.</summary>
    public const int MaxPaths = 20_000;

    /// <summary>The highest degree of a condition, in the unknowns, that is solved by elimination.</summary>
    public const int MaxEliminated = 1_000;

    // Where paths merge, elimination settles the multiplicities, if there are few enough states for it.
    private const int MaxRescued = 70;

    public static Outcome Solve(Problem problem, int degree, CancellationToken cancellation)
    {
        if (problem.Kernel.Boundary is not null)
            return FactoredSolver.Solve(problem, degree, cancellation);

        Degrees.Check(degree);
        using var budget = WorkBudget.Watch(cancellation);
        cancellation.ThrowIfCancellationRequested();

        // Unless the unknowns can remove the whole highest block, its weight must vanish.
        if (problem.TopVanishes(degree) == false)
            return new([], IsComplete: true) { Constraint = (0, Multivariate.One) };

        int p = problem.Kernel.TopShift;
        bool isVanVleck = VanVleck.Fits(problem);
        if (isVanVleck && VanVleck.IsSingularToRounding(problem))
            return new([], IsComplete: false) { Continua = [RoundedDependence.Message] };
        if (isVanVleck && (p > 1 || problem.IsComplex))
        {
            var count = Integers.Binomial(degree + p, p);
            Refuse(count > MaxPaths, degree, $"There are {count} states of this degree, and the limit is {MaxPaths}.");
            if (Enumerable.Range(0, degree).All(k => !VanVleck.PivotVanishes(problem, degree, k)))
            {
                var tracked = VanVleck.Solve(problem, degree, (int)count);
                if (tracked.IsComplete || (count > MaxRescued && p > 1))
                    return tracked;
            }
        }

        return Eliminate(problem, degree, cancellation, isVanVleck);
    }

    public static Outcome Eliminate(Problem problem, int degree, CancellationToken cancellation, bool isVanVleck = false)
    {
        cancellation.ThrowIfCancellationRequested();
        var bound = Elimination.CountBound(problem, degree);
        Refuse(
            bound > MaxEliminated,
            degree,
            $"There may be {bound} states of this degree, and the limit for unknowns that enter in this way is {MaxEliminated}.");
        var outcome = new Elimination(problem, degree).Solve();
        return problem.IsRounded && !isVanVleck ? RoundedDependence.Flag(outcome, problem, degree) : outcome;
    }

    private static void Refuse(bool isTooMany, int degree, string message)
    {
        if (isTooMany)
            throw new ArgumentOutOfRangeException(nameof(degree), degree, message);
    }
}
