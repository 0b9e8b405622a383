namespace PolySolve.Generator.Syntax;

/// <summary>A node of the expression tree. Sums and products are flat, so the tree is no deeper than its brackets.</summary>
internal abstract record Expression(Extent Extent)
{
    /// <summary>Whether it holds neither the unknown function nor a bare d/dx, and so could be a divisor.</summary>
    public bool IsScalar => this switch
    {
        Function or Operator or ValueAt or Defined { IsOperator: true } => false,
        Sum sum => sum.Terms.All(term => term.Term.IsScalar),
        Product product => product.Factors.All(factor => factor.Factor.IsScalar),
        Power power => power.Base.IsScalar,
        Derivative derivative => derivative.Operand.IsScalar,
        Bracket bracket => bracket.Inner.IsScalar,
        _ => true,
    };

    /// <summary>The nodes directly below this one.</summary>
    public IEnumerable<Expression> Children => this switch
    {
        Sum sum => sum.Terms.Select(term => term.Term),
        Product product => product.Factors.Select(factor => factor.Factor),
        Power power => [power.Base, power.Exponent],
        Derivative derivative => [derivative.Operand],
        Call call => [call.Argument],
        ValueAt value => [value.Point],
        Bracket bracket => [bracket.Inner],
        Defined defined => defined.Arguments,
        Composed composed => [composed.Outer, composed.Inner],
        _ => [],
    };

    /// <summary>This node and all below it, in the order of the text.</summary>
    public IEnumerable<Expression> Nodes()
    {
        for (var waiting = new Stack<Expression>([this]); waiting.Count > 0;)
        {
            var node = waiting.Pop();
            yield return node;
            foreach (var child in node.Children.Reverse())
                waiting.Push(child);
        }
    }

    public bool Holds(string name) => Nodes().Any(node => node is Name own && own.Text == name);

    internal sealed record Number(Extent Extent, Rational Value) : Expression(Extent);

    /// <summary>The variable or a parameter.</summary>
    internal sealed record Name(Extent Extent, string Text) : Expression(Extent);

    /// <summary>The unknown function, or in a system the one at this place.</summary>
    internal sealed record Function(Extent Extent, int Place = 0) : Expression(Extent);

    internal sealed record Sum(Extent Extent, IReadOnlyList<(bool Subtract, Expression Term)> Terms) : Expression(Extent);

    internal sealed record Product(Extent Extent, IReadOnlyList<(bool Divide, Expression Factor)> Factors) : Expression(Extent);

    internal sealed record Power(Extent Extent, Expression Base, Expression Exponent) : Expression(Extent);

    internal sealed record Derivative(Extent Extent, Expression Operand, int Order) : Expression(Extent);

    /// <summary>A bare d/dx, which acts on all that follows it in its product.</summary>
    internal sealed record Operator(Extent Extent, int Order) : Expression(Extent);

    /// <summary>An elementary function of an argument, or in a behaviour also Gamma.</summary>
    internal sealed record Call(Extent Extent, string Text, Expression Argument) : Expression(Extent)
    {
        public Extent NameExtent { get; init; } = Extent;
    }

    /// <summary>In a behaviour: the function or one of its derivatives at a point.</summary>
    internal sealed record ValueAt(Extent Extent, int Order, Expression Point, int Place = 0) : Expression(Extent);

    /// <summary>A name from the where clause, with its primes and any arguments.</summary>
    internal sealed record Defined(Extent Extent, string Text, int Order, IReadOnlyList<Expression> Arguments, bool IsOperator)
        : Expression(Extent);

    /// <summary>An expression whose derivatives are taken before another is put in place of the variable, as in f′(2x).</summary>
    internal sealed record Composed(Extent Extent, Expression Outer, Expression Inner) : Expression(Extent);

    internal sealed record Bracket(Extent Extent, Expression Inner) : Expression(Extent);
}

/// <summary>The two sides of an equation. With no right side, the left one is zero.</summary>
internal sealed record Equality(Expression Left, Expression? Right)
{
    /// <summary>The left side minus the right side.</summary>
    public Expression Difference =>
        Right is null ? Left : new Expression.Sum(Left.Extent.Through(Right.Extent), [(false, Left), (true, Right)]);
}
