using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Reduction;

/// <summary>
/// Writes elementary functions in the generators of a field, and adds generators as they are needed. A function whose argument is a
/// multiple of a generator's is rational in that generator.
/// </summary>
internal sealed class ElementaryFunctions
{
    private readonly Choices _choices;

    private ElementaryFunctions(Symbols symbols, Choices choices) => (Field, _choices) = (new(symbols), choices);

    public FunctionField Field { get; }

    /// <summary>
    /// Runs work on a new field. If the work meets a half angle of a generator that is in use, it starts again with a finer one.
    /// </summary>
    public static T Run<T>(Symbols symbols, Func<ElementaryFunctions, T> work)
    {
        for (var choices = new Choices(); ;)
        {
            try
            {
                return work(new(symbols, choices));
            }
            catch (RestartException)
            {
                WorkBudget.Charge(Limits.Work / 100);
            }
        }
    }

    /// <summary>The exact power of a positive fraction, if that is a fraction.</summary>
    public static Rational? ExactPower(Rational basis, Rational exponent)
    {
        if (basis.Sign <= 0 || BigInteger.Abs(exponent.Numerator) > Limits.Multiple || exponent.Denominator > Limits.Multiple)
            return null;

        BigInteger Root(BigInteger value) => new(Math.Round(Math.Exp(Math.Min(BigInteger.Log(value) / (int)exponent.Denominator, 36))));
        var root = new Rational(Root(basis.Numerator), Root(basis.Denominator));
        return Rational.Pow(root, (int)exponent.Denominator) == basis ? Rational.Pow(root, (int)exponent.Numerator) : null;
    }

    public RationalFunction Call(string name, RationalFunction u, Extent extent) => Field.Simplify(name switch
    {
        "exp" => Exp(u, extent),
        "ln" => Log(u, extent),
        "sqrt" => Power(u, new Rational(1, 2), extent),
        "sin" or "cos" or "tan" or "cot" or "sec" or "csc" => Ratio(name, Circular(u, extent), extent),
        _ => Ratio(name.Substring(0, 3), Hyperbolic(Exp(u, extent)), extent),
    });

    public RationalFunction Power(RationalFunction basis, RationalFunction exponent, Extent extent)
    {
        if (basis.Constant == Rational.One || exponent.IsZero)
            return 1;
        if (basis.Constant is { Sign: <= 0 })
            throw new ProblemException(
                ProblemKind.NotRational,
                extent,
                "This is a root of a number that is not positive. For the imaginary unit, write 'where i = sqrt(-1)'.");
        if (!Field.IsConstant(exponent))
            return Exp(exponent * Log(basis, extent), extent);
        if (exponent.Constant is { IsWhole: true } whole)
            return basis.Pow(Multiple(whole, extent));
        if (basis.Constant is { } number && exponent.Constant is { } share && ExactPower(number, share) is { } exact)
            return exact;

        // x^(2n − 2) is (x^n)^2 x^−2.
        var offset = exponent is { IsPolynomial: true, Constant: null } ? exponent.Numerator.CoefficientOf(default) : Rational.Zero;
        return offset.Sign == 0 ? Root(basis, exponent, extent) : Root(basis, exponent - offset, extent) * Power(basis, offset, extent);
    }

    /// <summary>A value with another in place of the variable.</summary>
    public RationalFunction Compose(RationalFunction outer, RationalFunction inner, Extent extent)
    {
        var images = new Dictionary<int, RationalFunction> { [Symbols.X] = inner };
        RationalFunction Image(int symbol)
        {
            if (symbol >= Field.FirstSymbol && !images.ContainsKey(symbol) && Field.Generators[symbol - Field.FirstSymbol] is var generator)
            {
                var argument = Of(generator.Argument);
                images[symbol] = generator.Kind switch
                {
                    GeneratorKind.Exponential => Exp(argument, extent),
                    GeneratorKind.Power => Power(argument, generator.Exponent, extent),
                    GeneratorKind.Logarithm => Log(argument, extent),
                    _ => Divide(Circular(argument, extent).Sine, 1 + Circular(argument, extent).Cosine, extent),
                };
            }

            return images.TryGetValue(symbol, out var image) ? image : RationalFunction.Variable(symbol);
        }

        RationalFunction At(Multivariate polynomial) => Field.Simplify(FunctionField.Replace(polynomial, Image));
        RationalFunction Of(RationalFunction value) => Divide(At(value.Numerator), At(value.Denominator), extent);
        return Of(outer);
    }

