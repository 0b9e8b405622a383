using PolySolve.Evaluation;
using PolySolve.Numbers;

namespace PolySolve.Cli.Sweeps;

/// <summary>Some points that are ready to be evaluated.</summary>
/// <param name="Plan">The points in doubles.</param>
/// <param name="Inputs">All their inputs but an exponent, as typed.</param>
/// <param name="HasComplexExponent">Tells the rows whose exponent real arithmetic cannot hold.</param>
internal sealed record Chunk(EvaluationPlan Plan, List<TypedInput> Inputs, Predicate<int>? HasComplexExponent = null);

/// <summary>
/// Gives the values for the numbers as typed. All rows are evaluated in doubles. Those that rounding may have spoilt are corrected,
/// and the few that this does not mend are evaluated again from fractions. No row's result depends on another's.
/// </summary>
internal sealed class TypedEvaluator(int size, bool isComplex, SolutionChoice choice, bool hasDerivative, bool mayBeNearPole)
{
    public ValueBuffer Results { get; } = new(size, isComplex);

    private RoundingScreen Screen => field ??= new(size, isComplex, hasDerivative, mayBeNearPole);

    public void Evaluate(Chunk chunk, SweepOptions options)
    {
        Results.Fill(chunk.Plan, options);
        for (int row = 0; chunk.HasComplexExponent is not null && row < chunk.Plan.Points.Count; row++)
            Results.Statuses[row] = chunk.HasComplexExponent(row) ? Status.NotReal : Results.Statuses[row];

        if (chunk.Inputs.FindAll(input => input.Gaps is not null) is not [_, ..] rounded)
            return;

        var quiet = options with { Progress = null };
        var colliding = chunk.Plan.Request.Behaviour is SeriesBehaviour series
            ? new ExponentCollisions(series.Point.Local).Rows(chunk.Plan, rounded)
            : [];
        if (Screen.Doubtful(chunk.Plan, rounded, colliding, Results, quiet) is [_, ..] doubtful)
            Mend(chunk, rounded, doubtful.ToLookup(row => Results.Statuses[row] == Status.Success && !colliding.Contains(row)), quiet);
    }

    // The doubtful rows come sorted by whether a correction could mend them.
    private void Mend(Chunk chunk, List<TypedInput> rounded, ILookup<bool, int> doubtful, SweepOptions options)
    {
        var (plan, parts) = (chunk.Plan, chunk.Plan.Request.Parts);
        bool HasNumbers(int row) => chunk.Inputs.TrueForAll(input => double.IsFinite(plan.Points.Value(input.Place * parts, row)));
        List<int> left = [.. doubtful[false].Where(HasNumbers)];
        if (doubtful.Contains(true))
            left.AddRange(RoundingCorrection.Apply(plan, rounded, [.. doubtful[true]], Results, hasDerivative, options));
        ParallelRows.Run(left, options, row => Results.Set(row, Exactly(chunk, row)));
    }

    private Evaluation<Complex> Exactly(Chunk chunk, int row)
    {
        var request = chunk.Plan.Request;
        ExactComplex[] typed = [.. chunk.Inputs.Select(input => input.Exact(row))];
        if (choice.IsSeries)
        {
            // The exponent only names a root of the indicial polynomial, so a double will do once its formula has had the fractions.
            var exponent = choice.Exponent.For(typed).Value;
            if (!Complex.IsFinite(exponent) || (!isComplex && exponent.Imaginary != 0))
                return (Complex.IsFinite(exponent) ? Status.NotReal : Status.InvalidInput).WithoutValue;
            typed = [.. typed, ExactComplex.Of(exponent)];
        }

        request = request with { SharesSteps = false, Details = new() { ExactInputs = typed } };
        if (isComplex)
            return MethodQueues.EvaluateOne<Complex>(request, Array.ConvertAll(typed, input => input.Rounded));

        var real = MethodQueues.EvaluateOne<double>(request, Array.ConvertAll(typed, input => (double)input.Real));
        return new(real.Value, real.Derivative, real.Error, real.Status);
    }
}
