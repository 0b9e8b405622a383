using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Reduction;

/// <summary>
/// A new variable t, given as an element of the field, and the test of whether another element is rational in it.
/// </summary>
/// <remarks>
/// The definition of t is a polynomial relation P(v, t) = 0 for one symbol v. A quotient A(v)/B(v) is rational in t if the remainders of A
/// and B by P are proportional, and their ratio is then the answer.
/// </remarks>
internal sealed class ChangeOfVariable
{
    // The new variable has this symbol until the old one is gone.
    private const int T = Symbols.S;

    private readonly List<(int Symbol, RationalFunction Value)> _eliminated = [];
    private readonly List<(int Symbol, int Index, RationalFunction Radicand)> _roots = [];
    private readonly Multivariate _relation;
    private readonly int _symbol;

    /// <summary>Takes a formula that is not constant.</summary>
    public ChangeOfVariable(FunctionField field, RationalFunction formula)
    {
        (Field, Formula, Slope) = (field, formula, field.Derive(formula));
        List<int> varying = [.. field.VaryingSymbols];
        foreach (var root in field.Generators.Where(generator => generator.RootIndex is not null))
        {
            // A root of (a v + b)/(c v + d) can stand in for v.
            var (radicand, power) = (Eliminate(root.Argument), Multivariate.Variable(root.Symbol, root.RootIndex!.Value));
            if (varying.FindAll(radicand.Contains) is [var inner] && !IsRoot(inner) && Solve(radicand, inner, power) is { } value)
                _eliminated.Add((inner, value));
            else
                _roots.Add((root.Symbol, root.RootIndex.Value, radicand));
        }

        var (t, reduced) = (RationalFunction.Variable(T), Simplify(Eliminate(formula)));
        var relation = reduced - t;
        if (_roots.FindLast(root => varying.Contains(root.Symbol) && reduced.Contains(root.Symbol)) is { Radicand: not null } last
            && Solve(reduced, last.Symbol, t) is { } solved)
        {
            _eliminated.Add((last.Symbol, solved));
            _roots.Remove(last);
            relation = solved.Pow(last.Index) - last.Radicand;
        }

        _relation = relation.Numerator.Divide(PolynomialGcd.ContentIn(T, relation.Numerator));
        _symbol = varying.FindLast(_relation.Contains);
    }

    public FunctionField Field { get; }

    /// <summary>t in the old variable.</summary>
    public RationalFunction Formula { get; }

    /// <summary>dt/dx in the old variable.</summary>
    public RationalFunction Slope { get; }

    /// <summary>The value as a rational function of t and the parameters, with t in the variable's place. Null if it is none.</summary>
    public RationalFunction? InNewVariable(RationalFunction value)
    {
        value = Simplify(Eliminate(value));
        var (top, bottom) = Remainders(value.Numerator, value.Denominator);
        var (tops, bottoms) = (top.CoefficientsIn(_symbol), bottom.CoefficientsIn(_symbol));
        int place = Array.FindLastIndex(bottoms, c => !Simplify(c).IsZero);
        if (place < 0)
            return null;

        var (above, below) = (place < tops.Length ? tops[place] : Multivariate.Zero, bottoms[place]);
        if (!Simplify(top * below - bottom * above).IsZero)
            return null;

        var ratio = Simplify((RationalFunction)above / below);
        return Field.IsRational(ratio) && !ratio.Contains(Symbols.X) ? ratio.Substitute(T, RationalFunction.Variable(Symbols.X)) : null;
    }

    /// <summary>The same operator in powers of d/dt. Its coefficients are still in the old variable.</summary>
    public DifferentialOperator ByChainRule(DifferentialOperator source)
    {
        var (power, sum) = (DifferentialOperator.Identity, source[0] * DifferentialOperator.Identity);
        for (int order = 1; order <= source.Order; order++)
        {
            // d/dx (p Dₜ^j) = p′ Dₜ^j + p t′ Dₜ^(j+1)
            var lower = power;
            power = new(Enumerable.Range(0, order + 1).Select(j => Field.Simplify(Field.Derive(lower[j]) + Slope * lower[j - 1])));
            sum += source[order] * power;
        }

        return sum.Map(Field.Simplify);
    }

    // The symbol for which a quotient of two linear functions of it has a given value.
    private static RationalFunction? Solve(RationalFunction quotient, int symbol, RationalFunction value)
    {
        if (Math.Max(quotient.Numerator.DegreeIn(symbol), quotient.Denominator.DegreeIn(symbol)) != 1)
            return null;

        var linear = (quotient.Numerator - value * quotient.Denominator).CoefficientsIn(symbol);
        return -linear[0] / linear[1];
    }

    private bool IsRoot(int symbol) => _roots.Exists(root => root.Symbol == symbol);

    private RationalFunction Eliminate(RationalFunction value) =>
        _eliminated.Aggregate(value, (rest, pair) => rest.Substitute(pair.Symbol, pair.Value));

    private RationalFunction Simplify(RationalFunction value)
    {
        foreach (var (symbol, index, radicand) in Enumerable.Reverse(_roots))
        {
            value = FunctionField.WithPower(value, symbol, index, radicand);
            value = index == 2 ? FunctionField.Rationalize(value, symbol, radicand) : value;
        }

        return Field.Symbols.ImaginaryUnit is { } unit ? FunctionField.WithPower(value, Field.Symbols[unit], 2, -1) : value;
    }

    // Pseudo-remainders by the relation, with the same factor on both.
    private (Multivariate Top, Multivariate Bottom) Remainders(Multivariate top, Multivariate bottom)
    {
        int degree = _relation.DegreeIn(_symbol);
        var leading = _relation.CoefficientsIn(_symbol)[degree];
        for (int power = Math.Max(top.DegreeIn(_symbol), bottom.DegreeIn(_symbol)); degree > 0 && power >= degree;)
        {
            Multivariate Lowered(Multivariate p) => p.DegreeIn(_symbol) < power ? p * leading
                : p * leading - _relation * (p.CoefficientsIn(_symbol)[power] * Multivariate.Variable(_symbol, power - degree));
            (top, bottom) = (Lowered(top), Lowered(bottom));
            power = Math.Max(top.DegreeIn(_symbol), bottom.DegreeIn(_symbol));
        }

        return (top, bottom);
    }
}
