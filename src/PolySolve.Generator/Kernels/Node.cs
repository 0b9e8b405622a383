namespace PolySolve.Generator.Kernels;

internal enum Operation
{
    Input,
    Constant,
    Add,
    Multiply,
    Divide,
    MultiplyAdd,
    Magnitude,
    RealPart,
    Embed,
}

/// <summary>One operation of a <see cref="Graph"/>.</summary>
internal sealed class Node(int id, Operation operation, Value[] operands)
{
    /// <summary>The order of creation, in which operands come before their uses.</summary>
    public int Id { get; } = id;

    public Operation Operation { get; } = operation;

    public Value[] Operands { get; } = operands;

    /// <summary>The C# that reads an input.</summary>
    public string Source { get; init; } = "";

    /// <summary>The value of a constant, which is not negative.</summary>
    public Rational Constant { get; init; }

    /// <summary>Whether it is a real number of the error analysis or an index, and not a number of the working type.</summary>
    public bool IsBound { get; init; }

    /// <summary>The name of the local that holds it, if it deserves one.</summary>
    public string? Name { get; set; }

    /// <summary>The comment that heads its group of statements.</summary>
    public string? Heading { get; init; }
}

/// <summary>A node or its negative. Signs travel with references, so negation costs nothing and hides no common term.</summary>
internal readonly record struct Value(Graph Graph, Node Node, bool IsNegated = false)
{
    public Rational? Constant => Node.Operation != Operation.Constant ? null : IsNegated ? -Node.Constant : Node.Constant;

    public bool IsZero => Constant is { Sign: 0 };

    public Value Unsigned => this with { IsNegated = false };

    public static Value operator -(Value a) => a.IsZero ? a : a with { IsNegated = !a.IsNegated };

    public static Value operator +(Value a, Value b) => a.Graph.Add(a, b);

    public static Value operator -(Value a, Value b) => a + -b;

    public static Value operator +(Value a, int b) => a + a.Graph.Constant(b);

    public static Value operator -(Value a, int b) => a + -b;

    public static Value operator *(Value a, Value b) => a.Graph.Multiply(a, b);

    public static Value operator /(Value a, Value b) => a.Graph.Divide(a, b);

    /// <summary>Asks for a local of this name, unless the node has one.</summary>
    public Value Named(string name)
    {
        string signed = IsNegated ? "minus" + char.ToUpperInvariant(name[0]) + name.Substring(1) : name;
        Node.Name ??= Node.Operation is Operation.Constant or Operation.Input ? null : signed;
        return this;
    }
}
