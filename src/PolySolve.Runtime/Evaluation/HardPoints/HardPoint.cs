namespace PolySolve.Evaluation;

/// <summary>One point that the lanes could not finish: finds out why, and either says so or goes on in growing precision.</summary>
/// <param name="question">What is asked.</param>
/// <param name="inputs">The point's inputs. Its x is not read.</param>
/// <param name="path">The corners of the path, and last x.</param>
internal sealed class HardPoint(Question question, Complex[] inputs, Complex[] path)
{
    private readonly EquationKernel _kernel = question.Kernel;
    private readonly Complex[] _parameters = inputs[..question.ParameterCount];
    private readonly Complex _start = inputs[question.ParameterCount + 1];
    private long _termsLeft = Limits.TermsInBigFloats;
    private LocalSolution? _local;

    private Complex End => path[^1];

    private Complex[] InitialValues => inputs[(question.ParameterCount + 2)..];

    public static Evaluation<Complex> Failure(Status status) => new(Complex.NaN, Complex.NaN, double.PositiveInfinity, status);

    public Evaluation<Complex> Evaluate()
    {
        if (Classify() is not Status.Success and var status)
            return Failure(status);

        if (_local is not null)
        {
            if (_local.IsCentre(path[0]))
                return path.Length == 1 ? _local.AtCentre() : Failure(Status.SingularPoint);
            if (!question.IsComplex && !_local.IsRealAt(path[0]))
                return Failure(Status.NotReal);

            // A polynomial has no singular point to mind, but a power in front of it still has its branches.
            if ((path.Length == 1 || _local.Exponent == 0) && _local.PossibleDegrees.Count > 0
                && Climb(new ExactPolynomial(this)) is { } exact)
            {
                bool isZero = exact.Value == 0 && _local.VanishesAt(End);
                return isZero ? exact with { Error = 0, Status = Status.Success } : exact;
            }
        }

        var route = _local is { IsFormal: true }
            ? new([], Status.Divergent)
            : Route.Plan(_kernel, _parameters, question.IsLocal ? null : _start, path, question.IsComplex);
        if (route.Status == Status.Success)
            return Climb(new Walk(this, route.Corners))!.Value;
        return (path.Length == 1 ? _local?.AsRoundedPolynomial(path[0], question) : null) ?? Failure(route.Status);
    }

    /// <summary>The state where the series hands over to steps, for a trail to start from; null if there is none.</summary>
    public Knot? FirstKnot()
    {
        if (Classify() != Status.Success || _local!.IsFormal || (!question.IsComplex && !_local.IsRealAt(path[0])))
            return null;

        Knot Sum<T>()
            where T : IMeasured<T, Lane>
        {
            var walk = Bind<T, Lane>();
            _local.Series(walk).SumTowards(Measured<T, Lane>.Of(path[0]));
            return Knot.Of(walk.State);
        }

        return question.IsComplex ? Sum<QuadComplex>() : Sum<DoubleDouble<Lane>>();
    }

    private Status Classify()
    {
        if (!inputs.Where((_, i) => i != question.ParameterCount).Concat(path).All(Complex.IsFinite)
            || (question.IsLocal && _kernel.IsAboutInfinity && path[0] == 0))
            return Status.InvalidInput;

        try
        {
            var equation = _kernel.With(_parameters);
            if (!question.IsLocal)
                return Status.Success;
            if (equation.FindSolution(_start, question.LogPower) is not var (exponent, plan))
                return Status.NoSuchSolution;

            _local = new(equation, exponent, plan);
            return _local.HasLostTerm ? Status.PrecisionLimit
                : question.RefusesLogarithm && (_local.HasLogarithm || _local.HasRoundedGap) ? Status.NoSuchSolution
                : equation.Theory.Band.Order < _kernel.Order ? Status.InvalidInput
                : Status.Success;
        }
        catch (Exception failure) when (failure is ArgumentException or InvalidOperationException or ArithmeticException)
        {
            return failure is ArithmeticException ? Status.WorkLimit : Status.InvalidInput;
        }
    }

