using Microsoft.CodeAnalysis;

namespace PolySolve.Generator.Diagnostics;

/// <summary>Turns an <c>[Ode]</c> attribute into a declaration.</summary>
internal static class OdeAttributeReader
{
    public const string MetadataName = "PolySolve.OdeAttribute";

    public static AttributeData? Find(INamedTypeSymbol type) => type.GetAttributes().FirstOrDefault(attribute =>
        attribute.AttributeClass is { Name: "OdeAttribute" } type
            && type.ContainingNamespace is { Name: "PolySolve", ContainingNamespace.IsGlobalNamespace: true });

    /// <summary>The declaration, or null if the compiler already has an error for the attribute's arguments.</summary>
    public static Declaration? Read(AttributeData attribute)
    {
        if (attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(pair => pair.Value))
            .Any(value => value.Kind == TypedConstantKind.Error))
            return null;

        TypedConstant? Named(string name) =>
            attribute.NamedArguments.Where(pair => pair.Key == name).Select(pair => (TypedConstant?)pair.Value).FirstOrDefault();
        string? Text(string name) => Named(name) is { Kind: TypedConstantKind.Primitive, Value: string text } ? text : null;
        var options = new Declaration
        {
            Zero = Text(nameof(Declaration.Zero)),
            Variable = Text(nameof(Declaration.Variable)),
            About = Text(nameof(Declaration.About)),
            SolveFor = Text(nameof(Declaration.SolveFor)),
            Degrees = Named(nameof(Declaration.Degrees)) is { Kind: TypedConstantKind.Array, IsNull: false } degrees
                ? new(degrees.Values.Select(degree => degree.Value).OfType<int>())
                : null,
        };

        return attribute.ConstructorArguments switch
        {
            [{ Kind: TypedConstantKind.Primitive } text] => options with { Equation = text.Value as string ?? "" },
            [{ Value: int n }, { Value: bool alpha0 }, { Value: bool alpha1 }] => options with { N = n, Alpha0 = alpha0, Alpha1 = alpha1 },
            _ => null,
        };
    }
}
