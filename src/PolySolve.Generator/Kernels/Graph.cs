namespace PolySolve.Generator.Kernels;

/// <summary>
/// Straight-line arithmetic, with constants folded, zeros dropped and common terms shared. Only exact steps are folded,
/// so a kernel with an index as a constant gives the same bits as the loop with it as a variable.
/// </summary>
internal sealed class Graph
{
    private readonly Dictionary<(Operation, int, int, int), Node> _operations = [];
    private readonly Dictionary<Rational, Node> _constants = [];
    private int _count;

    /// <summary>The comment for the nodes made from now on.</summary>
    public string? Heading { get; set; }

    public Value Zero => Constant(0);

    public Value One => Constant(1);

    /// <summary>A value read by C# code, into a local if a name is given.</summary>
    public Value Input(string source, string? name = null, bool isBound = false) =>
        new(this, new(_count++, Operation.Input, []) { Source = source, Name = name, IsBound = isBound, Heading = Heading });

    public Value Constant(Rational value)
    {
        var size = Rational.Abs(value);
        if (!_constants.TryGetValue(size, out var node))
            _constants[size] = node = new(_count++, Operation.Constant, []) { Constant = size };
        return new(this, node, value.Sign < 0);
    }

    public Value Add(Value a, Value b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        if (Fold(a, b, (x, y) => x + y) is { } folded)
            return folded;

        // a − b and b − a share a node, with the first operand positive.
        (a, b) = Ordered(a, b);
        return a.IsNegated ? -Intern(Operation.Add, -a, -b) : Intern(Operation.Add, a, b);
    }

    public Value Multiply(Value a, Value b)
    {
        if (ExactProduct(a, b) is { } exact)
            return exact;

        (a, b) = Ordered(a, b);
        return Intern(Operation.Multiply, a.Unsigned, b.Unsigned) with { IsNegated = a.IsNegated != b.IsNegated };
    }

    public Value Divide(Value a, Value b) => a.IsZero || b.Constant == Rational.One
        ? a
        : Intern(Operation.Divide, a.Unsigned, b.Unsigned) with { IsNegated = a.IsNegated != b.IsNegated };

    /// <summary>a · b + c, rounded once where the number type can.</summary>
    public Value MultiplyAdd(Value a, Value b, Value c)
    {
        if (ExactProduct(a, b) is { } exact)
            return exact + c;
        if (c.IsZero)
            return a * b;

        (a, b) = Ordered(a, b);
        return Intern(Operation.MultiplyAdd, a.Unsigned, b with { IsNegated = a.IsNegated != b.IsNegated }, c);
    }

    public Value Magnitude(Value a) =>
        a.Constant is not null || a.Node.Operation == Operation.Magnitude ? a.Unsigned : Intern(Operation.Magnitude, a.Unsigned);

    /// <summary>The size of a number that is known not to be negative.</summary>
    public Value RealPart(Value a) => a.Constant is not null ? a : Intern(Operation.RealPart, a);

    /// <summary>A real number as one of the working type, so that arithmetic on it has the working precision.</summary>
    public Value Embed(Value a) => a.Constant is not null ? a : Intern(Operation.Embed, a.Unsigned) with { IsNegated = a.IsNegated };

    /// <summary>Σ a · b, by one product and a chain of fused additions.</summary>
    public Value Dot(IEnumerable<(Value A, Value B)> pairs) => pairs.Aggregate(Zero, (sum, pair) => MultiplyAdd(pair.A, pair.B, sum));

    /// <summary>Σ c[r] · s(s−1)…(s−r+1), by Horner's rule.</summary>
    public Value FallingSum(IReadOnlyList<Value> c, Func<int, Value> sMinus)
    {
        var sum = c[c.Count - 1];
        for (int r = c.Count - 2; r >= 0; r--)
        {
            // (s − 1) + 1 would round a small s away.
            bool isShift = sum.Constant == Rational.One && c[r].Constant is { IsWhole: true } shift && Rational.Abs(shift) < 1 << 20;
            sum = isShift ? sMinus(r - (int)c[r].Constant!.Value.Numerator) : MultiplyAdd(sum, sMinus(r), c[r]);
        }

        return sum;
    }

    /// <summary>Whether a double holds the number exactly.</summary>
    public static bool IsDouble(Rational value) =>
        value.Denominator.IsPowerOfTwo && value.Denominator < 1L << 52 && BigInteger.Abs(value.Numerator) < 1L << 53;

    private Value? ExactProduct(Value a, Value b)
    {
        (a, b) = Ordered(a, b);
        return a.IsZero || b.IsZero ? Zero
            : a.Unsigned.Constant == Rational.One ? (a.IsNegated ? -b : b)
            : b.Unsigned.Constant == Rational.One ? (b.IsNegated ? -a : a)
            : Fold(a, b, (x, y) => x * y);
    }

    private Value? Fold(Value a, Value b, Func<Rational, Rational, Rational> operation) =>
        a.Constant is { } x && b.Constant is { } y && IsDouble(x) && IsDouble(y) && operation(x, y) is var result && IsDouble(result)
            ? Constant(result)
            : null;

    // Constants go last, and otherwise the older node first.
    private static (Value, Value) Ordered(Value a, Value b) =>
        (a.Constant is not null, a.Node.Id).CompareTo((b.Constant is not null, b.Node.Id)) <= 0 ? (a, b) : (b, a);

    private Value Intern(Operation operation, params Value[] operands)
    {
        int Key(int i) => i < operands.Length ? operands[i].Node.Id * 2 + (operands[i].IsNegated ? 1 : 0) : -1;
        var key = (operation, Key(0), Key(1), Key(2));
        if (!_operations.TryGetValue(key, out var node))
        {
            var variables = operands.Where(operand => operand.Constant is null).ToList();
            bool isBound = operation is Operation.Magnitude or Operation.RealPart
                || (operation != Operation.Embed && variables.Count > 0 && variables.All(operand => operand.Node.IsBound));
            _operations[key] = node = new(_count++, operation, operands) { IsBound = isBound, Heading = Heading };
        }

        return new(this, node);
    }
}
