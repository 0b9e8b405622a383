namespace PolySolve.Spectra;

/// <summary>
/// One problem and one wanted number of nodes in each lane. The mismatch of a trial level is the sum of the Prüfer angles of the two shots
/// where they meet, less (nodes + 1) π. It rises with the level, and is zero at the wanted one.
/// </summary>
internal sealed class Mismatch<T, R>(EquationKernel kernel)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    private readonly Row<Shot<T, R>> _shots = new(2, default);

    public Shooter<T, R> Shooter { get; } = new(kernel);

    /// <summary>The wanted number of nodes in the whole interval.</summary>
    public R Nodes { get; private set; } = R.From(0);

    /// <summary>Where the shots meet. This and the next two come from each lane's <see cref="Well"/>.</summary>
    public R Centre { get; set; } = R.From(0);

    public R Quantum { get; private set; } = R.From(0);

    public R Ground { get; private set; } = R.From(0);

    /// <summary>The lanes whose last shots arrived.</summary>
    public R Valid => R.And(Lower.Valid, Upper.Valid);

    public ref Shot<T, R> Lower => ref _shots[0];

    public ref Shot<T, R> Upper => ref _shots[1];

    /// <summary>The wave number k and the drift g of the last angles, which are those of k y against y′ + g y.</summary>
    public (R Wave, R Drift) Frame { get; private set; }

    private R Weight { get; set; } = R.From(0);

    private R Potential { get; set; } = R.From(0);

    /// <summary>Takes one task for each lane. All have the same shape, and the last fills the lanes that are left.</summary>
    [MethodImpl(Optimized)]
    public void Bind(ReadOnlySpan<LevelTask> tasks)
    {
        var (shooter, first) = (Shooter, tasks[0].Problem);
        if (T.Precision == Precision.Double)
        {
            for (int i = 0; i < shooter.Parameters.Length; i++)
                shooter.Parameters[i] = Gather(tasks, static problem => problem.Parameters, i);
            for (int i = 0; i < shooter.Numbers.Length; i++)
                shooter.Numbers[i] = Gather(tasks, static problem => problem.Numbers, i);
        }
        else
        {
            var parameters = first.ParametersIn<T, R>();
            parameters.CopyTo(shooter.Parameters.Span);
            first.NormalForm(parameters).CopyTo(shooter.Numbers.Span);
        }

        (shooter.Shape, shooter.Width) = (first.Shape, Gather(tasks, static task => task.Problem.Well.Width));
        Nodes = Gather(tasks, static task => task.Nodes);
        shooter.IsOdd = R.Less(R.From(0), Gather(tasks, static task => task.Nodes % 2));
        (Centre, Ground) = (Gather(tasks, static task => task.Problem.Well.Centre), Gather(tasks, static task => task.Problem.Well.Ground));
        Weight = Gather(tasks, static task => task.Problem.Well.Weight);
        Potential = Gather(tasks, static task => task.Problem.Well.Potential);
        Quantum = R.From(1) / (Weight * shooter.Width * shooter.Width);
    }

    /// <summary>
    /// The mismatch at a level, times the sign of the weight. Its sign is that of the rounded angles, with no further error.
    /// </summary>
    [MethodImpl(Optimized)]
    public T At(Ball<T, R> level, Rounding rounding, R accuracy, R lanes, bool isThreshold = false)
    {
        var (shooter, shape) = (Shooter, Shooter.Shape);
        (shooter.Rounding, shooter.Accuracy) = (rounding, accuracy);
        shooter.SetLevel(level, isThreshold);
        shooter.Start(ref Lower, shape.Lower, Centre, lanes);
        shooter.Advance(ref Lower, shape.Lower, T.Embed(Centre));
        shooter.Start(ref Upper, shape.Upper, Centre, Lower.Valid);
        shooter.Advance(ref Upper, shape.Upper, T.Embed(Centre));

        // In this frame the angle turns evenly. More precision needs a frame that stays the same while the level settles, and
        // the factor keeps simple problems away from where it changes.
        var wave = R.Sqrt(Weight * R.Max(level.Real - Potential, Quantum * R.Create(0.5)));
        if (T.Precision != Precision.Double)
            wave = R.Binade(wave * R.Create(Math.E / 2));
        Frame = (wave, shooter.Drift(T.Embed(Centre)).Real);
        return Angle();
    }

    [MethodImpl(Inline)]
    private static R Gather(ReadOnlySpan<LevelTask> tasks, Func<LevelTask, double> read)
    {
        LaneBuffer lanes = default;
        for (int lane = 0; lane < R.Count; lane++)
            lanes[lane] = read(tasks[Math.Min(lane, tasks.Length - 1)]);
        return R.Load(in lanes[0]);
    }

    [MethodImpl(Optimized)]
    private static Ball<T, R> Gather(ReadOnlySpan<LevelTask> tasks, Func<SturmLiouville, Ball<Lane, Lane>[]> list, int place)
    {
        LaneBuffer values = default, radii = default;
        for (int lane = 0; lane < R.Count; lane++)
        {
            var ball = list(tasks[Math.Min(lane, tasks.Length - 1)].Problem)[place];
            (values[lane], radii[lane]) = (ball.Value.Value, ball.Radius.Value);
        }

        return new(T.Embed(R.Load(in values[0])), R.Load(in radii[0]));
    }

    // The arctangent to five digits, by halving the angle twice. It only steers.
    [MethodImpl(Inline)]
    private static R Arctangent(R sine, R cosine)
    {
        var half = R.Select(R.Less(cosine, R.From(0)), -sine, sine) / (R.Magnitude(cosine) + R.Sqrt(sine * sine + cosine * cosine));
        var quarter = half / (R.From(1) + R.Sqrt(R.MultiplyAdd(half, half, R.From(1))));
        R square = -(quarter * quarter), sum = R.Create(4.0 / 11);
        for (int k = 9; k > 0; k -= 2)
            sum = R.MultiplyAdd(sum, square, R.Create(4.0 / k));
        return sum * quarter;
    }

    // Each angle is a whole number of half turns, and a part between 0 and π. The sum of those parts has this sine and cosine.
    [MethodImpl(Optimized)]
    private T Angle()
    {
        ref readonly Shot<T, R> lower = ref Lower, upper = ref Upper;
        var (wave, drift) = Frame;
        var sine = T.Scale(T.MultiplyAdd(lower.Value, upper.Slope, lower.Slope * upper.Value), R.From(1) / wave);
        var slopes = T.ScaleAdd(lower.Value, drift, lower.Slope) * T.ScaleAdd(upper.Value, -drift, upper.Slope);
        var cosine = T.Scale(slopes, R.From(1) / (wave * wave)) - lower.Value * upper.Value;
        R s = T.RealPart(sine), c = T.RealPart(cosine), zero = R.From(0);

        var wanted = Shooter.Shape.IsSymmetric ? (Nodes - R.Where(Shooter.IsOdd, R.From(1))) * R.Create(0.5) : Nodes;
        var fromParts = R.Select(R.Less(c, zero), zero, R.Select(R.AtMost(zero, s), R.From(-1), R.From(1)));
        var turns = lower.Zeros + upper.Zeros - wanted + fromParts;
        var angle = R.MultiplyAdd(turns, R.Create(Math.PI), Arctangent(s, c));
        return T.Precision == Precision.Double && !T.IsComplex
            ? T.Embed(angle)
            : T.Select(R.Less(R.Magnitude(angle), R.Create(1e-3)), sine / cosine, T.Embed(angle));
    }
}
