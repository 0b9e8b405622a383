namespace PolySolve.Spectra;

/// <summary>Carries the solution that meets an end's condition inwards, in each lane, and counts its zeros.</summary>
internal sealed partial class Shooter<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // A looser series would fail the guard on a step's error. The longer steps of more precision need all their terms.
    private const double LoosestTruncation = 1e-8;

    private readonly EquationKernel _kernel;
    private readonly CentredStepper<T, R> _stepper;
    private readonly SolutionState<T, R> _state = new(2);
    private readonly Row<Ball<T, R>> _terms;
    private readonly TailFinder<T, R> _tail;
    private readonly EndSeries<T, R> _series;

    public Shooter(EquationKernel kernel)
    {
        (_kernel, _stepper, _terms) = (kernel, new(kernel) { CountsZeros = true }, new(kernel.Terms.Length, Ball<T, R>.From(0)));
        (Parameters, Numbers) = (new(kernel.Parameters.Count, Ball<T, R>.From(0)), new(kernel.Boundary!.Count, Ball<T, R>.From(0)));
        (_tail, _series) = (new(Numbers.Length), new(Numbers.Length + 2));
    }

    /// <summary>Takes all the parameters. That of the level is set by <see cref="SetLevel"/>.</summary>
    public Row<Ball<T, R>> Parameters { get; }

    /// <summary>Takes the normal form.</summary>
    public Row<Ball<T, R>> Numbers { get; }

    public ProblemShape Shape { get; set; }

    /// <summary>The width of the well, which is the first length that anything tries.</summary>
    public R Width { get; set; } = R.From(1);

    /// <summary>The mask of the lanes that want an odd solution of a symmetric problem.</summary>
    public R IsOdd { get; set; } = R.From(0);

    /// <summary>The error in the angle that a step or a start should aim at.</summary>
    public R Accuracy { get; set; } = R.From(0);

    /// <summary>By how much more a tail is to have decayed at its start.</summary>
    public double ExtraAction { get; set; }

    /// <inheritdoc cref="CentredWeights{T, R}.StiffnessWeight"/>
    public R StiffnessWeight { get; set; } = R.From(1);

    /// <summary>A factor by which series are summed further than the accuracy asks.</summary>
    public double TruncationFactor { get; set; } = 1;

    public Rounding Rounding { get; set; }

    public long StepsLeft { get; set; }

    /// <summary>Is told of the solution after each step.</summary>
    public Action<Shot<T, R>>? Observer { get; set; }

    /// <summary>The level, times the sign of the weight, at which the continuum starts.</summary>
    public Ball<T, R> Threshold => Form(Shape.Lower.HasThreshold ? Shape.Lower : Shape.Upper).Threshold;

    private Ball<T, R> Level { get; set; }

    private bool IsAtThreshold { get; set; }

    /// <summary>Sets the level, times the sign of the weight.</summary>
    [MethodImpl(Optimized)]
    public void SetLevel(Ball<T, R> level, bool isThreshold = false)
    {
        (Level, IsAtThreshold) = (level, isThreshold);
        Parameters[_kernel.Unknowns[0]] = Shape.Sign > 0 ? level : -level;
        _kernel.Coefficients<Ball<T, R>>(Parameters.Span, _terms.Span);
        _stepper.Operator.Bind(_terms.Span);
    }

    /// <summary>The place of a finite end.</summary>
    public Ball<T, R> Place(in EndShape end) =>
        end.Kind == EndKind.Mirror ? Ball<T, R>.From(0) : _kernel.Boundary!.Part(Numbers.Span, NormalPart.Ends)[end.Place];

    /// <summary>Q/2P at a point, by which the logarithmic derivative of the normal form exceeds that of y.</summary>
    [MethodImpl(Optimized)]
    public Ball<T, R> Drift(T point)
    {
        if (_kernel.Degrees[1] < 0)
            return Ball<T, R>.From(0);

        _stepper.Operator.MoveTo(point, R.From(0));
        return Coefficient(1) / (Coefficient(2) + Coefficient(2));
    }

    /// <summary>Steps inwards to a point.</summary>
    [MethodImpl(Optimized)]
    public void Advance(ref Shot<T, R> shot, in EndShape end, T target)
    {
        var (state, inward) = (_state, R.From(end.Inward));
        _stepper.StiffnessWeight = StiffnessWeight;
        var loosest = R.Min(Accuracy * R.Create(0.125), R.Create(T.Precision == Precision.Double ? LoosestTruncation : 0));
        var truncation = R.Max(loosest, T.Roundoff * R.From(8)) * R.Create(TruncationFactor);
        (state.Position, state.Valid, state.IdealStep, state.NextStep) = (shot.Position, shot.Valid, R.From(0), shot.Length);
        while (true)
        {
            var moving = R.AndNot(state.Valid, Measured<T, R>.IsZero(target - state.Position));
            if (!R.Any(moving) || --StepsLeft < 0)
            {
                shot.Valid = R.AndNot(state.Valid, moving);
                return;
            }

            if (typeof(T) != typeof(R) || StepsLeft % 1024 == 0)
                WorkBudget.Charge(1);
            (state.Coefficients[0], state.Coefficients[1]) = (shot.Value, T.Scale(shot.Slope, inward));
            _stepper.Carry(state, target, moving, truncation, int.MaxValue);
            Take(ref shot, inward, _stepper.Moved);
        }
    }

    [MethodImpl(Optimized)]
    private void Take(ref Shot<T, R> shot, R inward, R moved)
    {
        var state = _state;
        (shot.Position, shot.Length) = (state.Position, R.Select(moved, state.LastStep, shot.Length));
        (shot.Value, shot.Slope) = (state.Coefficients[0], T.Scale(state.Coefficients[1], inward));
        shot.Turn(Rounding, state.LocalErrors[0], state.LocalErrors[1], moved);
        shot.CountZerosAndRescale(T.RealPart(_stepper.Midpoint), moved);
        state.Valid = R.And(state.Valid, shot.Valid);
        Observer?.Invoke(shot);
    }

    private OutwardForm<T, R> Form(in EndShape end) => new(_kernel.Boundary!, Numbers.Span, end, Shape.Sign);

    private Ball<T, R> Coefficient(int order) => _stepper.Operator.Here[_stepper.Operator.PlaceOf(order, 0)];
}
