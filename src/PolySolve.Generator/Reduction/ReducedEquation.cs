using PolySolve.Generator.Analysis;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Reduction;

/// <summary>The steps from a text to a polynomial operator: definitions, elimination and the change of variable.</summary>
internal sealed class ReducedEquation
{
    private readonly Expansion _expansion;
    private ChangeOfVariable? _identity;

    private ReducedEquation(ElementaryFunctions functions, PrintedText text, List<Equality> equations, SubstitutionText? substitution)
    {
        (Text, Equations, Substitution, Field) = (text, equations, substitution, functions.Field);

        // The substitution goes first, so that the generators have its phase: exp(−a(r − r0)) and not exp(−a r).
        if (substitution is not null)
            Change = ModelBuilder.In(nameof(Declaration.Substitute), () => ReadChange(new Expansion(functions), substitution));

        _expansion = new(functions, text.Roles.Functions) { MayLackFunction = text.Definitions.All.Any(one => one.IsOperator) };
        if (equations is [var only])
        {
            Original = _expansion.ToOperator(only.Difference);
            Divisors = [.. Original.Coefficients.Select(c => c.Denominator)];
        }
        else
        {
            var rows = equations.ConvertAll(equation => (_expansion.ToOperators(equation.Difference), equation.Difference.Extent));
            System = new(Field, rows);
            Original = System.Equation;
            Divisors =
            [
                .. rows.SelectMany(row => row.Item1).SelectMany(part => part.Coefficients).Select(c => c.Denominator),
                .. System.Matrix.SelectMany(row => row).Select(c => c.Denominator),
            ];
        }

        Divisors = [.. Divisors.Concat(Change is null ? [] : [Change.Slope.Numerator, Change.Slope.Denominator])
            .Select(Field.ParameterContent)];
        if (Change is null && System is null && Original.Coefficients.All(Field.IsRational))
            (Operator, Divisors) = (Original.ClearDenominators().Map(Field.Simplify), []);
        else
            Operator = Transform(Change ?? Identity) ?? throw Irrational();
    }

    public PrintedText Text { get; }

    /// <summary>The equations with their definitions put in.</summary>
    public List<Equality> Equations { get; }

    public SubstitutionText? Substitution { get; }

    /// <summary>The field of the coefficients, in the variable that the text has.</summary>
    public FunctionField Field { get; }

    public ChangeOfVariable? Change { get; }

    public FirstOrderSystem? System { get; }

    /// <summary>The operator on the first function, in the variable that the text has.</summary>
    public DifferentialOperator Original { get; }

    /// <summary>The result.</summary>
    public DifferentialOperator Operator { get; }

    /// <summary>Polynomials in the parameters that the text divides by, and the result no longer does.</summary>
    public List<Multivariate> Divisors { get; }

    /// <summary>Each function or fractional power in the equations, with its value.</summary>
    public IReadOnlyList<(Expression Source, RationalFunction Value)> Irrationals => _expansion.Irrationals;

    private ChangeOfVariable Identity => _identity ??= new(Field, RationalFunction.Variable(Symbols.X));

    public static ReducedEquation Of(PrintedText text, List<Equality> equations, SubstitutionText? substitution, Symbols symbols) =>
        ElementaryFunctions.Run(symbols, functions => new ReducedEquation(functions, text, equations, substitution));

    /// <summary>The field of the equations alone, whose generators have no phase from the substitution.</summary>
    public FunctionField OwnField() => ElementaryFunctions.Run(Field.Symbols, functions =>
    {
        var expansion = new Expansion(functions, Text.Roles.Functions);
        Equations.ForEach(sides => expansion.ToScalar(sides.Difference));
        return functions.Field;
    });

    /// <summary>A value as a rational function of the model's variable, or null.</summary>
    public RationalFunction? InModel(RationalFunction value) =>
        Change is null && Field.IsRational(value) ? value : (Change ?? Identity).InNewVariable(value);

    /// <summary>An operator in the model's variable, or null if its coefficients are not rational in that.</summary>
    public DifferentialOperator? InModel(DifferentialOperator source)
    {
        var coefficients = (Change?.ByChainRule(source) ?? source).Coefficients.Select(InModel).ToList();
        return coefficients.Contains(null) ? null : new(coefficients!);
    }

