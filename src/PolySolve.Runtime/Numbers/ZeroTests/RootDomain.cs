namespace PolySolve.Numbers;

/// <summary>A number type in which short polynomials can be solved and integers recognised.</summary>
internal abstract class RootDomain<S>
    where S : IScalar<S>
{
    public abstract ZeroTest<S> ZeroTest { get; }

    /// <summary>The roots that the type holds, by rising real and then imaginary part. The source helps to tell near ones apart.</summary>
    public abstract List<(S Value, int Multiplicity)> Roots(S[] coefficients, Source<S>? source = null);

    /// <summary>The integer that the value is, if it is one.</summary>
    public abstract BigInteger? AsInteger(S value);

    /// <summary>Whether the value's uncertainty may be that of the arithmetic, and not that of the inputs.</summary>
    public virtual bool IsLimitedByArithmetic(S value) => false;
}

/// <summary>The rational numbers.</summary>
internal sealed class ExactDomain : RootDomain<Rational>
{
    public static readonly ExactDomain Instance = new();

    public override ZeroTest<Rational> ZeroTest => ExactZeroTest.Instance;

    public override List<(Rational Value, int Multiplicity)> Roots(Rational[] coefficients, Source<Rational>? source = null) =>
        RationalRoots.Of(0, Dense.ToMultivariate(coefficients));

    public override BigInteger? AsInteger(Rational value) => value.IsWhole ? value.Numerator : null;
}