    // Doubles the precision until the method's result stands. Null means that the method does not apply.
    private Evaluation<Complex>? Climb(IMethod method)
    {
        var best = question.IsComplex ? method.Try<QuadComplex, Lane>() : method.Try<DoubleDouble<Lane>, Lane>();
        for (int bits = Limits.FirstBits; best?.Status > Status.Overflow && bits < 2 * Limits.MaxBits; bits *= 2)
        {
            using var precision = BigFloat.Use(Math.Min(bits, Limits.MaxBits));
            var result = question.IsComplex ? method.Try<BigComplex, Wide>() : method.Try<BigFloat, Wide>();
            if (result?.Status == Status.WorkLimit)
                return (double.IsFinite(best.Value.Error) ? best.Value : Failure(default)) with { Status = Status.WorkLimit };
            best = result;
        }

        return best is { Status: Status.PrecisionLimit, Error: not < double.PositiveInfinity } ? Failure(Status.PrecisionLimit) : best;
    }

    // A term's cost rises with the square of the bits, beyond a fixed overhead.
    private static double CostOfTerm(int bits) => 1 + (bits / 1024.0) * (1 + bits / 1024.0);

    private Continuation<T, R> Bind<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var walk = new Continuation<T, R>(_kernel);
        walk.Bind(
            Array.ConvertAll(_parameters, Measured<T, R>.Of),
            question.Tolerance,
            T.Bits > 102 ? (long)(_termsLeft / CostOfTerm(T.Bits)) : Limits.TermsInLanes);
        return walk;
    }

    private Evaluation<Complex> Read<T, R>(Continuation<T, R> walk, bool hasArrived)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        _termsLeft = T.Bits > 102 ? (long)(walk.TermsLeft * CostOfTerm(T.Bits)) : _termsLeft;
        Span<Evaluation<Complex>> result = stackalloc Evaluation<Complex>[1];
        walk.State.Read(question.Tolerance, result);
        if (result[0].Status == Status.Underflow && walk.State.BitsOfZero() is { } bits)
            result[0] = bits >= Limits.BitsOfZero
                ? result[0] with { Value = 0, Status = Status.Success }
                : result[0] with { Status = Status.PrecisionLimit };
        return hasArrived && (walk.TermsLeft > 0 || result[0].Status <= Status.Overflow)
            ? result[0]
            : Failure(walk.TermsLeft > 0 ? Status.PrecisionLimit : Status.WorkLimit);
    }

    private interface IMethod
    {
        Evaluation<Complex>? Try<T, R>()
            where T : IMeasured<T, R>
            where R : ILanes<R>;
    }

    /// <summary>The sum of a series that terminates with the inputs taken as exact.</summary>
    private sealed class ExactPolynomial(HardPoint point) : IMethod
    {
        public Evaluation<Complex>? Try<T, R>()
            where T : IMeasured<T, R>
            where R : ILanes<R>
        {
            var walk = point.Bind<T, R>();
            var series = point._local!.Series(walk);
            foreach (int degree in point._local.PossibleDegrees)
            {
                bool? ends = series.EndsAt(degree);
                if (ends == false)
                    continue;
                if (ends == true)
                    series.SumPolynomial(Measured<T, R>.Of(point.End), degree);
                walk.TermsLeft -= degree;
                return point.Read(walk, hasArrived: ends == true);
            }

            return null;
        }
    }

    /// <summary>The series or the initial values, and then steps along the route.</summary>
    private sealed class Walk(HardPoint point, List<Complex> corners) : IMethod
    {
        public Evaluation<Complex>? Try<T, R>()
            where T : IMeasured<T, R>
            where R : ILanes<R>
        {
            var walk = point.Bind<T, R>();
            var (start, aim) = (Measured<T, R>.Of(point._start), Measured<T, R>.Of(corners[0]));
            if (point._local is not { } local)
            {
                walk.StartAt(start, Array.ConvertAll(point.InitialValues, Measured<T, R>.Of), Lanes.All<R>());
            }
            else
            {
                if (local.IsPlain)
                    walk.StartFromSeries(start, aim, Lanes.All<R>());
                if (!R.Any(walk.State.Alive))
                    local.Series(walk).SumTowards(aim);
            }

            return point.Read(walk, corners.TrueForAll(corner => R.Any(walk.March(Measured<T, R>.Of(corner), int.MaxValue))));
        }
    }
}
