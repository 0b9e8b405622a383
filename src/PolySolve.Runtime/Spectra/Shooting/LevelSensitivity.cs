namespace PolySolve.Spectra;

/// <summary>
/// The derivative of a level by a parameter, −Δ_p/Δ_E, where Δ is the mismatch. Both derivatives come from shots with a small imaginary
/// step. See "Sensitivities of levels" in docs/methods.md.
/// </summary>
internal abstract class LevelSensitivity(EquationKernel kernel) : LevelWorker(kernel)
{
    // The imaginary step, relative to the scale of what it is added to. Its square is far below the rounding.
    private const double Step = 1.0 / (1L << 34);

    [ThreadStatic]
    private static LevelSensitivity? _latest;

    private int _position;

    /// <summary>Replaces each level by its derivative by the parameter at a position. One with no value keeps its status.</summary>
    public static void Differentiate(ReadOnlySpan<LevelTask> tasks, int position, double tolerance, Span<Estimate<double>> levels)
    {
        var kernel = tasks[0].Problem.Kernel;
        var worker = _latest = _latest?.Kernel == kernel ? _latest
            : Lanes512.IsSupported ? new InLanes<Lanes512>(kernel)
            : Vector.IsHardwareAccelerated ? new InLanes<LanesVector>(kernel)
            : new InLanes<Lane>(kernel);
        worker._position = position;
        worker.Run(tasks, tolerance, levels);
    }

    private static double ScaleOf(LevelTask task, int position) =>
        Math.Abs(task.Problem.Parameters[position].Real.Value) is > 0 and var size ? size : 1;

    // Differences of the level itself, at five values of the parameter. They need no smooth mismatch, and show a kink.
    private static Estimate<double> ByDifferences<T, R>(LevelTask task, int position, Estimate<double> level, double tolerance)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (scale, sign) = (ScaleOf(task, position), task.Problem.Shape.Sign);
        double step = Math.ScaleB(1, Math.ILogB(scale) - T.Bits * 4 / 15);
        double size = (Math.Abs(level.Value) + task.Problem.Well.Quantum) / scale;
        var values = new Ball<T, R>[5];
        for (int k = 0; k < values.Length; k++)
        {
            var shifted = task with { Problem = task.Problem.Shifted(position, (Rational)(step * (k - 2))) };
            var guess = (T.Embed(R.Create(sign * level.Value)), R.Create(level.Error + size * step));
            if (shifted.Problem is not { Fault: null, IsAllContinuum: false }
                || PreciseLevel.Enclose(shifted, guess, LevelSolver.MaxSteps<T, R>()) is not { } found)
                return LevelSolver.Without(Status.NoSuchSolution);
            values[k] = found / Ball<T, R>.Of(sign * step);
        }

