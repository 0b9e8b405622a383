namespace PolySolve.Algebra;

/// <summary>A quotient of polynomials in lowest terms. The denominator is primitive.</summary>
internal sealed partial class RationalFunction : IEquatable<RationalFunction>
{
    public static readonly RationalFunction Zero = Multivariate.Zero;
    public static readonly RationalFunction One = Multivariate.One;

    private RationalFunction(Multivariate numerator, Multivariate denominator) =>
        (Numerator, Denominator) = numerator.IsZero || denominator == Multivariate.One
            ? (numerator, Multivariate.One)
            : (numerator * (Rational.One / denominator.Content), denominator.IsConstant ? Multivariate.One : denominator.Primitive);

    public Multivariate Numerator { get; }

    public Multivariate Denominator { get; }

    public bool IsZero => Numerator.IsZero;

    public bool IsPolynomial => Denominator.IsConstant;

    /// <summary>The value, if no variable is present.</summary>
    public Rational? Constant => IsPolynomial && Numerator.IsConstant ? Numerator.Content : null;

    public static implicit operator RationalFunction(Multivariate value) => new(value, Multivariate.One);

    public static implicit operator RationalFunction(Rational value) => (Multivariate)value;

    public static implicit operator RationalFunction(long value) => (Rational)value;

    public static RationalFunction operator -(RationalFunction a) => new(-a.Numerator, a.Denominator);

    public static RationalFunction operator -(RationalFunction a, RationalFunction b) => a + -b;

    public static RationalFunction operator +(RationalFunction a, RationalFunction b)
    {
        if (a.IsPolynomial && b.IsPolynomial)
            return a.Numerator + b.Numerator;

        var common = PolynomialGcd.Of(a.Denominator, b.Denominator);
        var onlyA = a.Denominator.Divide(common);
        var sum = a.Numerator * b.Denominator.Divide(common) + b.Numerator * onlyA;
        var divisor = PolynomialGcd.Of(sum, common);
        return new(sum.Divide(divisor), onlyA * b.Denominator.Divide(divisor));
    }

    public static RationalFunction operator *(RationalFunction a, RationalFunction b)
    {
        if (a.IsPolynomial && b.IsPolynomial)
            return a.Numerator * b.Numerator;

        var (first, second) = (PolynomialGcd.Of(a.Numerator, b.Denominator), PolynomialGcd.Of(b.Numerator, a.Denominator));
        return new(a.Numerator.Divide(first) * b.Numerator.Divide(second), a.Denominator.Divide(second) * b.Denominator.Divide(first));
    }

    public static RationalFunction operator /(RationalFunction a, RationalFunction b) =>
        b.IsZero ? throw new DivideByZeroException() : a * new RationalFunction(b.Denominator, b.Numerator);

    public static RationalFunction Variable(int variable) => Multivariate.Variable(variable);

    public bool Contains(int variable) => Numerator.Contains(variable) || Denominator.Contains(variable);

    public RationalFunction Pow(int exponent) =>
        exponent < 0 ? One / Pow(-exponent) : new(Numerator.Pow(exponent), Denominator.Pow(exponent));

    public RationalFunction Derivative(int variable)
    {
        var top = (RationalFunction)Numerator.Derivative(variable);
        return IsPolynomial ? top : (top - this * Denominator.Derivative(variable)) / Denominator;
    }

    /// <summary>The coefficients of the rising powers of a variable that the denominator lacks.</summary>
    public RationalFunction[] CoefficientsIn(int variable) =>
        [.. Numerator.CoefficientsIn(variable).Select(c => (RationalFunction)c / Denominator)];

    public RationalFunction Substitute(int variable, RationalFunction value)
    {
        if (!Contains(variable))
            return this;

        RationalFunction At(Multivariate polynomial) =>
            Enumerable.Reverse(polynomial.CoefficientsIn(variable)).Aggregate(Zero, (sum, coefficient) => sum * value + coefficient);
        return At(Numerator) / At(Denominator);
    }

    /// <summary>Replaces the square of one variable in the numerator.</summary>
    public RationalFunction WithSquare(int variable, RationalFunction square) => Numerator.DegreeIn(variable) < 2
        ? this
        : Numerator.CoefficientsIn(variable)
            .Select((c, power) => square.Pow(power / 2) * (c * Multivariate.Variable(variable, power % 2)))
            .Aggregate((a, b) => a + b) / Denominator;

    public bool Equals(RationalFunction? other) =>
        other is not null && Numerator.Equals(other.Numerator) && Denominator.Equals(other.Denominator);

    public override bool Equals(object? obj) => Equals(obj as RationalFunction);

    public override int GetHashCode() => (Numerator, Denominator).GetHashCode();
}
