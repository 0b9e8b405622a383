namespace PolySolve.Spectra;

/// <summary>One level to any precision. Each doubling of the bits starts from the last enclosure, and so takes few shots.</summary>
internal static class PreciseLevel
{
    public const int MaxDigits = 2_000;

    // A search resolves this many bits fewer than it works with, and the rest is a margin.
    private const int GuardBits = 128;

    /// <summary>
    /// An enclosure of a level that doubles have found. It is relative to the level, unless that cannot be told from zero.
    /// </summary>
    /// <exception cref="ArithmeticException">No enclosure was found.</exception>
    public static BigBall To(LevelTask task, Estimate<double> level, int bits, IProgress<double>? progress)
    {
        int sign = task.Problem.Shape.Sign, last = bits + GuardBits;
        (BigFloat Level, Wide Error) guess = (BigFloat.Embed(new(sign * level.Value)), new(level.Error));
        var halved = Enumerable.Range(0, 16).Select(halvings => bits >> halvings).TakeWhile(part => part > 64);
        var stages = halved.Select(part => part + GuardBits).Reverse();

        // A level that is far below the spacing of its neighbours needs more bits than it has digits.
        foreach (int stage in stages.DefaultIfEmpty(last).Concat([last + bits / 2 + GuardBits, 2 * last + LevelSolver.DecidingBits]))
        {
            using var precision = BigFloat.Use(stage);
            if (Enclose<BigFloat, Wide>(task, guess, long.MaxValue) is not { } found)
                continue;

            bool holdsZero = Wide.Any(found.MayVanish);
            guess = (holdsZero ? default : found.Value, found.Radius);
            progress?.Report(Math.Min(1, Math.Pow((double)stage / last, 2)));
            if (found.Radius <= found.Floor * new Wide(1, -bits) || (holdsZero && stage > 2 * last))
                return new(new(sign > 0 ? found.Value : -found.Value, default), found.Radius);
        }

        throw new ArithmeticException($"The level with {task.Nodes} nodes could not be enclosed to that many digits.");
    }

    /// <summary>The narrowest enclosure that one precision gives, times the sign of the weight, or null.</summary>
    public static Ball<T, R>? Enclose<T, R>(LevelTask task, (T Level, R Error) guess, long maxSteps)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var search = new LevelSearch<T, R>(task.Problem.Kernel);
        search.Mismatch.Bind([task]);
        search.Mismatch.Shooter.StepsLeft = maxSteps;
        search.Run(R.From(0), Lanes.All<R>(), guess);
        return R.Any(search.Result.IsFound) ? new(search.Result.Value, search.Result.Error) : null;
    }
}
