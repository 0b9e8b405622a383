using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Reduction;

/// <summary>What a system adds to the equation of its first function, in the model's variable.</summary>
internal sealed class SystemParts
{
    public SystemParts(ReducedEquation equation)
    {
        var (system, field) = (equation.System!, equation.Field);
        var slope = equation.Change?.Slope ?? RationalFunction.One;
        Functions =
            [.. system.Functions.Select((map, i) => (equation.Text.Roles.Functions[i], map is null ? null : equation.InModel(map)))];
        Slopes = [.. system.Slopes.Select(map => map is null ? null : equation.InModel((1 / slope * map).Map(field.Simplify)))];

        var entries = system.Matrix.Select(row => Array.ConvertAll(row, c => equation.InModel(field.Simplify(c / slope)))).ToArray();
        int order = system.Equation.Order;
        if (entries.Any(row => row.Contains(null))
            || equation.InModel(field.Simplify(system.Determinant / slope.Pow(order * (order - 1) / 2))) is not { } determinant)
            return;

        Matrix = entries!;
        Poles = entries.SelectMany(row => row).Select(c => InVariable(c!.Denominator)).Aggregate(Multivariate.One, PolynomialGcd.Lcm);
        Apparent = PolynomialGcd.Without(InVariable(determinant.Numerator), Poles);
    }

    /// <summary>Each function as an operator on the first. That is null if there is none with rational coefficients.</summary>
    public List<(string Name, DifferentialOperator? Map)> Functions { get; }

    /// <summary>The same for their derivatives.</summary>
    public List<DifferentialOperator?> Slopes { get; }

    /// <summary>M in U′ = M U, or null if it is not rational.</summary>
    public RationalFunction[][]? Matrix { get; }

    /// <summary>A polynomial whose zeros are the singular points of the system itself.</summary>
    public Multivariate Poles { get; } = Multivariate.One;

    /// <summary>The factor of the Wronskian whose zeros are singular points of the one equation, and not of the system.</summary>
    public Multivariate Apparent { get; } = Multivariate.One;

    private static Multivariate InVariable(Multivariate polynomial) =>
        polynomial.Divide(PolynomialGcd.ContentIn(Symbols.X, polynomial)).Primitive;
}
