namespace PolySolve.Generator.Diagnostics;

/// <summary>The properties of a diagnostic through which an analyzer tells the code fixes what to do.</summary>
internal static class FixProperties
{
    /// <summary>Each holds source text to put in place of the underlined characters. The second is for a second reading.</summary>
    public static readonly string[] Replacements = ["Replacement", "Alternative"];

    /// <summary>Is present when adding <c>partial</c> mends the fault.</summary>
    public const string Partial = nameof(Partial);

    /// <summary>Holds a value for the attribute's option of this name.</summary>
    public const string Substitute = nameof(Substitute);
}
