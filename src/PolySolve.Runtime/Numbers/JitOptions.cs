namespace PolySolve.Numbers;

/// <summary>
/// The ways in which hot methods ask to be compiled. The reasons are under "Choices that the JIT forces" in docs/architecture.md.
/// </summary>
internal static class JitOptions
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The method is fully optimised from its first call.</summary>
    public const MethodImplOptions Optimized = MethodImplOptions.AggressiveOptimization;

    /// <summary>The method is inlined, and optimised where the caller's budget for inlining has run out.</summary>
    public const MethodImplOptions InlineOptimized = Inline | Optimized;

    /// <summary>The method is optimised and never inlined, so that its caller keeps its registers.</summary>
    public const MethodImplOptions OptimizedCall = Optimized | MethodImplOptions.NoInlining;
}