        // The second difference grows fourfold with the step where the level is smooth, and twofold at a kink.
        Ball<T, R> two = Ball<T, R>.From(2), near = (values[3] - values[1]) / two, far = (values[4] - values[0]) / (two * two);
        var kink = values[4] + values[0] - two * values[2] - two * two * (values[3] + values[1] - two * values[2]);
        double value = near.Centre.Real;
        double error = Lanes.Get(near.Radius + (far - near).Ceiling + kink.Ceiling, 0) + Math.Abs(value) * Lane.Unit;
        return error <= tolerance * Math.Abs(value) ? new(value, error, Status.Success)
            : Math.Abs(value) <= error && error <= 1e-24 * size ? new(0, 2 * error, Status.Success)
            : new(value, error, Status.PrecisionLimit);
    }

    private static Estimate<double> Refine(LevelTask task, int position, Estimate<double> level, double tolerance)
    {
        var best = ByDifferences<DoubleDouble<Lane>, Lane>(task, position, level, tolerance);
        foreach (int _ in best.Status == Status.Success ? [] : RisingPrecision.Between(RisingPrecision.FirstBits, LevelSolver.DecidingBits))
        {
            if ((best = ByDifferences<BigFloat, Wide>(task, position, level, tolerance)).Status == Status.Success)
                break;
        }

        return best;
    }

    private sealed class InLanes<R>(EquationKernel kernel) : LevelSensitivity(kernel)
        where R : ILanes<R>
    {
        private readonly Mismatch<ComplexOf<R, R>, R> _mismatch = new(kernel);

        protected override int LaneCount => R.Count;

        protected override void RunVector(ReadOnlySpan<LevelTask> tasks, double tolerance, Span<Estimate<double>> results)
        {
            LaneBuffer levels = default, scales = default, areFound = default;
            for (int lane = 0; lane < tasks.Length; lane++)
            {
                (levels[lane], scales[lane]) = (tasks[lane].Problem.Shape.Sign * results[lane].Value, ScaleOf(tasks[lane], _position));
                areFound[lane] = results[lane].Status == Status.Success && Kernel.Boundary!.IsRational ? 1 : 0;
            }

            var lanes = R.Less(R.From(0), R.Load(in areFound[0]));
            _mismatch.Bind(tasks);
            var (slope, error) = R.Any(lanes)
                ? Slope(R.Where(lanes, R.Load(in levels[0])), R.Load(in scales[0]), ref lanes)
                : (lanes, lanes);
            for (int lane = 0; lane < tasks.Length; lane++)
            {
                double value = tasks[lane].Problem.Shape.Sign * Lanes.Get(slope, lane), bound = Lanes.Get(error, lane);
                results[lane] = results[lane].Status != Status.Success ? LevelSolver.Without(results[lane].Status)
                    : (R.MaskBits(lanes) >> lane & 1) != 0 && bound <= tolerance * Math.Abs(value) ? new(value, bound, Status.Success)
                    : Refine(tasks[lane], _position, results[lane], tolerance);
            }
        }

        // A third shot, with other steps and on the other side of the level, follows the tangent that the first two give. What it
        // leaves of the mismatch estimates the error. It alone sums until the imaginary parts too have converged.
        private (R Slope, R Error) Slope(R level, R scale, ref R lanes)
        {
            R ofLevel = _mismatch.Quantum * R.Create(Step), ofParameter = scale * R.Create(Step), zero = R.From(0);
            _mismatch.Shooter.StepsLeft = LevelSolver.MaxSteps<R, R>();
            var byLevel = Miss(new(level, ofLevel), zero, isCheck: false, ref lanes);
            var byParameter = Miss(new(level, zero), ofParameter, isCheck: false, ref lanes);
            R perLevel = byLevel.Imaginary / ofLevel, change = -byParameter.Imaginary / perLevel;
            var offset = byLevel.Real / perLevel;
            var left = Miss(new(level - offset * R.From(2), change), ofParameter, isCheck: true, ref lanes);
            lanes = R.And(lanes, R.AtMost(R.Magnitude(byLevel.Real) + R.Magnitude(left.Real), R.Create(1e-8)));

            var rounding = R.Magnitude(change) * R.Sqrt(_mismatch.Nodes + R.From(1)) * R.Create(512 * Lane.Unit);
            return (change / ofParameter, R.MultiplyAdd(R.Magnitude(left.Imaginary / perLevel), R.From(8), rounding) / ofParameter);
        }

        private ComplexOf<R, R> Miss(ComplexOf<R, R> level, R step, bool isCheck, ref R lanes)
        {
            var shooter = _mismatch.Shooter;
            ref var parameter = ref shooter.Parameters[_position];
            parameter = new(new(parameter.Value.Real, step), parameter.Radius);
            Kernel.Boundary!.NormalForm<Ball<ComplexOf<R, R>, R>>(shooter.Parameters.Span, shooter.Numbers.Span);
            (shooter.StiffnessWeight, shooter.TruncationFactor, shooter.ExtraAction) =
                isCheck ? (R.Create(0.6), Step, 1) : (R.Create(0.4), 1, 0);
            var miss = _mismatch.At(Ball<ComplexOf<R, R>, R>.Exact(level), Rounding.Nearest, R.Roundoff, lanes);
            lanes = _mismatch.Valid;
            return miss;
        }
    }
}
