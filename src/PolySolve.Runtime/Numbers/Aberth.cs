namespace PolySolve.Numbers;

/// <summary>All roots of a polynomial at once, by the Aberth–Ehrlich iteration, in a complex scalar type of any precision.</summary>
internal static class Aberth<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    /// <summary>The roots of a polynomial given by rising power, whose last coefficient is not zero.</summary>
    public static T[] Roots(T[] coefficients, T[]? guesses = null)
    {
        var roots = guesses ?? Guesses(coefficients);
        var sizes = Array.ConvertAll(coefficients, T.Magnitude);
        Iterate(roots, z => Evaluate(coefficients, sizes, z), 100 + 4 * roots.Length + T.Bits / 2);
        return roots;
    }

    /// <summary>Moves each root until the function's value there is within its error.</summary>
    public static void Iterate(T[] roots, Func<T, (Ball<T, R> Value, T Slope)> function, int maxSweeps)
    {
        var isDone = new bool[roots.Length];
        for (int sweep = 0; sweep < maxSweeps && isDone.Contains(false); sweep++)
        {
            for (int i = 0; i < roots.Length; i++)
            {
                if (isDone[i])
                    continue;

                WorkBudget.Charge(roots.Length);
                var (value, slope) = function(roots[i]);
                var step = value.Value / (slope - value.Value * Repulsion(roots, i));
                isDone[i] = R.Any(value.MayVanish);
                if (R.Any(Lanes.IsFinite(T.Magnitude(step)))
                    && (!isDone[i] || Lanes.AtMost(T.Magnitude(step), T.Magnitude(roots[i]) * R.Create(1e-12))))
                    roots[i] -= step;
            }
        }
    }

    /// <summary>The value, with a bound on its rounding error, and the derivative.</summary>
    public static (Ball<T, R> Value, T Slope) Evaluate(T[] coefficients, R[] sizes, T z)
    {
        var (value, slope, bound, size) = (coefficients[^1], T.From(0), sizes[^1], T.Magnitude(z));
        for (int k = coefficients.Length - 2; k >= 0; k--)
        {
            slope = T.MultiplyAdd(slope, z, value);
            value = T.MultiplyAdd(value, z, coefficients[k]);
            bound = R.MultiplyAdd(bound, size, sizes[k]);
        }

        return (new(value, bound * T.Roundoff * R.From(2 * coefficients.Length)), slope);
    }

    // Σ 1/(z_i − z_j). It only steers, so double precision is enough once the differences are formed.
    private static T Repulsion(T[] roots, int i)
    {
        var (real, imaginary) = (R.From(0), R.From(0));
        for (int j = 0; j < roots.Length; j++)
        {
            var difference = roots[i] - roots[j];
            var (x, y) = (T.RealPart(difference), T.ImaginaryPart(difference));
            var square = x * x + y * y;
            if (!Lanes.AtMost(square, R.From(0)))
                (real, imaginary) = (real + x / square, imaginary - y / square);
        }

        // The other roots of a real polynomial come in pairs, so this keeps a real root real, and cheap.
        bool isNoise = Lanes.AtMost(R.Magnitude(T.ImaginaryPart(roots[i])), R.From(0))
            && Lanes.AtMost(R.Magnitude(imaginary), R.Magnitude(real) * R.Create(1e-12));
        return T.FromParts(real, isNoise ? R.From(0) : imaginary);
    }

    // Bini's start: each edge of the upper hull of (k, log |c_k|) gives a circle with as many roots as the edge is long.
    private static T[] Guesses(T[] coefficients)
    {
        var logs = Array.ConvertAll(coefficients, c => Wide.Of(T.Magnitude(c)).Log2());
        var guesses = new List<T>();
        int from = Array.FindIndex(logs, double.IsFinite);
        guesses.AddRange(Enumerable.Repeat(T.From(0), Math.Max(0, from)));
        while (guesses.Count < logs.Length - 1)
        {
            from = guesses.Count;
            int to = Enumerable.Range(from + 1, logs.Length - 1 - from).Reverse().MaxBy(k => (logs[k] - logs[from]) / (k - from));
            double radius = Math.Pow(2, Math.Clamp((logs[from] - logs[to]) / (to - from), -1000, 1000));
            for (int j = from; j < to; j++)
                guesses.Add(
                    Measured<T, R>.Of(Complex.FromPolarCoordinates(radius, 2 * Math.PI * (j - from) / (to - from) + 0.7 + 2.4 * from)));
        }

        return [.. guesses];
    }
}
