namespace PolySolve.Generator.Syntax;

/// <summary>A node of the expression tree. Sums and products are flat, so the tree is no deeper than its brackets.</summary>
internal abstract record Expression(Extent Extent)
{
    /// <summary>Whether it holds neither the unknown function nor a bare d/dx, and so could be a divisor.</summary>
    public bool IsScalar => this switch
    {
        Function or Operator or ValueAt => false,
        Sum sum => sum.Terms.All(term => term.Term.IsScalar),
        Product product => product.Factors.All(factor => factor.Factor.IsScalar),
        Power power => power.Base.IsScalar,
        Derivative derivative => derivative.Operand.IsScalar,
        Bracket bracket => bracket.Inner.IsScalar,
        _ => true,
    };

    internal sealed record Number(Extent Extent, Rational Value) : Expression(Extent);

    /// <summary>The variable or a parameter.</summary>
    internal sealed record Name(Extent Extent, string Text) : Expression(Extent);

    internal sealed record Function(Extent Extent) : Expression(Extent);

    internal sealed record Sum(Extent Extent, IReadOnlyList<(bool Subtract, Expression Term)> Terms) : Expression(Extent);

    internal sealed record Product(Extent Extent, IReadOnlyList<(bool Divide, Expression Factor)> Factors) : Expression(Extent);

    internal sealed record Power(Extent Extent, Expression Base, Expression Exponent) : Expression(Extent);

    internal sealed record Derivative(Extent Extent, Expression Operand, int Order) : Expression(Extent);

    /// <summary>A bare d/dx, which acts on all that follows it in its product.</summary>
    internal sealed record Operator(Extent Extent, int Order) : Expression(Extent);

    /// <summary>In a behaviour: exp, ln, sqrt, sin, cos or Gamma of an argument.</summary>
    internal sealed record Call(Extent Extent, string Text, Expression Argument) : Expression(Extent);

    /// <summary>In a behaviour: the function or one of its derivatives at a point.</summary>
    internal sealed record ValueAt(Extent Extent, int Order, Expression Point) : Expression(Extent);

    internal sealed record Bracket(Extent Extent, Expression Inner) : Expression(Extent);
}
