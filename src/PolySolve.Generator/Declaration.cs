namespace PolySolve.Generator;

/// <summary>The arguments of one <c>[Ode]</c> attribute. It compares by value, so the incremental pipeline can cache on it.</summary>
public sealed record Declaration
{
    /// <summary>The equation's text, or null for a pattern.</summary>
    public string? Equation { get; init; }

    public int N { get; init; }

    public bool Alpha0 { get; init; } = true;

    public bool Alpha1 { get; init; } = true;

    public string? Zero { get; init; }

    public string? Variable { get; init; }

    public string? About { get; init; }

    public string? SolveFor { get; init; }

    public string? Boundary { get; init; }

    public string? Substitute { get; init; }

    public ValueList<int>? Degrees { get; init; }

    /// <summary>The arguments of the type's <c>[OdeSolution]</c> attributes.</summary>
    public ValueList<(string Name, string Behaviour)>? Solutions { get; init; }

    /// <summary>Exact values that are compiled in place of some parameters. Those stay in the signature, and are ignored.</summary>
    public ValueList<(string Name, BigInteger Numerator, BigInteger Denominator)>? Constants { get; init; }
}
