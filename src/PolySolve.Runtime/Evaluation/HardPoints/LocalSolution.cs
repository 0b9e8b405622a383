using PolySolve.Polynomials;
using PolySolve.Series;

namespace PolySolve.Evaluation;

/// <summary>What is known, to rounding, about the series solution that a hard point asks for.</summary>
internal sealed class LocalSolution(ComplexEquation equation, Complex exponent, SolutionPlan plan)
{
    private readonly Band<QuadBall> _band = equation.Theory.Band;

    public Complex Exponent => exponent;

    public bool IsFormal => _band.Origin == PointKind.IrregularSingular;

    /// <summary>Whether the generated sum fits: a simple exponent that meets no other, in the block that was lowest as declared.</summary>
    public bool IsPlain => plan is { Multiplicity: 1, LastCollision: 0 } && _band.Lowest == _band.Kernel.LowestShift;

    public bool HasLogarithm => FirstTerms.Length > 1;

    /// <summary>Whether real parameters put another exponent nearly, but not exactly, a whole number above this one.</summary>
    public bool HasRoundedGap => plan.LastCollision > 0 && Array.TrueForAll(equation.Parameters, value => value.Imaginary == 0)
        && equation.Kernel.Exact(Array.ConvertAll(equation.Parameters, value => (Rational)value.Real))
            .Weight(_band.Lowest, (Rational)exponent.Real + plan.LastCollision).Sign != 0;

    /// <summary>Whether a term counts as zero only because it underflows, so that nothing here can be trusted.</summary>
    public bool HasLostTerm
    {
        get
        {
            int[] doubtful = [.. Enumerable.Range(0, _band.Terms.Length).Where(i => _band.Judge.IsZero(_band.Terms[i]))];
            if (doubtful.Length == 0)
                return false;

            using var precision = BigFloat.Use(Limits.FirstBits);
            var terms = _band.Kernel.Coefficients<BigBall>(
                Array.ConvertAll(equation.Parameters, value => BigBall.Typed(Measured<BigComplex, Wide>.Of(value))));
            return Array.Exists(doubtful, i => !Wide.Any(terms[i].MayVanish));
        }
    }

    /// <summary>The degrees, rising, at which the highest block lets the series end.</summary>
    public List<int> PossibleDegrees => field ??= plan.LogPower > 0 ? [] :
    [
        .. _band.RootsOfWeight(_band.Top, RoundedDomain.Instance)
            .Select(root => RoundedDomain.Instance.AsInteger(root.Value - QuadBall.Typed(Measured<QuadComplex, Lane>.Of(exponent))))
            .Where(degree => degree >= 0 && degree <= Limits.PolynomialDegree)
            .Select(degree => (int)degree!.Value),
    ];

    private Estimate[][] FirstTerms =>
        field ??= ToRounding.Run(new RoundedSeries(_band.Kernel, exponent, plan, 2), equation.Parameters, isReal: false);

    public CarefulSeries<T, R> Series<T, R>(Continuation<T, R> walk)
        where T : IMeasured<T, R>
        where R : ILanes<R> => new(walk, _band, exponent, plan);

    public bool IsCentre(Complex x) => Lane.Any(LocalVariable(x).MayVanish);

    public bool IsRealAt(Complex x) =>
        exponent.Imaginary == 0 && (LocalVariable(x).Value.Real.High.Value > 0 || (double.IsInteger(exponent.Real) && !HasLogarithm));

    /// <summary>Whether the series ends, and x is exactly one of its zeros. No precision can show that, but fractions can.</summary>
    public bool VanishesAt(Complex x)
    {
        const int MaxDegree = 1000;
        if (equation.Parameters.Append(x).Append(exponent).Any(value => value.Imaginary != 0) || PossibleDegrees[^1] > MaxDegree)
            return false;

        var kernel = equation.Kernel;
        var parameters = Array.ConvertAll(equation.Parameters, value => (Rational)value.Real);
        var centre = new Rational[1];
        kernel.Centre<Rational>(parameters, centre);
        var t = kernel.IsAboutInfinity ? 1 / (Rational)x.Real : (Rational)x.Real - centre[0];
        int reach = _band.Top - _band.Lowest, count = PossibleDegrees[^1] + 1;
        var band = new Band<Rational>(kernel.Local, parameters, ExactJudge.Instance);
        if (band.Lowest != _band.Lowest || band.Weights((Rational)exponent.Real)[0].Sign != 0 || HasRoundedGap || HasLogarithm)
            return false;

        var terms = ExactSeries.Of(band, (Rational)exponent.Real, plan, count + reach).Rows[0];
        return terms.Skip(count).All(term => term.Sign == 0) && Dense.Evaluate<Rational>(terms, t).Sign == 0;
    }

    /// <summary>The limit at the expansion point. The derivative is NaN if it has none.</summary>
    public Evaluation<Complex> AtCentre()
    {
        bool isOne = exponent == 0 && plan.LogPower == 0;
        if (!isOne && exponent.Real <= 0)
            return HardPoint.Failure(Status.SingularPoint);

        var derivative = isOne ? (FirstTerms.Skip(1).All(row => row[1].Value == 0) ? FirstTerms[0][1].Value : Complex.NaN)
            : exponent.Real > 1 ? 0
            : exponent == 1 && plan.LogPower == 0 ? 1 : Complex.NaN;
        return new(isOne ? 1 : 0, derivative, 0, Status.Success);
    }

    /// <summary>The value of the polynomial that the series is to rounding, as at a rounded eigenvalue; null if it is none.</summary>
    public Evaluation<Complex>? AsRoundedPolynomial(Complex x, in Question question)
    {
        Estimate[][] basis = PossibleDegrees.Count == 0
            ? []
            : ToRounding.Run(new PolynomialBasis(_band.Kernel, PossibleDegrees[^1]), [.. equation.Parameters, exponent], isReal: false);
        if (Array.Find(basis, p => p[0].Value != 0 && plan.Collisions.Keys.All(k => k >= p.Length || p[k].Value == 0)) is not { } found)
            return null;

        var t = LocalVariable(x);
        var coefficients = Array.ConvertAll(found, c =>
            QuadBall.Rounded(Measured<QuadComplex, Lane>.Of(c.Value), new(Lane.Unit * c.Value.Magnitude)));
        QuadBall Moment(int r) =>
            Dense.Evaluate<QuadBall>([.. coefficients.Select((c, k) => c * QuadBall.From((Rational)Integers.Falling(k, r)))], t);
        QuadBall[] moments = [.. Enumerable.Range(0, Math.Max(2, _band.Kernel.Order)).Select(r => Moment(r) / coefficients[0])];

        var walk = new Continuation<QuadComplex, Lane>(equation.Kernel);
        walk.Bind(Array.ConvertAll(equation.Parameters, Measured<QuadComplex, Lane>.Of), question.Tolerance, 0);
        walk.BindSeries().Deliver(
            walk.State,
            QuadBall.Exact(Measured<QuadComplex, Lane>.Of(exponent)),
            Measured<QuadComplex, Lane>.Of(x),
            moments,
            Lanes.All<Lane>());
        Span<Evaluation<Complex>> result = stackalloc Evaluation<Complex>[1];
        walk.State.Read(question.Tolerance, result);
        return result[0];
    }

    private QuadBall LocalVariable(Complex x)
    {
        var start = new SeriesStart<QuadComplex, Lane>(equation.Kernel);
        start.Bind(Array.ConvertAll(equation.Parameters, value => QuadBall.Exact(Measured<QuadComplex, Lane>.Of(value))));
        return start.LocalVariable(Measured<QuadComplex, Lane>.Of(x));
    }
}
