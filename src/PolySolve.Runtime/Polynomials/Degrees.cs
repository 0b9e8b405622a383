namespace PolySolve.Polynomials;

/// <summary>The one check of a degree that a user passes.</summary>
internal static class Degrees
{
    /// <summary>A polynomial is held whole, so its degree has a limit well inside memory.</summary>
    public const int Max = 10_000_000;

    // Up to this bound, trying every degree costs less than solving for the degrees that are possible.
    private const int WorthScanning = 256;

    /// <summary>The highest degree, up to the user's bound if there is one, at which a solution is possible; or −1.</summary>
    public static int Bound(int? maxDegree, Func<IEnumerable<BigInteger>> possible)
    {
        var bound = maxDegree <= WorthScanning
            ? maxDegree.Value
            : possible().Where(degree => degree.Sign >= 0 && !(degree > maxDegree)).DefaultIfEmpty(-1).Max();
        return bound <= Max ? (int)bound : throw new ArgumentOutOfRangeException(
            nameof(maxDegree), $"A solution of degree {bound} is possible, which is above the limit of {Max}. Pass a lower bound.");
    }

    public static int Check(int degree, [CallerArgumentExpression(nameof(degree))] string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(degree, Max, name);
        return degree;
    }
}
