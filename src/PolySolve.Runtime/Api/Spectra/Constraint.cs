namespace PolySolve;

/// <summary>The exact condition on one unknown. Each root is a state, with the root's multiplicity.</summary>
public sealed class Constraint
{
    private readonly Multivariate _polynomial;

    internal Constraint(string unknown, Multivariate polynomial) =>
        (Unknown, _polynomial, Polynomial) = (unknown, polynomial, new(Dense.FromMultivariate(polynomial.Primitive), unknown));

    /// <summary>The name of the unknown.</summary>
    public string Unknown { get; }

    /// <summary>The polynomial, with coprime integer coefficients. It is 1 if there is no state.</summary>
    public Polynomial<Rational> Polynomial { get; }

    /// <summary>The distinct rational roots, rising.</summary>
    public IReadOnlyList<Rational> RationalRoots() => Algebra.RationalRoots.Of(0, _polynomial).ConvertAll(root => root.Root);

    /// <summary>
    /// For each distinct real root, rising, an interval that holds it and no other, and is narrower than 10^−digits of it.
    /// </summary>
    public IReadOnlyList<(Rational Low, Rational High)> RealRoots(int digits, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(digits);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(digits, 1_000_000);
        using var budget = WorkBudget.Watch(cancellation);
        var squareFree = _polynomial.Divide(PolynomialGcd.Of(_polynomial, _polynomial.Derivative(0)));
        return
        [
            .. from root in new IsolatedRoots(squareFree).To((int)(digits * Math.Log2(10)) + 4)
               where BigFloat.Magnitude(root.Value.Imaginary).IsZero
               let centre = (Rational)root.Value.Real
               let radius = (Rational)BigFloat.Embed(root.Radius)
               orderby centre
               select (centre - radius, centre + radius),
        ];
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Polynomial} = 0";
}
