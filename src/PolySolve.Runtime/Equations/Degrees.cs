using System.Runtime.CompilerServices;

namespace PolySolve;

/// <summary>The one check of a degree that a user passes.</summary>
internal static class Degrees
{
    /// <summary>A polynomial is held whole, so its degree has a limit well inside memory.</summary>
    public const int Max = 10_000_000;

    public static int Check(int degree, [CallerArgumentExpression(nameof(degree))] string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(degree, Max, name);
        return degree;
    }
}
