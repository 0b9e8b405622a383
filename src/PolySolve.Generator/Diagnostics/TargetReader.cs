using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PolySolve.Generator.Emit;

namespace PolySolve.Generator.Diagnostics;

/// <summary>Describes the type under an <c>[Ode]</c> attribute, or says why it cannot take members.</summary>
internal static class TargetReader
{
    public static Target Read(INamedTypeSymbol type, CancellationToken cancellation)
    {
        var chain = Chain(type).Reverse().ToList();
        bool hasDocumentation = Parts(type, cancellation).Any(part => part.GetLeadingTrivia().ToString().Contains("<summary"));
        return new(
            type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
            new(chain.Select(Header)),
            new([type.Name, .. chain.SelectMany(link => link.TypeParameters).Select(parameter => parameter.Name)]),
            hasDocumentation);
    }

    /// <summary>A file name that differs for any two types, even where the file system ignores case.</summary>
    public static string HintName(INamedTypeSymbol type)
    {
        string path = type.ContainingNamespace.ToDisplayString() + "."
            + string.Join("+", Chain(type).Reverse().Select(link => link.MetadataName));
        ulong hash = path.Aggregate(14695981039346656037, (fnv, c) => unchecked((fnv ^ c) * 1099511628211));
        return $"{string.Concat(type.Name.Where(c => c < 128).Take(64))}.{hash >> 24:x10}.g.cs";
    }

    /// <summary>The place and cause of the fault, and whether adding <c>partial</c> there mends it.</summary>
    public static (Location Location, string Message, bool LacksPartial)? FindFault(
        INamedTypeSymbol type, Declaration declaration, CancellationToken cancellation)
    {
        foreach (var link in Chain(type))
        {
            if (link.IsFileLocal)
                return (link.Locations[0], $"'{link.Name}' is a file type, which generated code cannot extend. Remove 'file'.", false);

            // An editor offers fixes only for a diagnostic inside the type that was analysed.
            if (Parts(link, cancellation).Any(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword)))
                return (type.Locations[0], $"'{link.Name}' must be partial to take generated members. Add 'partial'.", true);
        }

        bool hasSpectrum = declaration.SolveFor is not null || declaration.Equation is null;
        var names = SurfaceEmitter.MemberNames.Concat(declaration.Solutions?.Select(solution => solution.Name) ?? []);
        names = declaration.Substitute is null ? names : names.Append(SubstituteEmitter.Name);
        foreach (string name in hasSpectrum ? names.Append("Spectrum") : names)
        {
            // Users may add overloads of the generated methods.
            bool IsOurs(ISymbol member) =>
                member.Locations.All(place => place.SourceTree?.FilePath.EndsWith(HintName(type), StringComparison.Ordinal) == true);
            var clash = type.Name == name ? type : type.TypeParameters.FirstOrDefault(parameter => parameter.Name == name)
                ?? type.GetMembers(name)
                    .FirstOrDefault(member => !IsOurs(member) && (member is not IMethodSymbol || name is "Analysis" or "Spectrum"));
            if (clash is not null)
                return (clash.Locations[0], $"'{name}' is the name of a generated member. Rename it.", false);
        }

        return null;
    }

    private static IEnumerable<INamedTypeSymbol> Chain(INamedTypeSymbol type)
    {
        for (var link = type; link is not null; link = link.ContainingType)
            yield return link;
    }

    private static IEnumerable<TypeDeclarationSyntax> Parts(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation)).OfType<TypeDeclarationSyntax>();

    private static string Header(INamedTypeSymbol type)
    {
        string kind = (type.IsRecord ? "record " : "")
            + (type.TypeKind == TypeKind.Interface ? "interface" : type.IsValueType ? "struct" : "class");
        var parameters = type.TypeParameters.Select(
            p => (p.Variance == VarianceKind.None ? "" : p.Variance == VarianceKind.In ? "in " : "out ") + NameScope.Escape(p.Name));
        bool needsEscape = SyntaxFacts.GetContextualKeywordKind(type.Name) != SyntaxKind.None || type.Name.All(c => c is >= 'a' and <= 'z');
        string name = needsEscape ? "@" + type.Name : NameScope.Escape(type.Name);
        return $"partial {kind} {name}{(type.Arity > 0 ? $"<{string.Join(", ", parameters)}>" : "")}";
    }
}
