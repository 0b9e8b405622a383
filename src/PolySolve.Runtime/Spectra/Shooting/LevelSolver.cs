namespace PolySolve.Spectra;

/// <summary>Finds levels in vector lanes, and takes those that doubles cannot enclose one at a time in rising precision.</summary>
internal abstract class LevelSolver(EquationKernel kernel) : LevelWorker(kernel)
{
    /// <summary>A level that cannot be told from zero, or from the continuum, with this many bits is taken to be so.</summary>
    public const int DecidingBits = 384;

    /// <summary>The most bits with which a level is sought for a result in doubles.</summary>
    public const int MaxBits = 1536;

    [ThreadStatic]
    private static LevelSolver? _latest;

    private LevelSearch<DoubleDouble<Lane>, Lane>? _quad;

    /// <summary>
    /// Gives each task its level. One that does not exist has the status <see cref="Status.NoSuchSolution"/>. No result depends on the
    /// other tasks, but neighbours that are alike are faster.
    /// </summary>
    public static void Solve(ReadOnlySpan<LevelTask> tasks, double tolerance, Span<Estimate<double>> levels)
    {
        if (tasks.IsEmpty)
            return;

        var kernel = tasks[0].Problem.Kernel;
        var solver = _latest?.Kernel == kernel ? _latest
            : Lanes512.IsSupported ? new InLanes<Lanes512>(kernel)
            : Vector.IsHardwareAccelerated ? new InLanes<LanesVector>(kernel)
            : new InLanes<Lane>(kernel);
        _latest = solver;
        solver.Run(tasks, tolerance, levels);
    }

    /// <summary>The steps that one search may take, which is some seconds of work in any precision.</summary>
    public static long MaxSteps<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R> => T.Precision switch
        {
            Precision.Double => 100_000_000,
            Precision.DoubleDouble => 2_000_000,
            _ => 20_000_000 / T.Bits,
        };

    public static Estimate<double> Without(Status status) => new(double.NaN, double.PositiveInfinity, status);

    /// <summary>Goes on from what doubles found, which is a bound, an estimate, or nothing.</summary>
    protected Estimate<double> Refine(LevelTask task, double tolerance, Estimate<double> best, bool isBound)
    {
        var guess = best;
        best = isBound ? best : best with { Error = double.PositiveInfinity };
        if (Try(_quad ??= new(Kernel), task, tolerance, ref guess, ref best))
            return best;

        foreach (int _ in RisingPrecision.Between(RisingPrecision.FirstBits, MaxBits))
        {
            if (Try(new LevelSearch<BigFloat, Wide>(Kernel), task, tolerance, ref guess, ref best))
                break;
        }

        return best;
    }

    // Returns whether the best result is final.
    private static bool Try<T, R>(
        LevelSearch<T, R> search, LevelTask task, double tolerance, ref Estimate<double> guess, ref Estimate<double> best)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        int sign = task.Problem.Shape.Sign;
        search.Mismatch.Bind([task]);
        search.Mismatch.Shooter.StepsLeft = MaxSteps<T, R>();

        // A level that is exactly zero is then found at once. Rounding the result to a double takes some of the tolerance.
        double start = Math.Abs(guess.Value) <= guess.Error ? 0 : sign * guess.Value;
        search.Run(
            R.Create(Math.Min(tolerance, 1e-14) / 4),
            Lanes.All<R>(),
            double.IsFinite(guess.Error) ? (T.Embed(R.Create(start)), R.Create(guess.Error)) : null);

        ref var result = ref search.Result;
        double value = sign * Lanes.Get(T.RealPart(result.Value), 0), error = Lanes.Get(result.Error, 0) + Math.Abs(value) * Lane.Unit;
        bool isDeciding = T.Bits >= DecidingBits, isOutOfSteps = search.Mismatch.Shooter.StepsLeft < 0;
        if (R.Any(result.IsLocated))
            guess = new(value, error, Status.PrecisionLimit);
        bool isSharp = Lanes.AtMost(result.Error, T.Magnitude(result.Value) * R.Create(tolerance));
        best = R.Any(result.IsAbsent) || (isDeciding && R.Any(result.IsMarginal)) ? Without(Status.NoSuchSolution)
            : !R.Any(result.IsFound) ? best with { Status = isOutOfSteps ? Status.WorkLimit : Status.PrecisionLimit }
            : isSharp && double.IsInfinity(value) ? new(value, error, Status.Overflow)
            : isSharp && !double.IsNormal(value) ? new(value, 2 * double.Epsilon, Status.Underflow)
            : error <= tolerance * Math.Abs(value) ? new(value, error, Status.Success)
            : isDeciding && Math.Abs(value) <= error ? new(0, 2 * error, Status.Success)
            : guess;
        return best.Status != Status.PrecisionLimit;
    }

    private sealed class InLanes<R>(EquationKernel kernel) : LevelSolver(kernel)
        where R : ILanes<R>
    {
        private readonly LevelSearch<R, R> _search = new(kernel);

        protected override int LaneCount => R.Count;

        [MethodImpl(Optimized)]
        protected override void RunVector(ReadOnlySpan<LevelTask> tasks, double tolerance, Span<Estimate<double>> levels)
        {
            _search.Mismatch.Bind(tasks);
            _search.Mismatch.Shooter.StepsLeft = MaxSteps<R, R>();
            _search.Run(R.Create(tolerance), Lanes.First<R>(tasks.Length));
            ref var result = ref _search.Result;
            bool isOutOfSteps = _search.Mismatch.Shooter.StepsLeft < 0;
            uint found = R.MaskBits(result.IsFound), absent = R.MaskBits(result.IsAbsent), located = R.MaskBits(result.IsLocated);
            for (int lane = 0; lane < tasks.Length; lane++)
            {
                bool Has(uint mask) => (mask >> lane & 1) != 0;
                double value = tasks[lane].Problem.Shape.Sign * Lanes.Get(result.Value, lane), error = Lanes.Get(result.Error, lane);
                var estimate = Has(located) ? new(value, error, Status.PrecisionLimit) : Without(Status.PrecisionLimit);
                levels[lane] = Has(absent) ? Without(Status.NoSuchSolution)
                    : Has(found) && error <= tolerance * Math.Abs(value) ? new(value, error, Status.Success)
                    : isOutOfSteps && tasks.Length == 1 ? Without(Status.WorkLimit)
                    : estimate;
                if (levels[lane].Status == Status.PrecisionLimit && !isOutOfSteps)
                    levels[lane] = Refine(tasks[lane], tolerance, estimate, isBound: Has(found));
            }

            // One lane can use up the steps of all, so the others are tried alone.
            for (int lane = 0; isOutOfSteps && tasks.Length > 1 && lane < tasks.Length; lane++)
                RunVector(tasks.Slice(lane, 1), tolerance, levels.Slice(lane, 1));
        }
    }
}
