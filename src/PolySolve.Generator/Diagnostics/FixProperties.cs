namespace PolySolve.Generator.Diagnostics;

/// <summary>The properties of a diagnostic through which an analyzer tells the code fixes what to do.</summary>
internal static class FixProperties
{
    /// <summary>Holds the source text to put in place of the underlined characters.</summary>
    public const string Replacement = nameof(Replacement);

    /// <summary>Is present when adding <c>partial</c> mends the fault.</summary>
    public const string Partial = nameof(Partial);
}
