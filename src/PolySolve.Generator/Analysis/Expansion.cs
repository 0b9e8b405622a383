using PolySolve.Generator.Reduction;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Analysis;

/// <summary>
/// Evaluates an expression tree to an operator, and finds the place where it stops being linear or homogeneous.
/// </summary>
/// <param name="elementary">Takes the functions that are not rational.</param>
/// <param name="functions">The unknown functions of a system.</param>
internal sealed class Expansion(ElementaryFunctions elementary, IReadOnlyList<string>? functions = null)
{
    private static readonly long MaxBits = (long)Math.Ceiling(Limits.Digits * Math.Log(10, 2));

    private readonly Symbols _symbols = elementary.Field.Symbols;
    private readonly List<(Expression Source, RationalFunction Value)> _irrationals = [];

    public FunctionField Field => elementary.Field;

    /// <summary>Whether the text may be an operator alone, as tables of Picard–Fuchs equations print it.</summary>
    public bool MayLackFunction { get; init; }

    /// <summary>Each function or fractional power that was met, with its value.</summary>
    public IReadOnlyList<(Expression Source, RationalFunction Value)> Irrationals => _irrationals;

    private string Y => functions is { Count: > 1 } ? "a function" : _symbols.Function;

    /// <summary>The operator of one equation for one function.</summary>
    public DifferentialOperator ToOperator(Expression equation)
    {
        var form = Evaluate(equation);
        if (MayLackFunction && form.Alone.Order > 0 && !equation.Nodes().Any(node => node is Expression.Function))
            return form.Alone;
        if (form.Alone.Order <= 0 && form.Order < 1)
            throw new ProblemException(
                ProblemKind.Degenerate,
                equation.Extent,
                $"No derivative of {Y} is left once the terms are collected. Check the primes and the signs.");
        return Homogeneous(form).On(0);
    }

    /// <summary>The operator on each function in one equation of a system.</summary>
    public DifferentialOperator[] ToOperators(Expression equation) =>
        [.. Enumerable.Range(0, functions!.Count).Select(Homogeneous(Evaluate(equation)).On)];

    /// <summary>The value of an expression, or null if it holds the function or a derivative.</summary>
    public RationalFunction? ToScalar(Expression expression) => Evaluate(expression).Scalar;

    private Form Homogeneous(Form form)
    {
        if (form.Alone.Order > 0)
            throw NothingToActOn(form);
        if (form.Alone.Order < 0)
            return form;

        string advice = functions is { Count: > 1 }
            ? $"The functions are {string.Join(", ", functions)}; any other needs an equation with its derivative."
            : $"Multiply it by {Y}, or divide the equation by it and differentiate.";
        throw new ProblemException(
            ProblemKind.NotHomogeneous, form.AloneAt, $"This term lacks {Y}, so the equation is not homogeneous. {advice}");
    }

    private Form Evaluate(Expression expression)
    {
        WorkBudget.Charge(1);
        return Checked(expression.Extent, expression switch
        {
            Expression.Number number => Form.Of(number.Value, number.Extent),
            Expression.Name name => Form.Of(_symbols.ValueOf(name.Text), name.Extent),
            Expression.Function function => new(
                [.. Enumerable.Repeat(DifferentialOperator.Zero, function.Place), DifferentialOperator.Identity],
                DifferentialOperator.Zero,
                null),
            Expression.Bracket bracket => Evaluate(bracket.Inner),
            Expression.Operator bare => new([], Derivative(bare.Order, bare.Extent), bare.Extent),
            Expression.Derivative derivative => Differentiate(derivative),
            Expression.Sum sum => Add(sum),
            Expression.Product product => Multiply(product),
            Expression.Call call => Noted(call, elementary.Call(call.Text, Argument(call.Argument), call.Extent)),
            Expression.Composed composed =>
                Form.Of(elementary.Compose(Argument(composed.Outer), Argument(composed.Inner), composed.Extent), composed.Extent),
            _ => Raise((Expression.Power)expression),
        });
    }

    private RationalFunction Argument(Expression argument) => Evaluate(argument) switch
    {
        { Scalar: { } scalar } => scalar,
        { HasFunction: true } => throw NotLinear(argument.Extent, $"This puts {Y} inside another function"),
        var form => throw NothingToActOn(form),
    };

    private Form Noted(Expression source, RationalFunction value)
    {
        _irrationals.Add((source, value));
        return Form.Of(value, source.Extent);
    }

