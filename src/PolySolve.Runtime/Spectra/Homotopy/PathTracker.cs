namespace PolySolve.Spectra;

/// <summary>
/// Follows paths of the homotopy, one in each lane with its own time and step: a cubic predictor, and two Newton corrections.
/// </summary>
/// <param name="system">The equations.</param>
/// <param name="route">The γ that keeps the paths apart.</param>
/// <param name="care">Scales how much Newton's method must contract for a step to stand.</param>
internal sealed class PathTracker<T, R>(VanVleckSystem<T, R> system, Complex route, double care)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private const int MaxSteps = 3000;

    // As a share of the time that is left.
    private const double ShortestStep = 1e-7;

    private readonly T _gamma = Measured<T, R>.Of(route);

    /// <summary>The end of each path, or null where it was lost. A start names p of the roots of unity.</summary>
    public Complex[]?[] Track(int[][] starts) => [.. starts.Chunk(R.Count).SelectMany(TrackLanes)];

    private IEnumerable<Complex[]?> TrackLanes(int[][] starts)
    {
        var point = Measured<T, R>.Gather(Array.ConvertAll(starts, Start));

        // Time is counted as what is left, since an ill-conditioned path still moves when that is far below an ulp of 1.
        var (rest, step, active) = (R.From(1), R.Create(0.01), Lanes.All<R>());
        var tangent = system.Linearize(point, rest, _gamma).Tangent;
        var (before, tangentBefore, lastStep) = (point.Zip(tangent, (x, slope) => x - slope).ToArray(), (T[])tangent.Clone(), R.From(1));
        var guess = new T[point.Length];
        for (int count = 0; count < MaxSteps && R.Any(active); count++)
        {
            // Hermite's cubic through the last two points.
            var next = R.Max(rest - step, R.From(0));
            var (ahead, perLastStep) = (rest - next, R.From(1) / lastStep);
            for (int j = 0; j < point.Length; j++)
            {
                var chord = T.Scale(point[j] - before[j], perLastStep);
                var (bend, twist) = (tangent[j] - chord, tangent[j] + tangentBefore[j] - chord - chord);
                guess[j] = T.ScaleAdd(
                    T.ScaleAdd(T.ScaleAdd(twist, ahead * perLastStep + R.From(1), bend), ahead * perLastStep, tangent[j]), ahead, point[j]);
            }

            var (one, _) = Correct(guess, next);
            var (two, slopes) = Correct(guess, next);

            // A second correction far below the first shows that the guess was well inside its own path's basin.
            var allowed =
                R.Min(one * R.Create(0.1 * care), R.Create(1e-3 * care)) + R.Create(T.Precision != Precision.Double ? 1e-10 : 1e-8);
            var stands = R.And(active, R.AtMost(two, allowed));
            for (int j = 0; j < point.Length; j++)
            {
                (before[j], point[j]) = (T.Select(stands, point[j], before[j]), T.Select(stands, guess[j], point[j]));
                (tangentBefore[j], tangent[j]) = (T.Select(stands, tangent[j], tangentBefore[j]), T.Select(stands, slopes[j], tangent[j]));
            }

            (lastStep, rest) = (R.Select(stands, ahead, lastStep), R.Select(stands, next, rest));
            var growth = R.Select(
                R.AtMost(two * R.From(100), allowed),
                R.Create(1.5),
                R.Select(R.AtMost(two * R.From(5), allowed), R.Create(1.1), R.Create(0.85)));
            step = R.Min(ahead * R.Select(stands, growth, R.Create(0.5)), R.Create(0.1));
            active = R.AndNot(R.And(active, R.AtMost(rest * R.Create(ShortestStep), step)), R.AtMost(rest, T.Roundoff * R.Create(1e-3)));
        }

        return starts.Select((_, lane) => Lanes.Get(rest, lane) == 0 ? Measured<T, R>.InLane(point, lane) : null);
    }

    private (R Distance, T[] Tangent) Correct(T[] point, R rest)
    {
        var (correction, tangent) = system.Linearize(point, rest, _gamma);
        for (int j = 0; j < point.Length; j++)
            point[j] += correction[j];
        return (system.Distance(correction, point), tangent);
    }

    // The lower coefficients of γ W = γ Π (x − root), and of (x^(m+p) − 1)/W by division from the top.
    private Complex[] Start(int[] roots)
    {
        var w = roots.Aggregate<int, Complex[]>([1], (product, index) =>
        {
            var root = Complex.FromPolarCoordinates(1, 2 * Math.PI * index / (system.Degree + system.P));
            return [.. product.Prepend(0).Zip(product.Append(0), (shifted, same) => shifted - root * same)];
        });
        var y = new Complex[system.Degree + system.P + 1];
        y[system.Degree] = 1;
        for (int k = system.Degree - 1; k >= 0; k--)
            y[k] = -Enumerable.Range(1, system.P).Aggregate(Complex.Zero, (sum, i) => sum + w[system.P - i] * y[k + i]);
        return [.. w[..^1].Select(c => c * route), .. y[..system.Degree]];
    }
}
