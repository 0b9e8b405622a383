namespace PolySolve.Generator.Syntax;

/// <summary>Puts the definitions of a where clause into an expression, within limits on the size and depth of the result.</summary>
/// <param name="definitions">The clause.</param>
/// <param name="variable">The variable of the equation as it is written.</param>
/// <param name="isOtherText">Whether the expression stands in another text, so that a body takes the extent of its name.</param>
internal sealed class Inliner(Definitions definitions, string variable, bool isOtherText)
{
    private int _nodes;
    private int _depth;
    private Expression.Defined? _outermost;

    /// <summary>The name that stands for the imaginary unit in the result, if not its own.</summary>
    public string? ImaginaryUnit { get; init; }

    public Expression Inline(Expression expression) => definitions.All.Count == 0 ? expression : Inline(expression, Scope.Empty);

    private static ProblemException Refuse(Extent extent, string message) => new(ProblemKind.BadDefinition, extent, message);

    private Expression Inline(Expression node, Scope scope)
    {
        if (++_nodes > Limits.InlinedNodes || ++_depth > Limits.InlinedDepth)
        {
            string excess = _nodes > Limits.InlinedNodes ? $"has more than {Limits.InlinedNodes} parts" : "nests too deeply";
            throw new ProblemException(
                ProblemKind.PastLimit,
                (_outermost ?? node).Extent,
                $"With its definitions put in, this {excess}. Leave some of them as parameters.");
        }

        var result = node switch
        {
            Expression.Name name when scope.Arguments.TryGetValue(name.Text, out var argument) => Inline(argument.Value, argument.Scope),
            Expression.Defined use => Expand(use, scope),
            _ => Copy(node, scope),
        };
        _depth--;
        return isOtherText && _outermost is not null ? result with { Extent = _outermost.Extent } : result;
    }

    private Expression Copy(Expression node, Scope scope)
    {
        var parts = new List<Expression>();
        foreach (var child in node.Children)
            parts.Add(Inline(child, scope));
        return node switch
        {
            Expression.Sum sum => sum with { Terms = [.. parts.Select((part, i) => (sum.Terms[i].Subtract, part))] },
            Expression.Product product => product with { Factors = [.. parts.Select((part, i) => (product.Factors[i].Divide, part))] },
            Expression.Power power => power with { Base = parts[0], Exponent = parts[1] },
            Expression.Derivative derivative => derivative with { Operand = parts[0] },
            Expression.Call call =>
                call with { Argument = parts[0], NameExtent = (isOtherText ? _outermost?.Extent : null) ?? call.NameExtent },
            Expression.ValueAt value => value with { Point = parts[0] },
            Expression.Bracket bracket => bracket with { Inner = parts[0] },
            _ => node,
        };
    }

    private Expression Expand(Expression.Defined use, Scope scope)
    {
        var (definition, outer) = (definitions.Find(use.Text)!, _outermost);
        _outermost ??= use;
        var result = definition.IsImaginaryUnit
            ? new Expression.Name(use.Extent, ImaginaryUnit ?? use.Text)
            : Apply(definition, use, scope);
        if (definition.IsImaginaryUnit && use.Order > 0)
            throw Refuse(_outermost.Extent, $"{use.Text} is a constant, and takes no primes.");
        _outermost = outer;

        // A named bracket or d/dx is a factor like any other, which the rule for d/dx (…) must not see.
        return result is Expression.Bracket or Expression.Operator ? new Expression.Product(result.Extent, [(false, result)]) : result;
    }

    private Expression Apply(Definition definition, Expression.Defined use, Scope scope)
    {
        var (own, place) = (new Expression.Name(use.Extent, variable), definition.VariablePlace);
        var extent = isOtherText ? _outermost!.Extent : use.Extent;
        if (definition.Formals.Count > 0 && place < 0 && (use.Order > 0 || use.Arguments.Count == 0))
            throw Refuse(
                extent, $"{variable} is no argument of {use.Text}. Give its argument, and put any prime after a bracket round it.");

        // A quantity in the body of f(x) takes the argument of f for x.
        var inner = new Scope([]);
        if (scope.Arguments.TryGetValue(variable, out var inherited))
            inner.Arguments[variable] = inherited;
        for (int i = 0; i < definition.Formals.Count; i++)
            inner.Arguments[definition.Formals[i]] = (use.Arguments.Count == 0 ? own : use.Arguments[i], scope);
        if (use.Order == 0 && !definition.Differentiates)
            return Inline(definition.Body!, inner);

        // Derivatives are taken by the variable, and the argument goes in afterwards.
        var argument = place < 0 ? own : Inline(inner.Arguments[definition.Formals[place]].Value, scope);
        if (place >= 0)
            inner.Arguments[definition.Formals[place]] = (own, Scope.Empty);
        var body = Inline(definition.Body!, inner);
        body = use.Order == 0 ? body : new Expression.Derivative(extent, body, use.Order);
        if (argument is Expression.Name name && name.Text == variable)
            return body;

        return use.Arguments.Where((other, i) => i != place && Inline(other, scope).Holds(variable)).Any()
            ? throw Refuse(extent, $"Only one argument of a function with derivatives may hold {variable}. Write this one out.")
            : new Expression.Composed(extent, body, argument);
    }

    /// <summary>What the formal arguments stand for. Each is an expression with the scope in which it was written.</summary>
    private sealed record Scope(Dictionary<string, (Expression Value, Scope Scope)> Arguments)
    {
        public static readonly Scope Empty = new([]);
    }
}
