using PolySolve.CompilerServices;

namespace PolySolve.Cli.Sweeps;

/// <summary>The eigenvalues at some points of a real grid, in doubles, wherever rounding the typed numbers does not spoil them.</summary>
internal static class RoundedLevels
{
    // What the library promises, as a part of the spectrum's width.
    private const double Tolerance = 1e-10;

    // Where three levels meet, a probe moves them only about ten times as far as rounding does.
    private const double Leverage = 8;

    /// <summary>Each point's levels, or null where they have to be found from the fractions.</summary>
    public static Complex[]?[] Of(EquationKernel kernel, Values values, long start, int points, int degree, SweepOptions options)
    {
        var entries = Enumerable.Range(0, points).Select(point => values.GridEntries(start + point)).ToArray();
        var inputs = values.Names.Select((name, i) => Array.ConvertAll(entries, entry => Nearest(values[name], entry[i]))).ToArray();
        Complex[][] Levels(Func<(double Number, double Gap), int, double> choose, SweepOptions own)
        {
            var sweep = kernel.Spectrum(found => found)
                .Over([.. inputs.Select((column, i) => (Column)Array.ConvertAll(column, input => choose(input, i)))]);
            var levels = new Complex[points * sweep.LevelCount(degree)];
            sweep.Eigenvalues(degree, levels, own);
            return [.. levels.Chunk(sweep.LevelCount(degree)).Select(some => Array.FindAll(some, Complex.IsFinite))];
        }

        var found = Levels((input, _) => input.Number, options);
        if (!inputs.Any(column => column.Any(input => input.Gap != 0)))
            return found;

        // Unequal moves change the differences of the parameters too.
        var probe = Levels(
            (input, i) => input.Gap == 0 ? input.Number : input.Number + Math.Sqrt(1 + i) * Rounding.Step(input.Number, input.Gap),
            options with { Progress = null });
        return [.. found.Zip(probe, (levels, moved) => IsSteady(levels, moved) ? levels : null)];
    }

    // The entries of a range are computed, and near 0 they are far from the nearest double.
    private static (double Number, double Gap) Nearest(Value value, long entry) =>
        value[entry].Real + value.GapAt(entry).Real is var nearest ? (nearest, value.Real.Gap(entry, nearest)) : default;

    // A move may break the necessary condition, and then shows nothing.
    private static bool IsSteady(Complex[] levels, Complex[] moved)
    {
        if (levels.Length == 0 || moved.Length != levels.Length)
            return true;

        double limit = Leverage * Tolerance * levels.Max(Rounding.Size);
        return levels.Index().All(level =>
            Rounding.Size(level.Item - moved[level.Index]) <= limit || moved.Any(other => Rounding.Size(level.Item - other) <= limit));
    }
}
