using PolySolve.Generator.Reduction;

namespace PolySolve.Generator.Behaviours;

/// <summary>Checks that a substitution is real and monotonic between the ends of a boundary that is written in the old variable.</summary>
internal static class OneToOne
{
    private const int Points = 128;

    // Beyond this distance from a finite end, or from 0, the grid towards infinity stops.
    private const double Reach = 24;

    /// <summary>Takes the ends by rising place, each with its image from inside.</summary>
    public static void Check(ReducedEquation equation, (double Place, PointImage Image) low, (double Place, PointImage Image) high)
    {
        // The direction of t with rising x. Where t is infinite, its reciprocal has the side.
        int Direction(PointImage end) => end.Germ.Limit is null ? -end.Side : end.Side;
        int direction = Direction(low.Image);
        bool isMonotonic = direction == -Direction(high.Image);
        double previous = double.NaN;
        for (int k = 0; k < Points && isMonotonic; k++)
        {
            var t = FieldSample.At(equation.Field, Between(low.Place, high.Place, (k + 0.5) / Points)).Of(equation.Change!.Formula);
            double noise = BehaviourCheck.Rounding * t.Magnitude;
            isMonotonic = !(Math.Abs(t.Imaginary) > noise || (t.Real - previous) * direction < -noise);
            previous = t.Real;
        }

        string name = equation.Substitution!.Variable;
        if (low.Image.HasFreeAngle || high.Image.HasFreeAngle)
            throw new ProblemException(
                ProblemKind.BadBoundary,
                null,
                $"Whether the substitution is one-to-one between these ends depends on the parameters. Write the ends in {name}, "
                + $"as in '{equation.Field.Symbols.Function}({name} = 1) = 0'.");
        if (!isMonotonic)
            throw new SubstitutionException(
                new(
                    ProblemKind.BadSubstitution,
                    $"This is not one-to-one between the ends of the boundary, so no range of {name} stands for them.",
                    Argument: nameof(Declaration.Substitute)),
                equation);
    }

    private static double Between(double low, double high, double share) => (double.IsInfinity(low), double.IsInfinity(high)) switch
    {
        (false, false) => low + share * (high - low),
        (false, true) => low + Reach * share * share,
        (true, false) => high - Reach * (1 - share) * (1 - share),
        _ => Reach * (2 * share - 1) * Math.Abs(2 * share - 1),
    };
}
