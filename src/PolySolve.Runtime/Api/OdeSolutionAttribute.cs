namespace PolySolve;

/// <summary>
/// Names one solution of the <see cref="OdeAttribute"/> on the same type, by how it behaves at a point. The compiler checks that the
/// equation has such a solution, and adds methods of that name: for one value, for columns, and for the solution itself.
/// </summary>
/// <param name="name">The name of the methods.</param>
/// <param name="behaviour">For example <c>y ~ sqrt(pi/(2x)) exp(-x) at inf</c>, or <c>y(0) = 1, y'(0) = 0</c>.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class OdeSolutionAttribute(string name, string behaviour) : Attribute
{
    /// <summary>The name of the methods.</summary>
    public string Name { get; } = name;

    /// <summary>The text that says which solution is meant.</summary>
    public string Behaviour { get; } = behaviour;
}
