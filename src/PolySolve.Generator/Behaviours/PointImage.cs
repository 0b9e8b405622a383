using PolySolve.Generator.Analysis;
using PolySolve.Generator.Reduction;

namespace PolySolve.Generator.Behaviours;

/// <summary>
/// Follows the functions of a field as the old variable x approaches a point from one side. The small quantity ε is the distance from a
/// finite point. At infinity it is 1/|x|, or exp(−rate |x|) once an exponential has been met.
/// </summary>
internal sealed class PointImage(ReducedEquation equation, Constants constants, RationalFunction? point, int side, Extent extent)
{
    // A number that comes from special angles is taken for a fraction if it is this near to one with a small denominator.
    private const double Rounding = 1e-13;
    private const int MaxDenominator = 256;

    private readonly FunctionField _field = equation.Field;
    private readonly Sample[] _samples =
        [.. Enumerable.Range(0, 2).Select(i => new Sample(equation.Field.Symbols, i, constants.At) { IsReal = true })];
    private RationalFunction? _rate;
    private bool _hasSpecialAngle;

    /// <summary>The germ of the new variable.</summary>
    public Germ Germ => field ??= Of(equation.Change!.Formula);

    /// <summary>Formulas in the parameters that were taken to be positive, as they are for some positive parameters.</summary>
    public List<RationalFunction> Assumptions { get; } = [];

    /// <summary>Whether an angle at the point depends on the parameters.</summary>
    public bool HasFreeAngle { get; private set; }

    /// <summary>Whether the limit holds an exponential or a logarithm, so that it is no zero of a polynomial.</summary>
    public bool IsTranscendental => Germ.Limit is { } limit
        && constants.Needed([limit])
            .Where((isNeeded, k) => isNeeded && constants.All[k].Kind is ConstantKind.Exp or ConstantKind.Log).Any();

    /// <summary>Whether t is a smooth and invertible function of x here.</summary>
    public bool IsRegular => point is not null && Germ is { Limit: not null, Order.Constant: { } order } && order == 1;

    /// <summary>A value of x near the point, for the sample of the parameters.</summary>
    public double Near => point is null ? side * 16 : _samples[0].Of(point).Real + side / 1024.0;

    /// <summary>The side from which t approaches its limit.</summary>
    public int Side => Sign(Germ.Coefficient);

    /// <summary>The point in t, with a local variable that is positive on this side.</summary>
    public BehaviourPoint Point => new(Germ.Limit, IsMirrored: Side < 0);

    /// <summary>x less a finite point, or else x, in terms of that local variable τ.</summary>
    public List<AsymptoticTerm> Offset()
    {
        // τ = |c| ε^k
        var (size, inverse) = (Germ.Coefficient * Side, 1 / (Germ.Order ?? throw Refuse("is a logarithm")));
        if (_rate is not null)
        {
            var slope = -side * inverse / _rate;
            AsymptoticTerm[] terms = [AsymptoticTerm.Of(slope) with { LogPower = 1 }, AsymptoticTerm.Of(-slope * constants.Log(size))];
            return [.. terms.Where(term => !term.Constant.IsZero).Select(term => term with { Accuracy = Germ.Accuracy })];
        }

        var power = point is null ? -inverse : inverse;
        return [AsymptoticTerm.Of(side * Raise(size, -power), power) with { Accuracy = Germ.Accuracy }];
    }

    /// <summary>The limit of an element of the field, or null if it is infinite.</summary>
    public RationalFunction? LimitOf(RationalFunction value) => _field.IsConstant(value) ? WithConstants(value) : Of(value).Limit;

    private Germ Of(RationalFunction value)
    {
        var varying = _field.VaryingSymbols.Where(value.Contains).ToList();
        if (varying is [var only])
            return OfQuotient(WithConstants(value), Of(only));

        // A product with a root, such as x/sqrt(1 + x²), is the root of its power.
        int? index = _field.Generators.LastOrDefault(generator => varying.Contains(generator.Symbol))?.RootIndex;
        if (index is not { } n || _field.Simplify(value.Pow(n)) is not { } power || _field.VaryingSymbols.Count(power.Contains) != 1)
            return OfSmooth(value) ?? throw Refuse("combines several functions");

        int sign = FieldSample.At(_field, Near).Of(value).Real < 0 ? -1 : 1;
        var root = OfPower(Of(n % 2 == 0 ? power : power * sign), new Rational(1, n));
        return root with { Limit = root.Limit is null ? null : root.Limit * sign, Coefficient = root.Coefficient * sign };
    }

