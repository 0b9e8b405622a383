using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Behaviours;

/// <summary>
/// The factor that makes an eigenfunction's norm that of the problem as it is written. The weight in x is the weight in t times |dt/dx|.
/// The runtime scales that so that its first term at t = 0 has the coefficient 1, and the problem wants this at x = 0.
/// </summary>
internal static class Stretch
{
    private const int X = Symbols.X;

    /// <summary>(dt/dx)², times the square of the constant between those two scalings. It is 1 if it is not rational in t.</summary>
    /// <param name="model">The model.</param>
    /// <param name="constants">Takes the powers in the constant.</param>
    /// <param name="origin">Gives the germ of t at x = 0, or null if there is none.</param>
    public static (RationalFunction Top, RationalFunction Bottom) Of(Model model, Constants constants, Func<Germ?> origin)
    {
        if (model.Reduced is not { Change: { } change } equation
            || equation.InModel(change.Field.Simplify(change.Slope.Pow(2))) is not { } square)
            return (1, 1);

        // w′/w, for w = exp(∫ Q/P) (∂R/∂E)/P |dt/dx|
        var source = model.Operator.Source;
        var perLevel = (source[0] / source[2]).Derivative(model.Symbols[model.Unknowns[0]]);
        var growth = source[1] / source[2] + perLevel.Derivative(X) / perLevel + square.Derivative(X) / square / 2;
        var scale = growth.IsZero || origin() is not { Order: not null } germ ? null : SquaredScale(growth, germ, model.Symbols, constants);
        return (square.Numerator * (scale ?? 1), square.Denominator);
    }

    // The weight is a product of powers |F(t)/F(0)|^e and |t|^e. Null if it is not.
    private static RationalFunction? SquaredScale(RationalFunction growth, Germ germ, Symbols symbols, Constants constants)
    {
        var (t, roots, scale) = (RationalFunction.Variable(X), new SymbolicRoots(symbols), RationalFunction.One);
        List<RationalFunction> poles =
            germ.Limit is { IsZero: true } ? [0] : [.. roots.Of(X, growth.Denominator).Where(roots.IsRational).Distinct()];
        foreach (var pole in poles)
        {
            var residue = growth * (t - pole);
            if (((RationalFunction)residue.Denominator).Substitute(X, pole).IsZero)
                return null;

            residue = residue.Substitute(X, pole);
            growth -= residue / (t - pole);
            Include(pole.IsZero ? t : 1 - t / pole, residue);
        }

        if (growth.IsZero || germ.Limit is { IsZero: true })
            return scale;

        RationalFunction rest = growth.Denominator;
        if (!rest.Contains(X) || growth * rest / rest.Derivative(X) is not { } exponent || exponent.Contains(X))
            return null;

        Include(rest / rest.Substitute(X, 0), exponent);
        return scale;

        // The coefficient of the factor's leading term at x = 0, squared.
        void Include(RationalFunction factor, RationalFunction exponent)
        {
            var terms = factor.CoefficientsIn(X);
            var first = germ.Limit is null ? terms[terms.Length - 1] / germ.Coefficient.Pow(terms.Length - 1)
                : factor.Substitute(X, germ.Limit) is { IsZero: false } value ? value
                : factor.Derivative(X).Substitute(X, germ.Limit) * germ.Coefficient;
            scale *= exponent.Constant is { IsWhole: true } whole && Rational.Abs(whole) <= Limits.Order
                ? first.Pow(2 * (int)whole.Numerator)
                : constants.Pow(first * first, exponent);
        }
    }
}
