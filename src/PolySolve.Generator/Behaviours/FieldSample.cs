using PolySolve.Generator.Reduction;

namespace PolySolve.Generator.Behaviours;

/// <summary>The elements of a field as numbers, for positive parameters and one value of the variable.</summary>
internal static class FieldSample
{
    public static Sample At(FunctionField field, double x) => new(field.Symbols, 0, (sample, symbol) =>
    {
        var generator = field.Generators[symbol - field.FirstSymbol];
        var u = sample.Of(generator.Argument);
        return generator.Kind switch
        {
            GeneratorKind.Exponential => Complex.Exp(u),
            GeneratorKind.HalfTangent => Math.Tan(u.Real / 2),
            GeneratorKind.Power => Complex.Pow(u, sample.Of(generator.Exponent)),
            _ => Complex.Log(u),
        };
    })
    {
        IsReal = true,
        X = x,
    };
}
