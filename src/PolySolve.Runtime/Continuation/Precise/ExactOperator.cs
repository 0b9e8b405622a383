namespace PolySolve.Continuation;

/// <summary>An equation with rational parameters, as the polynomial that multiplies each derivative.</summary>
internal sealed class ExactOperator
{
    private readonly ExactComplex[][] _coefficients;

    /// <exception cref="InvalidOperationException">The parameters lower the order.</exception>
    public ExactOperator(EquationKernel kernel, Rational[] parameters)
    {
        var band = new Band<Rational>(kernel, parameters, ExactZeroTest.Instance).Checked();
        if (band.Order < kernel.Order)
            throw new InvalidOperationException("These parameter values lower the order of the equation.");

        (Kernel, Parameters) = (kernel, parameters);
        _coefficients = [.. Enumerable.Range(0, Order + 1).Select(r => Array.ConvertAll(band.CoefficientOf(r), ExactComplex.From))];
    }

    public EquationKernel Kernel { get; }

    public Rational[] Parameters { get; }

    public int Order => Kernel.Order;

    /// <summary>The distinct zeros of the leading coefficient.</summary>
    public List<AlgebraicNumber> Zeros =>
        field ??= AlgebraicDomain.Zeros(Array.ConvertAll(_coefficients[^1], c => c.Real)).ConvertAll(zero => zero.Value);

    /// <summary>Those that are left once the factor that all the coefficients share is taken out.</summary>
    public List<AlgebraicNumber> SingularPoints
    {
        get
        {
            var polynomials = Array.ConvertAll(_coefficients, coefficient => Dense.ToMultivariate(coefficient.Select(c => c.Real)));
            var rest = polynomials[^1].Divide(polynomials.Where(polynomial => !polynomial.IsZero).Aggregate(PolynomialGcd.Of));
            var own = AlgebraicDomain.Zeros(Dense.FromMultivariate(rest));
            return Zeros.FindAll(zero => own.Exists(other => other.Value.Rounded == zero.Rounded));
        }
    }

    /// <summary>The operator in x − centre, with a term for every power that a shift can give.</summary>
    private ComputedOperator Shifted =>
        field ??= new(_coefficients.SelectMany((coefficient, order) => coefficient.Select((_, power) => (order, power))));

    /// <summary>Whether the leading coefficient vanishes at a point.</summary>
    public bool IsSingular(ExactComplex x) => Dense.Evaluate<ExactComplex>(_coefficients[^1], x).IsZero;

    /// <summary>The exact theory of a point's local operator.</summary>
    public LocalTheory<AlgebraicNumber> TheoryAt(ExpansionPoint point) =>
        new(point.Local, Array.ConvertAll(Parameters, AlgebraicNumber.From), AlgebraicDomain.Instance);

    public DiscOfConvergence DiscAt(ExactComplex centre) => new(Dense.Shifted(_coefficients[^1], centre).Select(c => c.Modulus));

    /// <summary>The recurrence of the Taylor coefficients at an ordinary point, times the powers of a step.</summary>
    public WholeRecurrence RecurrenceAt(ExactComplex centre, ExactComplex step)
    {
        var shifted = Array.ConvertAll(_coefficients, coefficient => Dense.Shifted(coefficient, centre));
        var terms = Array.ConvertAll(Shifted.Terms, term => shifted[term.Order][term.Power]);
        var series = BandPart.WeightSeries.Between(Shifted, terms, default, Shifted.LowestShift, Shifted.TopShift);
        var weights = AlgebraicSeries.WeightsByIndex(series, Order, stride: 1);
        static ExactComplex[][] Times(ExactComplex[] weight, ExactComplex power) => Array.ConvertAll(weight, c => new[] { c * power });
        return WholeRecurrence.Of([.. weights.Select((weight, i) => Times(weight, step.Pow(i)))]);
    }

    /// <summary>A bound, within a ball, on the maximum norm of the matrix that takes y, y′, … to their derivatives.</summary>
    public Wide CompanionNorm(BigBall x)
    {
        var values =
            Array.ConvertAll(_coefficients, coefficient => Dense.Evaluate<BigBall>(Array.ConvertAll(coefficient, c => c.ToBigBall()), x));
        return Wide.Max(new(1), TruncatedSeries.Norm(values[..^1]) / values[^1].Floor);
    }
}
