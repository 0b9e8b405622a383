using Microsoft.CodeAnalysis;

namespace PolySolve.Generator.Diagnostics;

/// <summary>Turns a type's <c>[Ode]</c> and <c>[OdeSolution]</c> attributes into a declaration.</summary>
internal static class OdeAttributeReader
{
    public const string MetadataName = "PolySolve.OdeAttribute";

    public static AttributeData? Find(INamedTypeSymbol type) => All(type, "OdeAttribute").FirstOrDefault();

    public static List<AttributeData> FindSolutions(INamedTypeSymbol type) => [.. All(type, "OdeSolutionAttribute")];

    /// <summary>The declaration, or null if the compiler already has an error for the attributes' arguments.</summary>
    public static Declaration? Read(INamedTypeSymbol type, AttributeData attribute)
    {
        var solutions = FindSolutions(type).ConvertAll(solution => solution.ConstructorArguments);
        if (solutions.Exists(arguments => arguments.Length != 2)
            || attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(pair => pair.Value))
                .Concat(solutions.SelectMany(s => s))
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
            Boundary = Text(nameof(Declaration.Boundary)),
            Substitute = Text(nameof(Declaration.Substitute)),
            Degrees = Named(nameof(Declaration.Degrees)) is { Kind: TypedConstantKind.Array, IsNull: false } degrees
                ? new(degrees.Values.Select(degree => degree.Value).OfType<int>())
                : null,
            Solutions = solutions.Count == 0 ? null : new(solutions.Select(s => (s[0].Value as string ?? "", s[1].Value as string ?? ""))),
        };

        return attribute.ConstructorArguments switch
        {
            [{ Kind: TypedConstantKind.Primitive } text] => options with { Equation = text.Value as string ?? "" },
            [{ Value: int n }, { Value: bool alpha0 }, { Value: bool alpha1 }] => options with { N = n, Alpha0 = alpha0, Alpha1 = alpha1 },
            _ => null,
        };
    }

    private static IEnumerable<AttributeData> All(INamedTypeSymbol type, string name) => type.GetAttributes().Where(attribute =>
        attribute.AttributeClass is { ContainingNamespace: { Name: "PolySolve", ContainingNamespace.IsGlobalNamespace: true } } own
            && own.Name == name);
}
