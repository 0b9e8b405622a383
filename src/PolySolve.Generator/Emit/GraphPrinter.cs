using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>Prints the part of a graph that some results need. Named, shared and deeply nested nodes become locals.</summary>
internal sealed class GraphPrinter(CodeWriter code, Dialect dialect, NameScope names)
{
    private const int MaxNesting = 3;

    private readonly Dictionary<Node, string> _locals = [];
    private readonly Dictionary<Node, string> _inMemory = [];
    private string? _heading;
    private int _temporaries;

    /// <summary>Declares the locals that the values need. Afterwards <see cref="Print(Value)"/> spells each of them.</summary>
    public void Declare(params IEnumerable<Value> results)
    {
        var uses = new Dictionary<Node, int>();
        var pending = new Stack<Node>(results.Select(result => result.Node));
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            uses[node] = uses.TryGetValue(node, out int count) ? count + 1 : 1;
            foreach (var operand in count == 0 && !_locals.ContainsKey(node) ? node.Operands : [])
                pending.Push(operand.Node);
        }

        var nesting = new Dictionary<Node, int>();
        foreach (var node in uses.Keys.Where(node => !_locals.ContainsKey(node)).OrderBy(node => node.Id).ToList())
        {
            int depth = node.Operands.Select(operand => nesting.TryGetValue(operand.Node, out int inner) ? inner + 1 : 1)
                .DefaultIfEmpty()
                .Max();
            if (node.Name is not null || _inMemory.ContainsKey(node) || (depth > 0 && (uses[node] > 1 || depth >= MaxNesting)))
                DeclareLocal(node);
            else
                nesting[node] = depth;
        }
    }

    /// <summary>Gives some vectors locals that stay out of the registers. They are assigned when they are first needed.</summary>
    public void KeepInMemory(IEnumerable<Value> values) => code.Lines(
        values.Select(value => $"Batch.KeepInMemory(out {dialect.Type}<double> {_inMemory[value.Node] = NameOf(value.Node)});"));

    /// <summary>Declares what the values need, and then assigns them in order.</summary>
    public void Assign(IEnumerable<(string Target, Value Value)> assignments)
    {
        var list = assignments.ToList();
        Declare(list.Select(assignment => assignment.Value));
        code.Lines(
            list.Select(a => (a.Target, Text: Print(a.Value))).Where(a => a.Target != a.Text).Select(a => $"{a.Target} = {a.Text};"));
    }

    /// <summary>Assigns all at once, for variables that the new values read.</summary>
    public void Advance(IEnumerable<(string Target, Value Value)> assignments)
    {
        var list = assignments.ToList();
        Declare(list.Select(assignment => assignment.Value));
        var changed = list.Select(a => (a.Target, Text: Print(a.Value))).Where(a => a.Target != a.Text).ToList();
        string Tuple(IEnumerable<string> items) => changed.Count == 1 ? items.First() : $"({string.Join(", ", items)})";
        if (changed.Count > 0)
            code.Line($"{Tuple(changed.Select(a => a.Target))} = {Tuple(changed.Select(a => a.Text))};");
    }

    public string Print(Value value) => Print(value, dialect, 0);

    /// <summary>Spells a value that must be a bound even if it is a constant.</summary>
    public string PrintBound(Value value) => Print(value, Dialect.Bounds, 0);

    // Binding: 0 takes a sum, 1 a product, 2 only an atom.
    private string Print(Value value, Dialect context, int binding)
    {
        if (value.Constant is { } constant)
            return context.Constant(constant);

        var (text, own) = _locals.TryGetValue(value.Node, out string? local) ? (local, 2) : Spell(value.Node);
        if (value.IsNegated)
            return own < 2 ? $"-({text})" : "-" + text;
        return own < binding ? $"({text})" : text;
    }

    private (string Text, int Binding) Spell(Node node)
    {
        var own = node.IsBound ? Dialect.Bounds : dialect;
        var o = node.Operands;
        string At(int i, int binding = 0) =>
            o[i].Node.IsBound && !node.IsBound && o[i].Constant is null ? $"T.Embed({Print(o[i], own, 0)})" : Print(o[i], own, binding);

        bool Negates(int i) => o[i].IsNegated && o[i].Constant is null && o[i].Node.IsBound == node.IsBound;
        string Unsigned(int i) => Negates(i) ? Print(-o[i], own, 0) : At(i);

        // A product of a working number and a real one is cheaper than a product of two working numbers.
        int real = node.IsBound || node.Operation is not (Operation.Multiply or Operation.MultiplyAdd)
            ? -1
            : Array.FindIndex(o, 0, 2, v => v.Node.IsBound);
        if (real >= 0)
        {
            string factors = $"{At(1 - real)}, {Print(o[real], Dialect.Bounds, 0)}";
            return (node.Operation == Operation.Multiply ? $"T.Scale({factors})" : $"T.ScaleAdd({factors}, {At(2)})", 2);
        }

        return node.Operation switch
        {
            Operation.Input => (node.Source, 2),
            Operation.Embed => (At(0), 2),
            Operation.Magnitude or Operation.RealPart => ($"{(o[0].Node.IsBound ? "R" : dialect.Type)}.{node.Operation}({Print(o[0])})", 2),
            Operation.Add when o[1].IsNegated
                && (o[1].Node.IsBound == node.IsBound || o[1].Constant is not null) => ($"{At(0)} - {Print(-o[1], own, 1)}", 0),
            Operation.Add => ($"{At(0)} + {At(1, 1)}", 0),
            Operation.Multiply when dialect.IsVector && o[1].Constant is { } factor => ($"{At(0, 1)} * {Dialect.Double(factor)}", 1),
            Operation.Multiply => ($"{At(0, 1)} * {At(1, 2)}", 1),
            Operation.Divide => ($"{At(0, 1)} / {At(1, 2)}", 1),
            _ when own.Fused(Negates(1), Negates(2)) is { } signed => ($"{signed}({At(0)}, {Unsigned(1)}, {Unsigned(2)})", 2),
            _ => ($"{own.Fused(false, false)}({At(0)}, {At(1)}, {At(2)})", 2),
        };
    }

    private void DeclareLocal(Node node)
    {
        if (node.Heading is { } heading && heading != _heading)
        {
            code.Gap();
            code.Line("// " + (_heading = heading));
        }

        string text = Spell(node).Text;
        bool isDeclared = _inMemory.TryGetValue(node, out string? name);
        code.Line($"{(isDeclared ? "" : "var ")}{_locals[node] = name ?? NameOf(node)} = {text};");
    }

    private string NameOf(Node node) => names.Take(node.Name ?? $"t{++_temporaries}");
}
