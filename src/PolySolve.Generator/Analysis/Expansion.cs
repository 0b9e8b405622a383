using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Analysis;

/// <summary>
/// Evaluates an expression tree to an operator, and finds the place where it stops being linear, rational or homogeneous.
/// </summary>
internal sealed class Expansion(Symbols symbols)
{
    private static readonly long MaxBits = (long)Math.Ceiling(Limits.Digits * Math.Log(10, 2));

    public DifferentialOperator ToOperator(Expression equation)
    {
        var form = Evaluate(equation);
        if (form.Alone.Order > 0)
            throw new ProblemException(
                ProblemKind.Unreadable, form.AloneAt, $"This derivative has nothing to act on. Write {symbols.Function} after it.");
        if (form.Applied.Order < 1)
            throw new ProblemException(
                ProblemKind.Degenerate,
                equation.Extent,
                $"No derivative of {symbols.Function} is left once the terms are collected. Check the primes and the signs.");
        if (form.Alone.Order == 0)
        {
            throw new ProblemException(
                ProblemKind.NotHomogeneous,
                form.AloneAt,
                $"This term lacks {symbols.Function}, so the equation is not homogeneous. Multiply it by {symbols.Function}, or divide the equation by it and differentiate.");
        }

        return form.Applied.ClearDenominators();
    }

    /// <summary>The value of an expression, or null if it holds the function or a derivative.</summary>
    public RationalFunction? ToScalar(Expression expression) => Evaluate(expression).Scalar;

    private Form Evaluate(Expression expression)
    {
        WorkBudget.Charge(1);
        return Checked(expression.Extent, expression switch
        {
            Expression.Number number => Form.Of(number.Value, number.Extent),
            Expression.Name name => Form.Of(symbols.ValueOf(name.Text), name.Extent),
            Expression.Function => new(DifferentialOperator.Identity, DifferentialOperator.Zero, null),
            Expression.Bracket bracket => Evaluate(bracket.Inner),
            Expression.Operator bare => new(DifferentialOperator.Zero, Derivative(bare.Order, bare.Extent), bare.Extent),
            Expression.Derivative derivative => Differentiate(derivative),
            Expression.Sum sum => Add(sum),
            Expression.Product product => Multiply(product),
            _ => Raise((Expression.Power)expression),
        });
    }

    private Form Add(Expression.Sum sum)
    {
        var total = Form.Of(RationalFunction.Zero, sum.Extent);
        foreach (var (subtract, term) in sum.Terms)
        {
            var form = Evaluate(term);
            RationalFunction sign = subtract ? -1 : 1;
            total = new(
                total.Applied + sign * form.Applied,
                total.Alone + sign * form.Alone,
                total.Alone.Order >= Math.Max(0, form.Alone.Order) ? total.AloneAt : form.AloneAt);
            CheckSize(total, sum.Extent);
        }

        return total;
    }

    private Form Multiply(Expression.Product product)
    {
        RefuseUnclearReach(product);
        var total = Form.Of(RationalFunction.One, product.Extent);
        foreach (var (divide, factor) in product.Factors)
        {
            var form = Evaluate(factor);
            total = Checked(
                product.Extent,
                Times(total, divide ? Form.Of(Reciprocal(form, factor.Extent), factor.Extent) : form, product.Extent));
        }

        return total;
    }

    // d/dx (x^2) y is (x^2 y)′ to some readers and 2x y to others.
    private void RefuseUnclearReach(Expression.Product product)
    {
        for (int i = 0; i + 2 < product.Factors.Count; i++)
        {
            if (product.Factors[i].Factor is Expression.Operator bare && product.Factors[i + 1].Factor is Expression.Bracket bracket
                && IsFreeOfFunction(bracket) && Evaluate(bracket).Scalar?.Contains(Symbols.X) == true)
            {
                throw new ProblemException(
                    ProblemKind.Ambiguous,
                    bare.Extent.Through(bracket.Extent),
                    "This derivative may act on the bracket alone or on the whole product. Put one bracket round all that it acts on.");
            }
        }
    }

    private static bool IsFreeOfFunction(Expression expression) => expression switch
    {
        Expression.Number or Expression.Name => true,
        Expression.Bracket bracket => IsFreeOfFunction(bracket.Inner),
        Expression.Power power => IsFreeOfFunction(power.Base),
        Expression.Sum sum => sum.Terms.All(term => IsFreeOfFunction(term.Term)),
        Expression.Product product => product.Factors.All(factor => IsFreeOfFunction(factor.Factor)),
        _ => false,
    };

    private Form Times(Form left, Form right, Extent extent)
    {
        if (left.HasFunction && right.HasFunction)
            throw NotLinear(extent, $"This term holds {symbols.Function} twice");
        if (left.HasFunction && right.Alone.Order > 0)
            throw new ProblemException(
                ProblemKind.Unreadable, right.AloneAt, $"This derivative stands after {symbols.Function}. Write it in front.");
        if (left.Alone.Order + Math.Max(right.Applied.Order, right.Alone.Order) > Limits.Order)
            throw OrderTooHigh(extent);

        return new(left.Alone.After(right.Applied) + right.Alone[0] * left.Applied, left.Alone.After(right.Alone), extent);
    }

