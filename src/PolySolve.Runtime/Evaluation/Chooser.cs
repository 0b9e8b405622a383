namespace PolySolve.Evaluation;

/// <summary>
/// The one policy for values, for a single call and for a sweep alike. A point starts with the first method that applies to its request.
/// When a method falls short, the point goes to the next one that offers what was lacking. See "Which method is used" in docs/methods.md.
/// </summary>
/// <typeparam name="R">The lanes.</typeparam>
internal static class Chooser<R>
    where R : unmanaged, ILanes<R>
{
    // Each quota of steps is small beside the next, so that starting again with the next wastes little.
    private const int FewSteps = 40, MoreSteps = 640, ManySteps = WorkLimits.StepsInLanes;

    /// <summary>The methods by rising cost. Two that take no steps come early as well, for the points that would need very many.</summary>
    public static readonly Candidate[] Methods =
    [
        new(Digits.Double, Steps: 0, static (in request) => TwoTermSum<R>.Applies(request), request =>
            new TwoTermSum<R>(request.Behaviour.Kernel)),
        ByForm<R>(Route.None),
        ByForm<R>(Route.Near),
        ByForm<R>(Route.Far),
        ByForm<R>(Route.Middle),
        ByForm<DoubleDouble<R>>(Route.PreciseNear),
        ByForm<DoubleDouble<R>>(Route.PreciseFar),
        InLanes<R>(Digits.Double, FewSteps),
        InLanes<R>(Digits.Double, MoreSteps),
        Alone(new ExactPolynomial()) with { Digits = Digits.Double, Steps = MoreSteps + 1 },
        Alone(new AsymptoticConnection()) with { Digits = Digits.Double, Steps = MoreSteps + 1 },
        InLanes<R>(Digits.Double, ManySteps),
        InLanes<DoubleDouble<R>>(Digits.AFewMore, FewSteps),
        InLanes<DoubleDouble<R>>(Digits.DoubleDouble, FewSteps),
        InLanes<DoubleDouble<R>>(Digits.DoubleDouble, ManySteps),
        Alone(new LimitAtCentre()),
        Alone(new ExactPolynomial()),
        Alone(new AsymptoticConnection()),
        Alone(new PreciseContinuation()),
        Alone(new RoundedPolynomial()),
        Alone(new LimitAtSingularPoint()),
    ];

    // The first of these routes the points, and only it sends any to the others.
    private static Candidate ByForm<T>(Route route)
        where T : IMeasured<T, R> => new(
        Digits.Double,
        Steps: 0,
        route == Route.None ? static (in request) => request.Details is null && request.Behaviour.HasForm : static (in _) => false,
        request => new FormSum<T, R>(request.Behaviour.Kernel, route));

    private static Candidate InLanes<T>(Digits digits, int steps)
        where T : IMeasured<T, R> => new(digits, steps, static (in request) => request.Details is null, request => request.IsComplex
            ? new LaneContinuation<ComplexOf<T, R>, R>(request.Behaviour.Kernel, steps, digits == Digits.AFewMore)
            : new LaneContinuation<T, R>(request.Behaviour.Kernel, steps, digits == Digits.AFewMore));

    private static Candidate Alone(SinglePointMethod method) => new(Digits.Any, int.MaxValue, static (in _) => true, _ => method);
}

/// <summary>The moves along the list of methods.</summary>
internal static class Chooser
{
    /// <summary>The place of the method that a request starts with. The test of the first is inlined, for single calls.</summary>
    [MethodImpl(Inline)]
    public static int First(Candidate[] methods, in ValueRequest request) =>
        TwoTermSum<Lane>.Applies(request) ? 0 : Find(methods, request, 1, Digits.Double, steps: 0);

    /// <summary>The place of the method to try next, or the number of methods if there is none.</summary>
    [MethodImpl(Optimized)]
    public static int Next(Candidate[] methods, in ValueRequest request, int tried, Shortfall shortfall)
    {
        var (digits, steps) = (methods[tried].Digits, methods[tried].Steps);
        return shortfall switch
        {
            Shortfall.NotApplicable => Find(methods, request, tried + 1, digits, steps),
            Shortfall.TooFewSteps => Find(methods, request, tried + 1, digits, steps + 1),
            Shortfall.NearMiss => Find(methods, request, tried + 1, digits + 1, steps),

            // Where a single sum cancels badly, steps in the same precision often do not.
            Shortfall.Inaccurate when steps == 0 => Find(methods, request, tried + 1, digits, steps),
            Shortfall.Inaccurate => Find(methods, request, tried + 1, digits == Digits.Double ? Digits.DoubleDouble : digits + 1, steps),
            _ => Find(methods, request, tried + 1, Digits.Any, steps),
        };
    }

    [MethodImpl(Inline)]
    private static int Find(Candidate[] methods, in ValueRequest request, int place, Digits digits, int steps)
    {
        while (place < methods.Length
            && !(methods[place].Digits >= digits && methods[place].Steps >= steps && methods[place].Applies(request)))
            place++;
        return place;
    }
}

/// <summary>The accuracy that a method works to.</summary>
internal enum Digits
{
    Double,

    /// <summary>Double-double arithmetic, with series that stop soon after those in doubles would.</summary>
    AFewMore,
    DoubleDouble,

    /// <summary>Whatever one point needs. Such a method takes its points one at a time.</summary>
    Any,
}

internal delegate bool RequestTest(in ValueRequest request);

/// <summary>A method as the chooser sees it: what it offers, which requests it serves, and how to create it.</summary>
internal sealed record Candidate(Digits Digits, int Steps, RequestTest Applies, Func<ValueRequest, ValueMethod> Create);
