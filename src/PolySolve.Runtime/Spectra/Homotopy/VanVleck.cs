namespace PolySolve.Spectra;

/// <summary>
/// The problem whose unknowns are all the coefficients of y. El-Daou's p conditions have exactly C(m + p, p) solutions,
/// with multiplicity, so that many distinct ones are certainly all.
/// </summary>
internal static class VanVleck
{
    // The angles of γ. Any serve, but for the few that lead a path through a multiple solution.
    private const double FirstRoute = 0.83;
    private const double SecondRoute = 2.41;

    // The monomial basis can cost a digit for each degree.
    private const int DegreeBeyondDoubleDouble = 20;

    /// <summary>
    /// Whether the unknowns are the coefficients C_0 … C_(p−1) of y, with or without C_p, up to an invertible affine map.
    /// </summary>
    public static bool Fits(Problem problem)
    {
        var kernel = problem.Kernel;
        int p = kernel.TopShift, count = problem.UnknownCount;
        var indices = Enumerable.Range(0, Math.Max(0, p + 1)).Select(power => kernel.IndexOf(0, power)).ToList();
        return p > 0 && problem.IsLinear && !indices.Contains(-1)
            && (count == p + 1 || (count == p && !problem.HasUnknowns(problem.Terms[indices[p]].Numerator)))
            && new GroebnerBasis([.. problem.Axioms, .. indices.Take(count)
                .Select(i => problem.Terms[i].Numerator)]) is { IsUnit: false } basis && basis.IsFinite(
                problem.VariableCount);
    }

    /// <summary>Whether that map is invertible only through the rounding of the parameters, which then decides its inverse.</summary>
    public static bool IsSingularToRounding(Problem problem)
    {
        static Lane[] Gains(Problem some) => new UnknownsMap<QuadComplex, Lane>(some).Gains(_ => new(1));
        return problem.IsRounded
            && Gains(problem).Zip(Gains(problem.Perturbed())).Any(pair => Math.Abs(pair.First.Value / pair.Second.Value - 1) > 1e-3);
    }

    /// <summary>Whether El-Daou's divisor on x^k is zero, once the necessary condition holds.</summary>
    public static bool PivotVanishes(Problem problem, int degree, int k)
    {
        var kernel = problem.Kernel;
        var given = problem.Given<QuadComplex, Lane>().Select(value => problem.IsRounded ? QuadBall.RoundedInput(value.Value) : value);
        var terms = kernel.Coefficients<QuadBall>(kernel.Merge(given, new QuadBall[problem.UnknownCount]));
        QuadBall[] low = new QuadBall[kernel.Width], high = new QuadBall[kernel.Width];
        kernel.Weights(terms, QuadBall.From(k), low);
        kernel.Weights(terms, QuadBall.From(degree), high);
        return Lane.Any((low[^1] - high[^1]).MayVanish);
    }

    public static Outcome Solve(Problem problem, int degree, int count) =>
        Lanes512.IsSupported ? Solve<Lanes512>(problem, degree, count) : Solve<LanesVector>(problem, degree, count);

    // Paths that fail or meet are tracked again with more care or more precision, and at last all of them along another route.
    private static Outcome Solve<R>(Problem problem, int degree, int count)
        where R : ILanes<R>
    {
        var starts = Integers.Subsets(degree + problem.Kernel.TopShift, problem.Kernel.TopShift).ToArray();
        var (found, pending) = (new Endpoints(), starts);
        var polisher = new VanVleckStates<R>(problem, degree);
        void Track<T, Q>(double angle, double care)
            where T : IMeasured<T, Q>
            where Q : ILanes<Q>
        {
            if (found.States.Count < count)
                pending = found.Add(
                    pending,
                    polisher.States(
                        new PathTracker<T, Q>(new(problem, degree), Complex.FromPolarCoordinates(1, angle), care).Track(pending)));
        }

        Track<ComplexOf<R, R>, R>(FirstRoute, care: 1);
        Track<ComplexOf<DoubleDouble<R>, R>, R>(FirstRoute, care: 0.3);
        Track<ComplexOf<DoubleDouble<R>, R>, R>(FirstRoute, care: 0.01);
        if (degree > DegreeBeyondDoubleDouble)
        {
            using var precision = BigFloat.Use(8 * degree);
            Track<BigComplex, Wide>(FirstRoute, care: 1);
        }

        pending = starts;
        Track<ComplexOf<DoubleDouble<R>, R>, R>(SecondRoute, care: 0.1);
        return new(found.States, IsComplete: found.States.Count == count);
    }

    /// <summary>The distinct states so far, and the start that first led to each.</summary>
    private sealed class Endpoints
    {
        private readonly List<(double Key, Endpoint End, int[] Start)> _sorted = [];

        public List<FoundState> States => _sorted.ConvertAll(entry => entry.End.State);

        /// <summary>Returns the starts to try again: those that failed, and both of any two that met.</summary>
        public int[][] Add(int[][] starts, Endpoint?[] ends)
        {
            var again = new HashSet<int[]>();
            foreach (var (start, end) in starts.Zip(ends))
            {
                if (end is null)
                {
                    again.Add(start);
                    continue;
                }

                // Sorting by one projection leaves few neighbours to compare with.
                double key = end.Place.Select((value, i) => (value.Real + 0.37 * value.Imaginary) / (i + 1.3)).Sum();
                double near = 1e-13 * end.Place.Sum(value => value.Magnitude);
                int low = ~_sorted.BinarySearch(
                    (key - 2 * near, end, start),
                    Comparer<(double Key, Endpoint, int[])>.Create((a, b) => a.Key < b.Key ? -1 : 1));
                var neighbours = _sorted.Skip(low).TakeWhile(entry => entry.Key <= key + 2 * near).ToList();
                int twin = neighbours.FindIndex(
                    entry => entry.End.Place.Zip(end.Place).All(pair => (pair.First - pair.Second).Magnitude <= near));
                if (twin < 0)
                    _sorted.Insert(low + neighbours.Count(entry => entry.Key < key), (key, end, start));
                else if (neighbours[twin].Start != start)
                    again.UnionWith([start, neighbours[twin].Start]);
            }

            return [.. again];
        }
    }
}