    // A function of several symbols, at a finite point where it has a value and a slope.
    private Germ? OfSmooth(RationalFunction value)
    {
        RationalFunction Limit(int symbol) => symbol >= _field.FirstSymbol && !_field.VaryingSymbols.Contains(symbol)
            ? WithConstants(RationalFunction.Variable(symbol))
            : !_field.VaryingSymbols.Contains(symbol) ? RationalFunction.Variable(symbol)
            : Of(symbol).Limit ?? throw Refuse("combines several functions");
        RationalFunction? At(RationalFunction formula) => Tidy(FunctionField.Replace(formula.Denominator, Limit)) is { IsZero: false } below
            ? Tidy(FunctionField.Replace(formula.Numerator, Limit) / below)
            : null;
        return point is not null && At(value) is { } limit && At(_field.Derive(value)) is { IsZero: false } slope
            ? new(limit, side * slope, 1, 1)
            : null;
    }

    private Germ Of(int symbol)
    {
        if (symbol == Symbols.X)
            return new(point, side, 1, null);

        var generator = _field.Generators[symbol - _field.FirstSymbol];
        var inner = Of(generator.Argument);
        return (generator.Kind, inner.Limit) switch
        {
            (GeneratorKind.Power, _) => OfPower(inner, WithConstants(generator.Exponent)),
            (GeneratorKind.Exponential, { } u) => inner.Then(constants.Exp(u), constants.Exp(u), 1, 1),
            (GeneratorKind.Exponential, null) => OfGrowth(generator.Argument),
            (GeneratorKind.HalfTangent, { } u) when HalfTangent(u) is var w =>
                inner.Then(w, w is null ? new Rational(-1, 2) : (1 + w * w) / 2, 1, 1),
            (GeneratorKind.HalfTangent, null) => throw Refuse("has no limit"),
            (_, { IsZero: false } u) => inner.Then(constants.Log(u), 1 / u, 1, 1),
            _ => new(null, inner.Limit is null ? 1 : -1, null, null),
        };
    }

    private Germ OfQuotient(RationalFunction value, Germ inner)
    {
        var delta = RationalFunction.Variable(Symbols.S);
        var local = value.Substitute(Symbols.X, inner.Limit is null ? 1 / delta : Placeholder(inner.Limit) + delta);
        List<(int Power, RationalFunction Value)> Terms(Multivariate polynomial) =>
        [
            .. polynomial.CoefficientsIn(Symbols.S)
                .Select((c, power) => (power, Value: Tidy(((RationalFunction)c).Substitute(Symbols.K, inner.Limit ?? 0))))
                .Where(term => !term.Value.IsZero),
        ];

        var (top, bottom) = (Terms(local.Numerator), Terms(local.Denominator));
        RationalFunction? limit = top[0].Power < bottom[0].Power ? null
            : top[0].Power > bottom[0].Power ? 0 : Tidy(top[0].Value / bottom[0].Value);
        if (limit is null)
            (top, bottom) = (bottom, top);
        else if (!limit.IsZero)
            top = [.. top.Concat(bottom.Select(term => (term.Power, Value: -limit * term.Value)))
                .GroupBy(term => term.Power, term => term.Value)
                .Select(same => (Power: same.Key, Value: Tidy(same.Aggregate((a, b) => a + b)))).Where(term => !term.Value.IsZero)
                .OrderBy(term => term.Power)];

        Rational? Gap(List<(int Power, RationalFunction Value)> terms) => terms.Count > 1 ? terms[1].Power - terms[0].Power : null;
        return inner.Then(
            limit, Tidy(top[0].Value / bottom[0].Value), top[0].Power - bottom[0].Power, AsymptoticTerm.Least(Gap(top), Gap(bottom)));
    }

    // A long limit is put in after the expansion, which is then one of few symbols.
    private static RationalFunction Placeholder(RationalFunction limit) =>
        limit.Constant is null ? RationalFunction.Variable(Symbols.K) : limit;

    private Germ OfPower(Germ inner, RationalFunction exponent)
    {
        if (Sign(inner.Limit is { IsZero: false } ? inner.Limit : inner.Coefficient) < 0)
            throw Refuse("is not real");
        if (inner.Limit is { IsZero: false } basis)
            return inner.Then(Raise(basis, exponent), exponent * Raise(basis, exponent) / basis, 1, 1);

        var size = exponent * Sign(exponent);
        return inner.Accuracy is not null && size.Constant is null ? throw Refuse("is a power that is not fixed") : new(
            inner.Limit is null == size.Equals(exponent) ? null : 0,
            Raise(inner.Coefficient, size),
            inner.Order is null ? null : inner.Order * size,
            inner.Accuracy / size.Constant);
    }

