namespace PolySolve.Generator.Behaviours;

/// <summary>What the option <c>Boundary</c> reduces to: one solution at each end. The two share their constants.</summary>
internal sealed record Boundary(string Text, NamedSolution First, NamedSolution Second)
{
    public NamedSolution[] Ends => [First, Second];

    /// <summary>The numbers of a self-adjoint problem, or null if it is none for general parameters.</summary>
    public NormalForm? NormalForm { get; init; }

    /// <summary>If it is none: a clause that says why.</summary>
    public string? Obstacle { get; init; }
}
