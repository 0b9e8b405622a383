namespace PolySolve.Continuation;

/// <summary>
/// Carries one solution in each lane from its start along straight lines, in one precision and within a budget of series terms.
/// </summary>
internal sealed class PathIntegrator<T, R>(EquationKernel kernel)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // A step's own arithmetic costs about as much as this many terms.
    private const int TermsPerStep = 12;

    // A step this much longer than its distance from the true line has no singular point between itself and that line.
    private const int LengthPerDrift = 32;

    // Below this, scaling the largest initial value to 1 may have taken digits from another.
    private const double SmallestScaledValue = 1e-280;

    private readonly Ball<T, R>[] _terms = new Ball<T, R>[kernel.Terms.Length];
    private readonly T[] _guards = new T[kernel.GuardMessages.Count];
    private readonly Stepper<T, R> _stepper = Stepper<T, R>.For(kernel);
    private readonly bool _hasSingularOrigin = kernel.IndexOf(kernel.Order, 0) < 0;
    private SeriesStart<T, R>? _series;
    private bool _isOperatorBound;

    public Ball<T, R>[] Parameters { get; } = new Ball<T, R>[kernel.Parameters.Count];

    /// <summary>Takes y, y′, … for <see cref="StartAt"/>.</summary>
    public Ball<T, R>[] InitialValues { get; } = new Ball<T, R>[kernel.Order];

    public SolutionState<T, R> State { get; } = new(Math.Max(2, kernel.Order));

    public double Tolerance { get; private set; }

    public long TermsLeft { get; set; }

    /// <summary>
    /// The tail that a sum may drop, relative to its terms. Doubles stop where the tolerance allows; more precision is there to be used.
    /// </summary>
    public R Truncation { get; set; } = R.From(0);

    /// <summary>Takes exact parameters for work in lanes, and returns the lanes where no guard is zero.</summary>
    [MethodImpl(Optimized)]
    public R Bind(ReadOnlySpan<T> parameters, double tolerance)
    {
        for (int i = 0; i < parameters.Length; i++)
            Parameters[i] = Ball<T, R>.Exact(parameters[i]);
        Bind(tolerance, WorkLimits.TermsInLanes);
        kernel.Guards(parameters, _guards);
        var sound = Lanes.All<R>();
        foreach (var guard in _guards)
            sound = R.AndNot(sound, Measured<T, R>.IsZero(guard));
        return sound;
    }

    /// <summary>Prepares for the <see cref="Parameters"/> that the caller has set.</summary>
    [MethodImpl(Optimized)]
    public void Bind(double tolerance, long maxTerms)
    {
        (Tolerance, TermsLeft, _isOperatorBound) = (tolerance, maxTerms, false);
        Lanes.Fill(State.Constants, Power.One);
        Truncation = T.Precision == Precision.Double ? R.Create(WorkLimits.TruncationInDoubles(tolerance)) : T.Roundoff * R.From(8);
    }

    /// <summary>Starts from the <see cref="InitialValues"/> at a point.</summary>
    [MethodImpl(Optimized)]
    public void StartAt(T position, R lanes)
    {
        for (int r = 0; r < kernel.Order; r++)
        {
            var (value, perFactorial) = (InitialValues[r], R.Create(r == 2 ? 0.5 : 1));
            var coefficient = r < 3
                ? new(T.Scale(value.Value, perFactorial), value.Radius)
                : value / Ball<T, R>.From(IndexTable.Factorial(r));
            (State.Coefficients[r], State.LocalErrors[r]) = (coefficient.Value, coefficient.Radius);
        }

        // The state of a first-order equation holds the derivative too.
        if (kernel.Order == 1 && NextCoefficient(position, R.From(0), InitialValues) is var slope)
            (State.Coefficients[1], State.LocalErrors[1]) = (slope.Value, slope.Radius);

        State.Reset(position, R.Max(T.Magnitude(position), R.From(1)), lanes);
        State.AddLocalErrors(lanes);
        for (int r = 0; r < kernel.Order && T.Precision != Precision.Arbitrary; r++)
        {
            var size = r < 2
                ? T.Magnitude(State.Coefficients[r])
                : R.Min(T.Magnitude(State.Coefficients[r]), T.Magnitude(InitialValues[r].Value));
            var isInRange = R.AtMost(R.Create(SmallestScaledValue), size);
            State.Keep(lanes, R.Or(Measured<T, R>.IsZero(InitialValues[r].Value), isInRange));
        }

        // A singular origin limits the first step, whatever else does.
        if (_hasSingularOrigin)
            State.NextStep = T.Magnitude(position) * R.Create(1.5);
    }

    /// <summary>Starts from a series, towards an aim. A lane whose series needs more care is not valid afterwards.</summary>
    [MethodImpl(Optimized)]
    public void StartFromSeries(ExpansionPoint point, T exponent, T aim, R lanes, Logarithms logarithms = Logarithms.Absent)
    {
        if (!R.Any(lanes) || !point.IsGenerated)
        {
            State.Reset(aim, R.From(1), R.From(0));
            return;
        }

        var series = BindSeries(point);
        series.Logarithms = logarithms;
        TermsLeft -= series.Run(State, exponent, aim, lanes, Tolerance, Truncation, TermsLeft);
    }

    [MethodImpl(Optimized)]
    public SeriesStart<T, R> BindSeries(ExpansionPoint point)
    {
        var series = _series = _series?.Point == point ? _series : new(point);
        series.Bind(Parameters);
        return series;
    }

    /// <summary>Steps towards a target, and returns the lanes that are there.</summary>
    [MethodImpl(Optimized)]
    public R Advance(T target, int maxSteps)
    {
        // Off the real axis, rounding moves each point off the line. The start may have been rounded to a double.
        var isOblique = T.IsComplex
            ? R.Less(R.From(0), R.Magnitude(T.ImaginaryPart(target)) + R.Magnitude(T.ImaginaryPart(State.Position)))
            : R.From(0);
        var drift = T.Precision == Precision.Arbitrary ? R.From(0) : T.Magnitude(State.Position) * R.Create(2 * Lane.Unit);
        for (int steps = 0; ; steps++)
        {
            var arrived = R.And(State.Valid, Measured<T, R>.IsZero(target - State.Position));
            var moving = R.AndNot(State.Valid, arrived);
            if (!R.Any(moving) || steps == maxSteps || TermsLeft <= 0)
                return arrived;

            if (typeof(R) == typeof(Wide))
                WorkBudget.Charge(1);
            if (!_isOperatorBound)
                BindOperator();
            var before = T.IsComplex ? T.Magnitude(target - State.Position) : R.From(0);
            TermsLeft -= _stepper.Step(State, target, moving, Truncation, TermsLeft) + TermsPerStep;
            if (T.IsComplex)
            {
                drift = R.MultiplyAdd(T.Magnitude(State.Position), T.Roundoff, drift * T.Magnitude(target - State.Position) / before);
                var hasRoom = R.Or(
                    R.AtMost(drift * R.From(LengthPerDrift), State.LastStep), Measured<T, R>.IsZero(target - State.Position));
                State.Keep(R.And(moving, isOblique), hasRoom);
            }
        }
    }

    /// <summary>
    /// Widens the error for a start or an end that is known only to a radius, by bound (22) in docs/methods.md. At the end only the value
    /// has a bound, so the equation is not needed there.
    /// </summary>
    public void AllowForPositionError(R radius, bool isAtEnd)
    {
        if (Lanes.AtMost(radius, R.From(0)))
            return;

        var c = State.ToBalls()[..(isAtEnd ? 2 : kernel.Order)];
        c = isAtEnd ? c : [.. c, NextCoefficient(State.Position, radius, c)];
        var rest = Lanes.AtMost(radius, State.LastStep * R.Sqrt(T.Roundoff)) ? T.Roundoff : Lanes.Infinity<R>();
        for (int r = 0; r < State.LocalErrors.Length; r++, rest /= State.LastStep)
            State.LocalErrors[r] = r + 1 < c.Length ? c[r + 1].Ceiling * radius * R.From(2 * r + 2) + rest : R.From(0);
        State.AddLocalErrors(State.Valid);
    }

    // A point that its series reaches takes no step, so this waits until it is needed.
    [MethodImpl(Optimized)]
    private void BindOperator()
    {
        kernel.Coefficients<Ball<T, R>>(Parameters, _terms);
        _stepper.Operator.Bind(_terms);
        _isOperatorBound = true;
    }

    // The Taylor coefficient c_n from the equation: Σ_r a_r r! c_r = 0.
    private Ball<T, R> NextCoefficient(T position, R radius, Ball<T, R>[] coefficients)
    {
        BindOperator();
        var (recentred, sum) = (_stepper.Operator, Ball<T, R>.From(0));
        recentred.MoveTo(position, radius);
        Ball<T, R> Factor(int r) => recentred.Here[recentred.PlaceOf(r, 0)] * Ball<T, R>.From(IndexTable.Factorial(r));
        for (int r = 0; r < kernel.Order; r++)
            sum -= Factor(r) / Factor(kernel.Order) * coefficients[r];
        return sum;
    }
}
