namespace PolySolve.Spectra;

/// <summary>The checks that every question about levels starts with.</summary>
internal static class LevelRequest
{
    /// <summary>The most nodes. The work for one level grows in proportion to them.</summary>
    public const int MaxNodes = 1_000_000;

    public static void Check(EquationKernel kernel, double tolerance)
    {
        ValueRequest.Checked(tolerance);
        if (kernel.Boundary is null)
            throw new InvalidOperationException(
                "Levels need a condition at each end. Declare them, as in Boundary = \"y(0) = 0, y(inf) = 0\".");
        if (kernel.Unknowns.Count > 1)
            throw new InvalidOperationException(
                "A boundary fixes one unknown, and SolveFor names several. Only Solve finds those together.");
    }

    /// <summary>The same for levels that are counted by their nodes.</summary>
    public static void CheckRange(EquationKernel kernel, int count, int first, double tolerance)
    {
        Check(kernel, tolerance);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        if ((long)first + count > MaxNodes + 1)
            throw new ArgumentOutOfRangeException(nameof(count), count, $"A level may have at most {MaxNodes} nodes.");
        if (kernel.Boundary!.Obstacle is { } obstacle)
            throw new InvalidOperationException(SturmLiouville.NotSelfAdjoint(obstacle));
    }

    /// <summary>The position of a given parameter among all of them.</summary>
    public static int PositionOf(EquationKernel kernel, string parameter)
    {
        int found = Array.FindIndex(kernel.Given, position => kernel.Parameters[position] == parameter);
        if (found >= 0)
            return kernel.Given[found];

        string names = string.Join(", ", kernel.Given.Select(i => kernel.Parameters[i]).DefaultIfEmpty("none"));
        throw new ArgumentException($"'{parameter}' is not a given parameter. Those are: {names}.", nameof(parameter));
    }

    public static void CheckFinite(Complex value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!Complex.IsFinite(value))
            throw new ArgumentOutOfRangeException(name, value, "It must be finite.");
    }
}