    /// <summary>The multiple of π that a constant is, where the parameter called pi stands for π. Null if it is none.</summary>
    public static Rational? InUnitsOfPi(RationalFunction angle, Symbols symbols) => angle.IsZero ? Rational.Zero
        : symbols.Pi is { } pi ? (angle / symbols.ValueOf(pi)).Constant
        : null;

    private static RationalFunction Divide(RationalFunction top, RationalFunction bottom, Extent extent) =>
        bottom.IsZero
            ? throw new ProblemException(ProblemKind.Degenerate, extent, "This is infinite. Correct its argument.")
            : top / bottom;

    private static (RationalFunction Cosine, RationalFunction Sine) Hyperbolic(RationalFunction growth) =>
        ((growth + 1 / growth) / 2, (growth - 1 / growth) / 2);

    private static RationalFunction Ratio(string name, (RationalFunction Cosine, RationalFunction Sine) of, Extent extent) => name switch
    {
        "sin" => of.Sine,
        "cos" => of.Cosine,
        "tan" => Divide(of.Sine, of.Cosine, extent),
        "cot" => Divide(of.Cosine, of.Sine, extent),
        "sec" => Divide(1, of.Cosine, extent),
        _ => Divide(1, of.Sine, extent),
    };

    private static int Multiple(Rational whole, Extent extent) => Rational.Abs(whole) <= Limits.Multiple
        ? (int)whole.Numerator
        : throw new ProblemException(
            ProblemKind.PastLimit, extent, $"This angle or exponent is more than {Limits.Multiple} times the smallest one of its kind.");

    private RationalFunction Exp(RationalFunction u, Extent extent)
    {
        if (u.IsZero)
            return 1;
        if (!_choices.HasWaves && Field.Symbols.ImaginaryUnit is { } unit && u.Contains(Field.Symbols[unit]) && !Field.IsConstant(u))
        {
            _choices.HasWaves = true;
            _choices.Divisors.Clear();
            throw new RestartException();
        }

        var (generator, multiple, rest) = Split(GeneratorKind.Exponential, u, extent);
        return generator.Pow(multiple) * Exp(rest, extent);
    }

    private RationalFunction Log(RationalFunction u, Extent extent) => u.Constant == Rational.One ? 0
        : u.Constant is { Sign: <= 0 } ? throw new ProblemException(ProblemKind.Degenerate, extent, "This logarithm has no real value.")
        : RationalFunction.Variable(
            Field.Generators.FirstOrDefault(known => known.Kind == GeneratorKind.Logarithm && known.Argument.Equals(u))?.Symbol
            ?? Add(GeneratorKind.Logarithm, u, 1, extent));

    private (RationalFunction Cosine, RationalFunction Sine) Circular(RationalFunction u, Extent extent)
    {
        if (InUnitsOfPi(u, Field.Symbols) * 2 is { IsWhole: true } quarters)
            return (int)Integers.Mod(quarters.Numerator, 4) switch { 0 => (1, 0), 1 => (0, 1), 2 => (-1, 0), _ => (0, -1) };
        if (_choices.HasWaves && RationalFunction.Variable(Field.Symbols[Field.Symbols.ImaginaryUnit!]) is var i)
            return Hyperbolic(Exp(Field.Simplify(i * u), extent)) is var (even, odd) ? (even, -i * odd) : default;

        // With w = tan(θ/2), cos kθ + i sin kθ = (1 + i w)^2k/(1 + w²)^k.
        var (w, multiple, rest) = Split(GeneratorKind.HalfTangent, u, extent);
        var (real, imaginary) = (RationalFunction.One, RationalFunction.Zero);
        for (int step = 0; step < 2 * Math.Abs(multiple); step++)
            (real, imaginary) = (real - w * imaginary, imaginary + w * real);
        var size = (1 + w * w).Pow(Math.Abs(multiple));
        var (cosine, sine) = (real / size, Math.Sign(multiple) * imaginary / size);
        var shift = Circular(rest, extent);
        return (cosine * shift.Cosine - sine * shift.Sine, sine * shift.Cosine + cosine * shift.Sine);
    }

