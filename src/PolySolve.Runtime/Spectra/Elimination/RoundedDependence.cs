namespace PolySolve.Spectra;

/// <summary>
/// Finds conditions that are independent only because the parameters were rounded. Elimination takes the parameters as exact, so it
/// then sees a few points, or none, where the intended problem has a whole curve of states.
/// </summary>
internal static class RoundedDependence
{
    public const string Message = "The conditions are dependent, to the rounding of the parameters.";

    // A value with no special meaning, and the same far above and below it. A true curve has a point at each, whatever the units.
    private static readonly Rational[] Probes =
        [.. new[] { 0, 60, -60 }.Select(power => new Rational(1481, 2048) * Rational.Pow(2, power))];

    /// <summary>The outcome without its spurious states, and with a continuum if there is one to rounding.</summary>
    public static Outcome Flag(Outcome outcome, Problem problem, int degree)
    {
        var steady = outcome.States.Count > 0 ? WithoutSpuriousStates(outcome.States, problem, degree) : [];
        bool isDependent = steady.Count < outcome.States.Count
            || (outcome.Continua.Count == 0 && Enumerable.Range(0, problem.UnknownCount).Any(unknown => IsFree(unknown, problem, degree)));
        return isDependent ? outcome with { States = steady, Continua = [.. outcome.Continua, Message] } : outcome;
    }

    // An unknown is free if the conditions can be met to rounding at any value that it is given.
    private static bool IsFree(int unknown, Problem problem, int degree) => Array.TrueForAll(
        Probes, value => new Elimination(problem, degree, Multivariate.Variable(unknown) - value).Solve().States.Count > 0);

    // A state is spurious if a relative change of 2⁻⁵³ in the parameters moves it about as far as one of 2⁻²⁶. A true state moves
    // far less for the smaller change, which shows even where its value is nearly zero.
    private static List<FoundState> WithoutSpuriousStates(List<FoundState> states, Problem problem, int degree)
    {
        List<Complex[]> Moved(int place) => new Elimination(problem.Perturbed(place), degree) { ChecksSurplus = false }
            .Solve().States.ConvertAll(state => state.Unknowns);
        var (near, far) = (Moved(53), new Lazy<List<Complex[]>>(() => Moved(26)));
        bool Stays(Complex[] values, Complex[] moved) => near.Exists(close => Enumerable.Range(0, values.Length)
            .All(j => (values[j] - close[j]).Magnitude <= 1e-3 * values[j].Magnitude + 1e-2 * (values[j] - moved[j]).Magnitude));
        return states.FindAll(state => Stays(state.Unknowns, state.Unknowns) || Stays(state.Unknowns, Nearest(state.Unknowns, far.Value)));
    }

    private static Complex[] Nearest(Complex[] values, List<Complex[]> others) => others.MinBy(other => Enumerable.Range(0, values.Length)
        .Sum(j => (values[j] - other[j]).Magnitude / others.Max(any => any[j].Magnitude + double.Epsilon))) ?? values;
}
