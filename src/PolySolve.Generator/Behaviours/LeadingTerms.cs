using PolySolve.Generator.Analysis;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Behaviours;

/// <summary>Evaluates a formula of a behaviour to a sum of terms C t^s exp(Q) ln^j t, where t is the local variable of its point.</summary>
/// <param name="symbols">The equation's names.</param>
/// <param name="constants">Takes the constants that are not rational.</param>
/// <param name="variable">The equation's variable in terms of t, or null where it may not appear.</param>
internal sealed class LeadingTerms(Symbols symbols, Constants constants, List<AsymptoticTerm>? variable)
{
    // Whole powers up to this are multiplied out.
    private const int MaxExpandedPower = 64;

    private readonly List<bool> _negativeBases = [];

    /// <summary>Gives a function in the new variable, or null if neither it nor its square is rational in that.</summary>
    public delegate (int Sign, RationalFunction Value, bool IsSquare)? Rewriter(Expression.Call call);

    /// <summary>Whether the fractional powers and logarithms met so far were all of a negative multiple of t, as in (1 − x)^s at 1.</summary>
    public bool IsRealToTheLeft => _negativeBases.Count > 0 && _negativeBases.TrueForAll(isNegative => isNegative);

    /// <summary>
    /// For a formula in the old variable of a substitution: the new one in terms of t, and what gives a circular or hyperbolic function
    /// in it. That is a sign, and the value or else its square. The terms are then exact, where those of the old variable are not.
    /// </summary>
    public (List<AsymptoticTerm> Variable, Rewriter Rewrite)? New { get; init; }

    /// <summary>Whether a fractional power or a logarithm of the variable has been met.</summary>
    public bool HasBranch => _negativeBases.Count > 0;

    /// <summary>The value of an expression that is free of the variable.</summary>
    public RationalFunction Constant(Expression expression) => AsConstant(Evaluate(expression))
        ?? throw Refuse(expression, $"This must be free of {symbols.Variable}.");

    /// <summary>One leading term for each exponential in a formula.</summary>
    public List<AsymptoticTerm> Of(Expression formula) =>
    [
        .. Evaluate(formula).GroupBy(term => term.Exponential).Select(same => Leading([.. same], gap => gap.IsWhole)
            ?? throw Refuse(formula,
                "This is a sum of different behaviours, as ln(x/2) is ln x plus a constant. "
                + "Give one leading term, such as C x^s or C x^s ln x, and add other solutions yourself.")),
    ];

    private static ProblemException Refuse(Expression expression, string message) =>
        new(ProblemKind.BadBehaviour, expression.Extent, message);

    private static RationalFunction? AsConstant(List<AsymptoticTerm> sum) =>
        sum is [] ? 0 : sum is [{ IsConstant: true } only] ? only.Constant : null;

    private static List<AsymptoticTerm> From(RationalFunction constant) => constant.IsZero ? [] : [AsymptoticTerm.Of(constant)];

    // The largest of some terms that differ only by fixed powers of t, or null.
    private static AsymptoticTerm? Leading(List<AsymptoticTerm> sum, Predicate<Rational> allowsGap)
    {
        var gaps = sum.ConvertAll(term => (term.Exponent - sum[0].Exponent).Constant);
        if (gaps.Exists(gap => gap is null || !allowsGap(gap.Value))
            || sum.Exists(term => term.LogPower != sum[0].LogPower || !term.Exponential.Equals(sum[0].Exponential)))
            return null;

        var leading = sum[gaps.IndexOf(gaps.Min())];
        return leading with
        {
            Accuracy =
            gaps.Select(gap => gap - gaps.Min()).Where(gap => gap > 0).Aggregate(leading.Accuracy, AsymptoticTerm.Least)
        };
    }

    private List<AsymptoticTerm> Collect(Expression source, IEnumerable<AsymptoticTerm> terms)
    {
        var sum = terms.GroupBy(term => (term.Exponent, term.Exponential, term.LogPower))
            .Select(same => same.Aggregate(
                (a, b) => a with { Constant = a.Constant + b.Constant, Accuracy = AsymptoticTerm.Least(a.Accuracy, b.Accuracy) }))
            .Select(term => term with { Constant = constants.Simplify(term.Constant) })
            .ToList();
        if (sum.Exists(term => term.Constant.IsZero && term.Accuracy is not null))
            throw Refuse(source, "The leading terms of this sum cancel. Write out the term that is left.");
        if (sum.Count > Limits.BehaviourTerms || sum.Exists(term => term.LogPower > Limits.Order))
            throw new ProblemException(
                ProblemKind.PastLimit, source.Extent, "This is too long once it is multiplied out. Give its leading term only.");

        foreach (var formula in sum.SelectMany(
            term => term.Exponential.Select(part => part.Coefficient).Concat([term.Constant, term.Exponent])))
            Expansion.CheckSize(formula, source.Extent);
        return sum.FindAll(term => !term.Constant.IsZero);
    }