    private Form Differentiate(Expression.Derivative derivative)
    {
        var outer = Derivative(derivative.Order, derivative.Extent);
        var operand = Evaluate(derivative.Operand);
        if (operand.Alone.Order > 0)
            throw new ProblemException(
                ProblemKind.Unreadable, operand.AloneAt, $"This derivative has nothing to act on. Write {symbols.Function} after it.");
        if (operand.Applied.Order + derivative.Order > Limits.Order)
            throw OrderTooHigh(derivative.Extent);
        if (operand.Scalar is { } constant && !constant.Contains(Symbols.X))
            throw new ProblemException(
                ProblemKind.Unreadable,
                derivative.Extent,
                $"This differentiates a constant. Only {symbols.Function} and expressions in {symbols.Variable} take primes.");

        var alone = Enumerable.Range(0, derivative.Order).Aggregate(operand.Alone[0], (value, _) => value.Derivative(Symbols.X));
        return new(outer.After(operand.Applied), new([alone]), derivative.Extent);
    }

    private Form Raise(Expression.Power power)
    {
        var (value, exponentForm) = (Evaluate(power.Base), Evaluate(power.Exponent));
        if (exponentForm.HasFunction || (value.HasFunction && exponentForm.Scalar?.Constant != Rational.One))
            throw NotLinear(power.Extent, $"This is a power with {symbols.Function} in it");
        if (exponentForm.Scalar?.Constant is not { IsWhole: true } whole)
        {
            throw new ProblemException(
                ProblemKind.NotRational,
                power.Extent,
                "An exponent must be a fixed whole number. Make a constant power a parameter, or change the variable so that the powers are whole.");
        }

        var size = BigInteger.Abs(whole.Numerator);
        var scalar = value.Scalar is null && whole.Sign >= 0 ? null : whole.Sign < 0 ? Reciprocal(value, power.Base.Extent) : value.Scalar;
        if (scalar is null)
            return size > Limits.Order
                ? throw OrderTooHigh(power.Extent)
                : Enumerable.Repeat(value, (int)size).Aggregate(Form.Of(1, power.Extent), (a, b) => Times(a, b, power.Extent));

        if (size * Math.Max(scalar.Numerator.DegreeIn(Symbols.X), scalar.Denominator.DegreeIn(Symbols.X)) > 2 * Limits.CoefficientDegree)
            throw DegreeTooHigh(power.Extent);
        if (size * Math.Max(scalar.Numerator.Degree, scalar.Denominator.Degree) > Limits.ExpandedDegree
            || size * Math.Max(1, scalar.Numerator.Bits - 1) > MaxBits)
            throw TooLarge(power.Extent);
        return Form.Of(scalar.Pow((int)size), power.Extent);
    }

    private RationalFunction Reciprocal(Form form, Extent extent) => form.Scalar switch
    {
        null when form.HasFunction => throw NotLinear(extent, $"This divides by {symbols.Function}"),
        null => throw new ProblemException(ProblemKind.Unreadable, extent, "This divides by a derivative. Multiply the equation out."),
        { IsZero: true } => throw new ProblemException(ProblemKind.Degenerate, extent, "This divisor is zero. Correct it."),
        var scalar => RationalFunction.One / scalar,
    };

    private static DifferentialOperator Derivative(int order, Extent extent) =>
        order > Limits.Order ? throw OrderTooHigh(extent) : DifferentialOperator.Term(order, RationalFunction.One);

    private static Form Checked(Extent extent, Form form)
    {
        CheckSize(form, extent);
        return form;
    }

    private static void CheckSize(Form form, Extent extent)
    {
        foreach (var c in form.Applied.Coefficients.Concat(form.Alone.Coefficients))
            CheckSize(c, extent);
    }

    public static void CheckSize(RationalFunction value, Extent extent)
    {
        if (Math.Max(value.Numerator.Degree, value.Denominator.Degree) > Limits.ExpandedDegree
            || Math.Max(value.Numerator.Bits, value.Denominator.Bits) > MaxBits)
            throw TooLarge(extent);
    }

    public static ProblemException DegreeTooHigh(Extent? extent) =>
        new(
            ProblemKind.PastLimit,
            extent,
            $"A coefficient has a degree above {Limits.CoefficientDegree}. Lower it, for instance by taking a power as the variable.");

    private static ProblemException OrderTooHigh(Extent extent) =>
        new(ProblemKind.PastLimit, extent, $"The order is above {Limits.Order}. Write an equation of lower order.");

    private static ProblemException TooLarge(Extent extent) =>
        new(
            ProblemKind.PastLimit,
            extent,
            $"This expands to a number of more than {Limits.Digits} digits or a degree above {Limits.ExpandedDegree}. Make it a parameter.");

    private ProblemException NotLinear(Extent extent, string cause) => new(
        ProblemKind.NotLinear,
        extent,
        $"{cause}, so the equation is not linear. Each term must be a coefficient times {symbols.Function} or one of its derivatives.");

    /// <summary>Applied y + Alone: an operator that has met the function, and a coefficient or operator that has not.</summary>
    private sealed record Form(DifferentialOperator Applied, DifferentialOperator Alone, Extent? AloneAt)
    {
        public bool HasFunction => Applied.Order >= 0;

        public RationalFunction? Scalar => HasFunction || Alone.Order > 0 ? null : Alone[0];

        public static Form Of(RationalFunction scalar, Extent extent) => new(DifferentialOperator.Zero, new([scalar]), extent);
    }
}