    // An argument as a whole multiple of a generator's, plus a constant.
    private (RationalFunction Generator, int Multiple, RationalFunction Offset) Split(GeneratorKind kind, RationalFunction u, Extent extent)
    {
        var slope = Field.Derive(u);
        foreach (var known in Field.Generators.Where(known => known.Kind == kind && known.Derivative.IsZero == slope.IsZero))
        {
            if (Field.Simplify(slope.IsZero ? u / known.Argument : slope / Field.Derive(known.Argument)).Constant is { } ratio)
                return (RationalFunction.Variable(known.Symbol), Whole(ratio, known, extent), Field.Simplify(u - ratio * known.Argument));
        }

        int divisor = NextDivisor;
        return (RationalFunction.Variable(Add(kind, u / divisor, 1, extent)), divisor, 0);
    }

    private RationalFunction Root(RationalFunction basis, RationalFunction exponent, Extent extent)
    {
        foreach (var known in Field.Generators.Where(known => known.Kind == GeneratorKind.Power).ToList())
        {
            // The basis may be a constant times a power of the known one, as 1/x and 2x³ are of x.
            bool isConstant = known.Derivative.IsZero;
            var power = isConstant ? (basis.Equals(known.Argument) ? Rational.One : null)
                : (Field.Derive(basis) / basis * known.Argument / Field.Derive(known.Argument)).Constant;
            if (power is not { IsWhole: true, Sign: not 0 } || (exponent * power.Value / known.Exponent).Constant is not { } ratio)
                continue;

            // Where the known basis may be negative, an even power of it has lost that sign.
            var factor = basis / known.Argument.Pow(Multiple(power.Value, extent));
            if (factor.Numerator.Content.Sign > 0 && (!power.Value.Numerator.IsEven || known.RootIndex % 2 != 1))
                return RationalFunction.Variable(known.Symbol).Pow(Whole(ratio, known, extent)) * Power(factor, exponent, extent);
        }

        var multiple = exponent.Constant is { } share ? share.Numerator * NextDivisor : NextDivisor;
        var unit = exponent / (Rational)multiple;
        Multiple(unit.Constant?.Denominator ?? 1, extent);
        return RationalFunction.Variable(Add(GeneratorKind.Power, basis, unit, extent)).Pow(Multiple(multiple, extent));
    }

    private int NextDivisor => _choices.Divisors.TryGetValue(Field.FirstSymbol + Field.Generators.Count, out int divisor) ? divisor : 1;

    private int Whole(Rational ratio, FieldGenerator generator, Extent extent)
    {
        if (ratio.IsWhole)
            return Multiple(ratio, extent);

        int earlier = _choices.Divisors.TryGetValue(generator.Symbol, out int divisor) ? divisor : 1;
        _choices.Divisors[generator.Symbol] = Multiple(earlier * ratio.Denominator, extent);
        throw new RestartException();
    }

    private int Add(GeneratorKind kind, RationalFunction argument, RationalFunction exponent, Extent extent) =>
        Field.Generators.Count < Limits.Generators
            ? Field.Add(kind, argument, exponent).Symbol
            : throw new ProblemException(
                ProblemKind.PastLimit, extent, $"The equation holds more than {Limits.Generators} unrelated functions and roots.");

    /// <summary>What earlier runs have learnt.</summary>
    private sealed class Choices
    {
        /// <summary>For a generator's symbol, the number by which the first argument of its family is divided.</summary>
        public Dictionary<int, int> Divisors { get; } = [];

        /// <summary>Whether an exponential has an imaginary argument, so that sines and cosines must be exponentials too.</summary>
        public bool HasWaves { get; set; }
    }

    private sealed class RestartException : Exception;
}