    private List<AsymptoticTerm> Times(Expression source, List<AsymptoticTerm> left, List<AsymptoticTerm> right)
    {
        WorkBudget.Charge(left.Count * right.Count);
        return Collect(source, left.SelectMany(a => right.Select(b => a * b)));
    }

    private List<AsymptoticTerm> Evaluate(Expression expression)
    {
        WorkBudget.Charge(1);
        return expression switch
        {
            Expression.Number number => From(number.Value),
            Expression.Name name => Name(name),
            Expression.Bracket bracket => Evaluate(bracket.Inner),
            Expression.Sum sum => sum.Terms.Aggregate(
                From(0), (total, term) => Collect(sum, total.Concat(Times(sum, From(term.Subtract ? -1 : 1), Evaluate(term.Term))))),
            Expression.Product product => product.Factors.Aggregate(From(1), (total, part) =>
                Times(product, total, part.Divide ? Raise(part.Factor, Evaluate(part.Factor), -1) : Evaluate(part.Factor))),
            Expression.Power power => Power(power),
            Expression.Call call when New?.Rewrite(call) is var (sign, value, isSquare) =>
                Times(call, From(sign), Raise(call, InNewVariable(call, value), isSquare ? new Rational(1, 2) : Rational.One)),
            Expression.Call call => Call(call, Evaluate(call.Argument)),
            _ => throw Refuse(expression, $"Neither {symbols.Function} nor a derivative can stand here."),
        };
    }

    private List<AsymptoticTerm> InNewVariable(Expression source, RationalFunction value)
    {
        List<AsymptoticTerm> Horner(Multivariate polynomial) => Enumerable.Reverse(polynomial.CoefficientsIn(Symbols.X))
            .Aggregate(From(0), (sum, c) => Collect(source, Times(source, sum, New!.Value.Variable).Concat(From(c))));
        return Times(source, Horner(value.Numerator), Raise(source, Horner(value.Denominator), -1));
    }

    private List<AsymptoticTerm> Name(Expression.Name name) => name.Text switch
    {
        var text when text == symbols.Variable =>
            variable ?? throw Refuse(name, $"{text} cannot stand here. Write a number or a formula in the parameters."),
        BehaviourText.ImaginaryUnit => From(constants.I),
        var text when symbols.Parameters.Contains(text) => From(symbols.ValueOf(text)),
        "pi" or "Pi" => From(constants.Of(ConstantKind.Pi)),
        "i" or "I" => From(constants.I),
        "e" => From(constants.Exp(1)),
        "∞" => throw Refuse(name, "Infinity can only be the point, as inf or -inf."),
        _ => throw NearName.NotFound(
            ProblemKind.BadBehaviour, new(TokenKind.Name, name.Extent, name.Text), "a parameter of the equation",
            [.. symbols.Parameters, "pi", "i"]),
    };

    private List<AsymptoticTerm> Power(Expression.Power power)
    {
        var (basis, exponent) = (Evaluate(power.Base), Evaluate(power.Exponent));
        if (power.Base is Expression.Name { Text: "e" } && symbols.Variable != "e" && !symbols.Parameters.Contains("e"))
            return Exp(power.Exponent, exponent);

        return AsConstant(exponent) is { } constant
            ? Raise(power.Base, basis, constant)
            : Exp(power, Times(power, exponent, Log(power.Base, basis)));
    }

    private List<AsymptoticTerm> Raise(Expression source, List<AsymptoticTerm> basis, RationalFunction exponent)
    {
        int? whole = exponent.Constant is { IsWhole: true } value && Rational.Abs(value) <= MaxExpandedPower ? (int)value.Numerator : null;
        if (whole >= 0)
            return Enumerable.Range(0, whole.Value).Aggregate(From(1), (product, _) => Times(source, product, basis));
        if (basis is [] && exponent.Constant > 0)
            return basis;

        var term = OneTerm(source, basis, hasBranch: exponent.Constant is not { IsWhole: true });
        return whole is { } negative
            ? Raise(source, [term.Raised(RationalFunction.One / term.Constant, -1)], -negative)
            : Collect(source, [term.Raised(constants.Pow(term.Constant, exponent), exponent)]);
    }

    private AsymptoticTerm OneTerm(Expression source, List<AsymptoticTerm> sum, bool hasBranch)
    {
        if (sum is [])
            throw Refuse(source, "This is zero, so the formula has no value. Correct it.");
        if (Leading(sum, _ => true) is not { LogPower: 0 } term)
            throw Refuse(source, "This has no leading term of the form C x^s exp(Q). Write out the leading behaviour.");

        if (!hasBranch || term.Exponent.IsZero)
            return term;

        // (C t)^s is split into C^s t^s. Near a finite point that would be another branch where both factors are negative.
        var signs = term.Constant.Numerator.Terms.SelectMany(
            top => term.Constant.Denominator.Terms.Select(bottom => top.Coefficient * bottom.Coefficient));
        _negativeBases.Add(signs.All(sign => sign < 0) && !HasImaginaryUnit(term.Constant));
        bool mayTurn = term.Constant.Constant is null && variable!.Last().Exponent.Constant > 0;
        return mayTurn ? term with { Constant = constants.Of(ConstantKind.RightHalf, term.Constant) } : term;
    }