    private static ChangeOfVariable ReadChange(Expansion expansion, SubstitutionText substitution) =>
        expansion.ToScalar(substitution.Formula) is { } formula && !expansion.Field.Derive(formula).IsZero
            ? new(expansion.Field, formula)
            : throw new ProblemException(
                ProblemKind.BadSubstitution, null, $"This makes {substitution.Variable} a constant. It must vary with the old variable.");

    // The coefficients need be rational only after a common factor is gone, so the operator is made monic first.
    private DifferentialOperator? Transform(ChangeOfVariable change)
    {
        if (Change is null && Original.Coefficients.All(c => c.IsPolynomial && Field.IsRational(c)))
        {
            var shared = Original.Coefficients.Select(c => c.Numerator)
                .OrderBy(c => c.Count).Aggregate(Multivariate.Zero, PolynomialGcd.Of);
            return Scaled([.. Original.Coefficients.Select(c => (RationalFunction)c.Numerator.Divide(shared))]);
        }

        var chained = change.ByChainRule(Original);
        var monic = new List<RationalFunction>();
        foreach (var c in chained.Coefficients.Take(chained.Order))
        {
            var ratio = Field.Simplify(c / chained[chained.Order]);
            if ((Change is null && Field.IsRational(ratio) ? ratio : change.InNewVariable(ratio)) is not { } rational)
                return null;
            monic.Add(rational);
        }

        var common = monic.Select(c => c.Denominator).OrderByDescending(c => c.Degree).Aggregate(Multivariate.One, PolynomialGcd.Lcm);
        return Scaled([.. monic.Append(1).Select(c => Field.Simplify(c * common))]);
    }

    // The numbers become coprime integers, and the lowest term of the leading coefficient gets a plus sign, as in (1 − t²) y″.
    private static DifferentialOperator Scaled(List<RationalFunction> coefficients)
    {
        var contents = coefficients.ConvertAll(c => c.Numerator.Content);
        var scale = new Rational(
            contents.Aggregate(BigInteger.One, (lcm, c) => Integers.Lcm(lcm, c.Denominator)),
            contents.Aggregate(BigInteger.Zero, (gcd, c) => BigInteger.GreatestCommonDivisor(gcd, c.Numerator)));
        int sign = coefficients[coefficients.Count - 1].Numerator.CoefficientsIn(Symbols.X).First(c => !c.IsZero).Content.Sign;
        return new(coefficients.Select(c => c * (scale * sign)));
    }

    private SubstitutionException Irrational()
    {
        bool IsLost(RationalFunction value) => InModel(value) is null;
        var all = Irrationals.Where(entry => IsLost(entry.Value)).ToList();
        var (source, value) = all.Find(entry => IsLost(Field.Simplify(entry.Value * entry.Value))) is { Source: not null } worst
            ? worst
            : all.FirstOrDefault();
        Extent? extent = source is Expression.Call call ? call.NameExtent : source?.Extent;
        string old = Field.Symbols.Variable, written = source is null ? "" : new Report.ExpressionWriter(Text.Roles).Write(source).Text;
        written = written.Length > 80 ? "This" : written;
        if (value is not null && Field.IsConstant(value))
            return new(new(ProblemKind.NotRational, $"{written} is not rational in the parameters. Make it a parameter.", extent));
        if (Substitution is null)
            return new(
                new(ProblemKind.NotRational, $"{(source is null ? "A coefficient" : written)} is not rational in {old}.", extent), this);

        string t = Substitution.Variable;
        bool hasConstant = value is not null && Field.Generators.Any(one => one.Derivative.IsZero && value.Contains(one.Symbol));
        if (source is not null && (hasConstant || IsLost(Field.Simplify(value! * value!)) || !IsLost(Field.Simplify(Change!.Slope.Pow(2)))))
        {
            string cause = hasConstant ? $"leaves a constant that is not rational once it is written in {t}" : $"is not rational in {t}";
            return new(new(ProblemKind.NotRational, $"{written} {cause}.", extent), this);
        }

        string message = $"The coefficients are not rational in {t}, since {old} or d{t}/d{old} remains in them.";
        return new(new(ProblemKind.NotRational, message, Argument: nameof(Declaration.Substitute)), this);
    }
}