    // exp(α x + β) at infinity
    private Germ OfGrowth(RationalFunction argument)
    {
        if (point is not null || argument.Denominator.Contains(Symbols.X) || !_field.IsRational(argument)
            || argument.CoefficientsIn(Symbols.X) is not [var offset, var slope])
            return new(Sign(Of(argument).Coefficient) > 0 ? null : 0, 1, null, null);

        int sign = Sign(slope * side);
        _rate = slope * side * sign;
        return new(sign > 0 ? null : 0, constants.Exp(-sign * offset), 1, null);
    }

    private RationalFunction? HalfTangent(RationalFunction angle)
    {
        var turns = ElementaryFunctions.InUnitsOfPi(angle, _field.Symbols);
        Assumptions.AddRange(turns is { Sign: not 0 } ? _field.Symbols.PiLimits : []);
        turns ??= (angle / constants.Of(ConstantKind.Pi)).Constant;
        if (turns * 2 is { IsWhole: true } quarters)
            return (int)Integers.Mod(quarters.Numerator, 4) switch { 0 => 0, 1 => 1, 2 => null, _ => (RationalFunction)(-1) };

        _hasSpecialAngle |= turns is not null;
        HasFreeAngle |= turns is null && Varies(angle);
        var half = (turns is null ? angle : turns.Value * constants.Of(ConstantKind.Pi)) / 2;
        return constants.Of(ConstantKind.Sin, half) / constants.Of(ConstantKind.Cos, half);
    }

    // The field's generators and the behaviour's constants share their numbers, so all are replaced at once. The varying one becomes X.
    private RationalFunction WithConstants(RationalFunction value)
    {
        RationalFunction Image(int symbol) => symbol < _field.FirstSymbol ? RationalFunction.Variable(symbol)
            : _field.Generators[symbol - _field.FirstSymbol] switch
            {
                { Derivative.IsZero: false } => RationalFunction.Variable(Symbols.X),
                { Kind: GeneratorKind.Exponential } own => constants.Exp(WithConstants(own.Argument)),
                { Kind: GeneratorKind.Logarithm } own => constants.Log(WithConstants(own.Argument)),
                { Kind: GeneratorKind.Power } own => Raise(WithConstants(own.Argument), WithConstants(own.Exponent)),
                var own => HalfTangent(WithConstants(own.Argument)) ?? throw Refuse("is infinite"),
            };
        return FunctionField.Replace(value.Numerator, Image) / FunctionField.Replace(value.Denominator, Image);
    }

    private RationalFunction Raise(RationalFunction basis, RationalFunction exponent) =>
        exponent.Constant is { IsWhole: true } whole && Rational.Abs(whole) <= Limits.Multiple ? basis.Pow((int)whole.Numerator)
        : basis.Constant is { } number && exponent.Constant is { } share && ElementaryFunctions.ExactPower(number, share) is { } exact
            ? exact
        : constants.Pow(basis, exponent);

    private bool Varies(RationalFunction value) => _samples[0].Of(value) != _samples[1].Of(value);

    // cos²(π/4) is 1/2, which no algebra in the sine and cosine of π/8 shows.
    private RationalFunction Tidy(RationalFunction value)
    {
        value = constants.Simplify(value);
        if (!_hasSpecialAngle || constants.IsRational(value))
            return value;

        var (number, other) = (_samples[0].Of(value).Real, _samples[1].Of(value).Real);
        double noise = Rounding * Math.Max(1, Math.Abs(number));
        int denominator = Enumerable.Range(1, MaxDenominator).FirstOrDefault(q => Math.Abs(number - Math.Round(number * q) / q) <= noise);
        return denominator > 0 && Math.Abs(number - other) <= noise && Math.Abs(number) < 1e6
            ? new Rational((long)Math.Round(number * denominator), denominator)
            : value;
    }

    private int Sign(RationalFunction value)
    {
        int sign = _samples[0].Of(value).Real < 0 ? -1 : 1;
        if (Varies(value))
            Assumptions.Add(constants.WithoutPositiveFactors(value * sign));
        return sign;
    }

    private ProblemException Refuse(string cause)
    {
        string t = equation.Substitution!.Variable;
        return new(
            ProblemKind.BadBehaviour,
            extent,
            $"The substitution {cause} at this point, so the condition cannot be carried over. "
            + $"Write it in {t}, as in '{_field.Symbols.Function}({t} = 0)'.");
    }
}
