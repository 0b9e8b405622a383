namespace PolySolve.Generator.Emit;

/// <summary>The type that takes the generated members.</summary>
/// <param name="Namespace">Its namespace as C# spells it, or null for the global one.</param>
/// <param name="Declarations">
/// The headers of its containing types and of itself, outermost first, such as <c>partial class Outer&lt;T&gt;</c>.
/// </param>
/// <param name="NamesInUse">Its name and all type parameters in scope, which generated names must avoid.</param>
/// <param name="HasDocumentation">Whether the user has written its doc comment.</param>
public sealed record Target(string? Namespace, ValueList<string> Declarations, ValueList<string> NamesInUse, bool HasDocumentation)
{
    /// <summary>A public static class in the global namespace.</summary>
    public static Target ForClass(string name) =>
        new(null, new([$"public static partial class {NameScope.Escape(name)}"]), new([name]), false);
}
