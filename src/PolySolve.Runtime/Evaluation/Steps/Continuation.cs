using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>
/// Carries one solution in each lane from its start along straight lines, in one precision and within a budget of series terms.
/// </summary>
internal sealed class Continuation<T, R>(EquationKernel kernel)
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // A step's own arithmetic costs about as much as this many terms.
    private const int TermsPerStep = 12;

    private readonly Ball<T, R>[] _parameters = new Ball<T, R>[kernel.Parameters.Count];
    private readonly Ball<T, R>[] _terms = new Ball<T, R>[kernel.Terms.Length];
    private readonly T[] _guards = new T[kernel.GuardMessages.Count];
    private readonly Stepper<T, R> _stepper = Stepper<T, R>.For(kernel);
    private readonly bool _hasSingularOrigin = kernel.IndexOf(kernel.Order, 0) < 0;
    private double _tolerance;

    public SolutionState<T, R> State { get; } = new(Math.Max(2, kernel.Order));

    public SeriesStart<T, R> Series => field ??= new(kernel);

    public long TermsLeft { get; set; }

    /// <summary>
    /// The tail that a sum may drop, relative to its terms. Doubles stop where the tolerance allows; more precision is there to be used.
    /// </summary>
    public R Truncation { get; set; } = R.From(0);

    public static double TruncationInDoubles(double tolerance) => Math.Max(8 * Lane.Unit, Math.Min(tolerance, 1e-6) / 128);

    /// <summary>Takes the parameters, and returns the lanes where no guard is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public R Bind(ReadOnlySpan<T> parameters, double tolerance, long maxTerms)
    {
        (_tolerance, TermsLeft) = (tolerance, maxTerms);
        Truncation = T.Bits > 53 ? T.Roundoff * R.From(8) : R.Create(TruncationInDoubles(tolerance));
        for (int i = 0; i < parameters.Length; i++)
            _parameters[i] = Ball<T, R>.Exact(parameters[i]);
        kernel.Coefficients<Ball<T, R>>(_parameters, _terms);
        _stepper.Operator.Bind(_terms);
        kernel.Guards(parameters, _guards);
        var sound = Lanes.All<R>();
        foreach (var guard in _guards)
            sound = R.AndNot(sound, Measured<T, R>.IsZero(guard));
        return sound;
    }

    /// <summary>Starts from y, y′, … at a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartAt(T position, ReadOnlySpan<T> values, R lanes)
    {
        for (int r = 0; r < State.Coefficients.Length; r++)
        {
            var coefficient = r >= kernel.Order ? FirstDerivative(position, values[0])
                : r < 3 ? Ball<T, R>.Exact(T.Scale(values[r], R.Create(r == 2 ? 0.5 : 1)))
                : Ball<T, R>.Exact(values[r]) / Ball<T, R>.From((long)Integers.Falling(r, r));
            (State.Coefficients[r], State.LocalErrors[r]) = (coefficient.Value, coefficient.Radius);
        }

        State.Reset(position, R.Max(T.Magnitude(position), R.From(1)), lanes);
        State.Absorb(lanes);

        // Scaling the largest value to 1 must not take another out of range.
        for (int r = 0; r < kernel.Order && T.Bits <= 102; r++)
            State.Keep(lanes, R.Or(Measured<T, R>.IsZero(values[r]), R.AtMost(R.Create(1e-280), T.Magnitude(State.Coefficients[r]))));

        // A singular origin limits the first step, whatever else does.
        if (_hasSingularOrigin)
            State.NextStep = T.Magnitude(position) * R.Create(1.5);
    }

    /// <summary>
    /// Starts from the series with no logarithm, towards an aim. A lane whose series needs more care is not alive afterwards.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartFromSeries(T exponent, T aim, R lanes)
    {
        if (!R.Any(lanes))
        {
            State.Reset(aim, R.From(1), lanes);
            return;
        }

        TermsLeft -= BindSeries().Run(State, exponent, aim, lanes, _tolerance, Truncation, TermsLeft);
    }

    public SeriesStart<T, R> BindSeries()
    {
        Series.Bind(_parameters);
        return Series;
    }

    /// <summary>Steps towards a target, and returns the lanes that are there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public R March(T target, int maxSteps)
    {
        for (int steps = 0; ; steps++)
        {
            var arrived = R.And(State.Alive, Measured<T, R>.IsZero(target - State.Position));
            var moving = R.AndNot(State.Alive, arrived);
            if (!R.Any(moving) || steps == maxSteps || TermsLeft <= 0)
                return arrived;

            if (typeof(R) == typeof(Wide))
                WorkBudget.Charge(1);
            TermsLeft -= _stepper.Step(State, target, moving, Truncation, TermsLeft) + TermsPerStep;
        }
    }

    // The derivative of a first-order equation's solution, from the equation.
    private Ball<T, R> FirstDerivative(T position, T value)
    {
        var recentred = _stepper.Operator;
        recentred.MoveTo(position, R.From(0));
        return -(recentred.Here[recentred.PlaceOf(0, 0)] / recentred.Here[recentred.PlaceOf(1, 0)]) * Ball<T, R>.Exact(value);
    }
}
