namespace PolySolve.Evaluation;

/// <summary>
/// One function of a system, as a combination of the first function and its derivatives. The sum is made in balls, so its cancellation
/// counts in the error, and raises the precision.
/// </summary>
internal sealed class SystemComponent
{
    // At an apparent singular point the combination is 0/0, and the value is taken this far beside it, in relative terms.
    private const int Log2Shift = -75;

    private readonly EquationKernel _kernel;
    private readonly int _place;

    /// <exception cref="ArgumentException">No function of that name follows from the first one.</exception>
    public SystemComponent(EquationKernel kernel, string function)
    {
        (_kernel, _place) = (kernel, kernel.Components.ToList().IndexOf(function));
        if (_place < 0)
            throw new ArgumentException(
                kernel.Components.Count == 0
                    ? "The equation is not declared as a system."
                    : $"The functions that can be had from a solution are {string.Join(", ", kernel.Components)}. See Analysis.Derivation.",
                nameof(function));
    }

    /// <summary>The factors of y, y′, … in the function, and then those in its derivative.</summary>
    public T[] Factors<T>(ReadOnlySpan<T> parameters, T x)
        where T : IScalar<T>
    {
        int length = 2 * _kernel.Order;
        var all = new T[length * _kernel.Components.Count];
        _kernel.ComponentFactors(parameters, x, all);
        return all[(_place * length)..((_place + 1) * length)];
    }

    public Evaluation<Complex> Of(PointProblem problem, CancellationToken cancellation)
    {
        using var budget = WorkBudget.Watch(cancellation);
        if (problem.Status != Status.Success)
            return problem.Status.WithoutValue;
        if (problem.Start is LocalSolution { IsAtCentre: true, Band.Origin: not PointKind.Ordinary } || problem.Way.EndsAtSingularPoint)
            return _kernel.IsApparent(problem.UncertainParameters, problem.Path[^1]) ? Beside(problem) : Status.SingularPoint.WithoutValue;
        return problem.Way.Status == Status.Success ? InRisingPrecision(problem) : problem.Way.Status.WithoutValue;
    }

    private Evaluation<Complex> Beside(PointProblem problem)
    {
        var x = problem.Inputs.X;
        double room = problem.Way.Zeros.Select(zero => (zero - x).Magnitude).Order().Skip(1).DefaultIfEmpty(1).Min();
        double shift = Math.ScaleB(1, Math.ILogB(x == 0 ? room : x.Magnitude) + Log2Shift);
        var exact = problem.ExactInputs.All.ToArray();
        exact[problem.Inputs.PlaceOfX] = problem.ExactInputs.X + ExactComplex.Of(shift);
        var near = new PointProblem(
            problem.Request with { Details = new() { ExactInputs = exact } }, [.. exact.Select(value => value.Rounded)]);
        if (near.Status != Status.Success || near.Way.Status != Status.Success)
            return Status.SingularPoint.WithoutValue;

        var result = InRisingPrecision(near);
        result = result with { Error = result.Error + 2 * shift * result.Derivative.Magnitude };
        return result.Status == Status.Success && result.Error > problem.Request.Tolerance * result.Value.Magnitude
            ? result with { Status = Status.PrecisionLimit }
            : result;
    }

    private Evaluation<Complex> InRisingPrecision(PointProblem problem)
    {
        var computation = AsymptoticConnection.For(problem) ?? new PreciseContinuation.Steps(problem);
        var best = Try<QuadComplex, Lane>(problem, computation);
        foreach (int _ in best.Status.HasValue ? [] : RisingPrecision.Between(RisingPrecision.FirstBits, WorkLimits.MaxBits))
        {
            var result = Try<BigComplex, Wide>(problem, computation);
            if (result.Status == Status.WorkLimit)
                return best with { Status = Status.WorkLimit };
            if ((best = result).Status != Status.PrecisionLimit)
                break;
        }

        bool isNotReal = !problem.Request.IsComplex && best.Status.HasValue && Math.Abs(best.Value.Imaginary) > best.Error;
        return isNotReal ? Status.NotReal.WithoutValue : best;
    }

    private Evaluation<Complex> Try<T, R>(PointProblem problem, IValueComputation computation)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var inputs = problem.InputsIn<T, R>();
        var factors = Factors<Ball<T, R>>(inputs.ParameterSpan, inputs.X);
        if (!Array.TrueForAll(factors, factor => factor.IsFinite) && T.Precision == Precision.Arbitrary)
            return Status.InvalidInput.WithoutValue;

        var (state, status) = problem.Reach<T, R>(computation, needsDerivatives: true);
        if (status != Status.Success)
            return status.WithoutValue;

        // The state holds the Taylor coefficients, which are the derivatives over r!.
        var (coefficients, order) = (state.ToBalls(), _kernel.Order);
        var scale = state.Factors[0] with { Exponent = state.Factors[0].Exponent + Lanes.Get(state.Exponent, 0) };
        Multiple Sum(int first)
        {
            var sum = Enumerable.Range(0, order)
                .Select(r => factors[first + r] * coefficients[r] * Ball<T, R>.From(IndexTable.Factorial(r))).Aggregate((a, b) => a + b);
            return new(
                Connection.Round(sum), scale, R.Any(sum.IsZero) || DeepZero.Holds(sum, coefficients.Select(c => c.Floor).Aggregate(R.Max)));
        }

        var (value, slope) = (Sum(0), Sum(order));
        var (estimate, derivative) = (value.ToEstimate(), slope.IsZero ? 0 : slope.ToEstimate().Value);
        double zeroError = double.IsNegativeInfinity(value.Log2Error) ? 0 : Math.Pow(2, value.Log2Error + 1) + double.Epsilon;
        return value.IsZero ? new(0, derivative, zeroError, Status.Success)
            : value.Log2Error <= value.Log2Size + Math.Log2(problem.Request.Tolerance)
                ? new(estimate.Value, derivative, estimate.Error, estimate.Status)
            : new(estimate.Value, derivative, estimate.Error, Status.PrecisionLimit);
    }
}