    private Form Add(Expression.Sum sum)
    {
        var total = Form.Of(RationalFunction.Zero, sum.Extent);
        foreach (var (subtract, term) in sum.Terms)
        {
            var form = Evaluate(term);
            RationalFunction sign = subtract ? -1 : 1;
            total = new(
                Form.Each(total, form, (a, b) => a + sign * b),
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
                && IsFreeOfFunction(bracket) && Evaluate(bracket).Scalar is { } scalar && !Field.IsConstant(scalar))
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
        Expression.Number or Expression.Name or Expression.Call or Expression.Composed => true,
        Expression.Bracket bracket => IsFreeOfFunction(bracket.Inner),
        Expression.Power power => IsFreeOfFunction(power.Base),
        Expression.Sum sum => sum.Terms.All(term => IsFreeOfFunction(term.Term)),
        Expression.Product product => product.Factors.All(factor => IsFreeOfFunction(factor.Factor)),
        _ => false,
    };

    private Form Times(Form left, Form right, Extent extent)
    {
        if (left.HasFunction && right.HasFunction)
            throw NotLinear(extent, $"This term holds {Y} twice");
        if (left.HasFunction && right.Alone.Order > 0)
            throw new ProblemException(
                ProblemKind.Unreadable, right.AloneAt, $"This derivative stands after {Y}. Write it in front.");
        if (left.Alone.Order + Math.Max(right.Order, right.Alone.Order) > Limits.Order)
            throw OrderTooHigh(extent);

        return new(
            Form.Each(left, right, (a, b) => left.Alone.After(b, Field.Derive) + right.Alone[0] * a),
            left.Alone.After(right.Alone, Field.Derive),
            extent);
    }

    private Form Differentiate(Expression.Derivative derivative)
    {
        var outer = Derivative(derivative.Order, derivative.Extent);
        var operand = Evaluate(derivative.Operand);
        if (operand.Alone.Order > 0)
            throw NothingToActOn(operand);
        if (operand.Order + derivative.Order > Limits.Order)
            throw OrderTooHigh(derivative.Extent);
        if (operand.Scalar is { } constant && Field.IsConstant(constant))
            throw new ProblemException(
                ProblemKind.Unreadable,
                derivative.Extent,
                $"This differentiates a constant. Only {Y} and expressions in {_symbols.Variable} take primes.");

        var alone = Enumerable.Range(0, derivative.Order).Aggregate(operand.Alone[0], (value, _) => Field.Derive(value));
        return new([.. operand.Applied.Select(part => outer.After(part, Field.Derive))], new([alone]), derivative.Extent);
    }

    private Form Raise(Expression.Power power)
    {
        var (value, exponentForm) = (Evaluate(power.Base), Evaluate(power.Exponent));
        if (exponentForm.HasFunction || (value.HasFunction && exponentForm.Scalar?.Constant != Rational.One))
            throw NotLinear(power.Extent, $"This is a power with {Y} in it");
        if (exponentForm.Scalar?.Constant is not { IsWhole: true } whole)
        {
            return value.Scalar is { } basis && exponentForm.Scalar is { } exponent
                ? Noted(power, Field.Simplify(elementary.Power(basis, exponent, power.Extent)))
                : throw new ProblemException(
                    ProblemKind.NotRational, power.Extent, "The power of a derivative must be a fixed whole number.");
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
        null when form.HasFunction => throw NotLinear(extent, $"This divides by {Y}"),
        null => throw new ProblemException(ProblemKind.Unreadable, extent, "This divides by a derivative. Multiply the equation out."),
        { IsZero: true } => throw new ProblemException(ProblemKind.Degenerate, extent, "This divisor is zero. Correct it."),
        var scalar => RationalFunction.One / scalar,
    };

    private static DifferentialOperator Derivative(int order, Extent extent) =>
        order > Limits.Order ? throw OrderTooHigh(extent) : DifferentialOperator.Term(order, RationalFunction.One);

    private Form Checked(Extent extent, Form form)
    {
        CheckSize(form, extent);
        return Field.Generators.Count == 0 && _symbols.ImaginaryUnit is null
            ? form
            : new([.. form.Applied.Select(part => part.Map(Field.Simplify))], form.Alone.Map(Field.Simplify), form.AloneAt);
    }

    private static void CheckSize(Form form, Extent extent)
    {
        foreach (var c in form.Applied.SelectMany(part => part.Coefficients).Concat(form.Alone.Coefficients))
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

    private ProblemException NothingToActOn(Form form) =>
        new(ProblemKind.Unreadable, form.AloneAt, $"This derivative has nothing to act on. Write {Y} after it.");

    private ProblemException NotLinear(Extent extent, string cause) => new(
        ProblemKind.NotLinear,
        extent,
        $"{cause}, so the equation is not linear. Each term must be a coefficient times {Y} or one of its derivatives.");

    /// <summary>Applied y + Alone: an operator for each function that it has met, and a coefficient or operator that has not.</summary>
    private sealed record Form(DifferentialOperator[] Applied, DifferentialOperator Alone, Extent? AloneAt)
    {
        public int Order => Applied.Length == 0 ? -1 : Applied.Max(part => part.Order);

        public bool HasFunction => Order >= 0;

        public RationalFunction? Scalar => HasFunction || Alone.Order > 0 ? null : Alone[0];

        public static Form Of(RationalFunction scalar, Extent extent) => new([], new([scalar]), extent);

        /// <summary>Combines what two forms apply to each function.</summary>
        public static DifferentialOperator[] Each(
            Form a, Form b, Func<DifferentialOperator, DifferentialOperator, DifferentialOperator> map) =>
            [.. Enumerable.Range(0, Math.Max(a.Applied.Length, b.Applied.Length)).Select(place => map(a.On(place), b.On(place)))];

        public DifferentialOperator On(int place) => place < Applied.Length ? Applied[place] : DifferentialOperator.Zero;
    }
}