    private bool HasImaginaryUnit(RationalFunction value) =>
        constants.All.Where((constant, k) => constant.Kind == ConstantKind.I && value.Contains(constants.FirstSymbol + k)).Any();

    private List<AsymptoticTerm> Call(Expression.Call call, List<AsymptoticTerm> argument)
    {
        // The sine and cosine of the variable are two waves, each with its own ray.
        List<AsymptoticTerm> Wave(int sign, RationalFunction factor) =>
            Times(call, From(factor), Exp(call.Argument, Times(call, From(constants.I * sign), argument)));
        List<AsymptoticTerm> Hyperbolic(int sign) => Collect(call,
        [
            .. Times(call, From(new Rational(1, 2)), Exp(call.Argument, argument)),
            .. Times(call, From(new Rational(sign, 2)), Exp(call.Argument, Times(call, From(-1), argument))),
        ]);
        return (call.Text, AsConstant(argument)) switch
        {
            ("exp", _) => Exp(call.Argument, argument),
            ("ln", _) => Log(call.Argument, argument),
            ("sqrt", _) => Raise(call.Argument, argument, new Rational(1, 2)),
            ("sin", { } z) => From(z.IsZero ? 0 : constants.Of(ConstantKind.Sin, z)),
            ("cos", { } z) => From(constants.Of(ConstantKind.Cos, z)),
            ("sin", _) => Collect(call, [.. Wave(1, constants.I / -2), .. Wave(-1, constants.I / 2)]),
            ("cos", _) => Collect(call, [.. Wave(1, new Rational(1, 2)), .. Wave(-1, new Rational(1, 2))]),
            ("sinh", _) => Hyperbolic(-1),
            ("cosh", _) => Hyperbolic(1),
            ("sech", _) => Raise(call, Hyperbolic(1), -1),
            ("tanh", _) => Times(call, Hyperbolic(-1), Raise(call, Hyperbolic(1), -1)),
            (not "Gamma", _) => throw Refuse(call, $"{call.Text} is not known in a behaviour. Write it with exp, sin and cos."),
            (_, { Constant: { IsWhole: true, Sign: <= 0 } }) => throw Refuse(call, "Gamma has a pole here. Correct its argument."),
            (_, { } z) => From(RationalFunction.One / constants.Of(ConstantKind.ReciprocalGamma, z)),
            _ => throw Refuse(call.Argument, $"The argument of Gamma must be free of {symbols.Variable}."),
        };
    }

    private List<AsymptoticTerm> Log(Expression source, List<AsymptoticTerm> argument)
    {
        var term = OneTerm(source, argument, hasBranch: true);
        AsymptoticTerm[] parts =
        [
            AsymptoticTerm.Of(constants.Log(term.Constant)),
            AsymptoticTerm.Of(term.Exponent) with { LogPower = 1 },
            .. term.Exponential.Select(part => AsymptoticTerm.Of(part.Coefficient, -part.Pole)),
        ];

        // What was dropped from the argument is a small term here, which may be all that there is.
        var sum = Collect(source, parts);
        return term.Accuracy is null ? sum
            : sum is [] ? throw Refuse(source, "This logarithm tends to zero. Write out its leading term.")
            : sum.ConvertAll(part => part with { Accuracy = term.Accuracy });
    }

    private List<AsymptoticTerm> Exp(Expression source, List<AsymptoticTerm> argument)
    {
        var (result, constant) = (AsymptoticTerm.Of(1), RationalFunction.Zero);
        foreach (var term in argument)
        {
            if (term is not { Exponent.Constant: { } power, Exponential.Count: 0 } || term.LogPower > (power.Sign == 0 ? 1 : 0))
                throw Refuse(source, $"An exponential can hold only fixed powers of {symbols.Variable} and a multiple of its logarithm.");
            if (power + term.Accuracy <= 0)
                throw Refuse(source, "This is not a plain sum of powers. Expand it, and keep the terms that do not tend to zero.");

            result *= AsymptoticTerm.Of(1, term.LogPower == 1 ? term.Constant : null) with
            {
                Exponential = new(power.Sign < 0 ? [(-power, term.Constant)] : []),
                Accuracy = power.Sign > 0 ? power : power + term.Accuracy,
            };
            constant += power.Sign == 0 && term.LogPower == 0 ? term.Constant : 0;
        }

        return [result with { Constant = constants.Exp(constant) }];
    }
}
