namespace PolySolve.Numbers;

/// <summary>A number type in which short polynomials can be solved and integers recognised.</summary>
internal abstract class RootDomain<S>
    where S : IScalar<S>
{
    public abstract ZeroTest<S> ZeroTest { get; }

    /// <summary>The roots that the type holds, by rising real and then imaginary part. The source helps to tell near ones apart.</summary>
    public abstract List<(S Value, int Multiplicity)> Roots(S[] coefficients, Source<S>? source = null);

    /// <summary>All the roots. It throws, and names the polynomial, if the type cannot hold one.</summary>
    public virtual List<(S Value, int Multiplicity)> AllRoots(S[] coefficients) => Roots(coefficients);

    /// <summary>The integer that the value is, if it is one.</summary>
    public abstract BigInteger? AsInteger(S value);

    /// <summary>The integer by which one root lies above another, if there is one.</summary>
    public virtual BigInteger? WholeGap(S upper, S lower) => AsInteger(upper - lower);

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

    public override List<(Rational Value, int Multiplicity)> AllRoots(Rational[] coefficients)
    {
        var roots = Roots(coefficients);
        var rest = roots.SelectMany(root => Enumerable.Repeat(root.Value, root.Multiplicity)).Aggregate(coefficients, Dense.Deflate);
        string Text() => Typesetter.Plain.Sum(
            Dense.FromMultivariate(Dense.ToMultivariate(rest).Primitive).Select((c, k) => (c, Typesetter.Plain.Power("z", k))).Reverse());
        return rest.Length == 1 ? roots : throw new ArithmeticException(
            $"The solutions need the roots of {Text()} = 0, which are not rational. Use With in place of Exact.");
    }

    public override BigInteger? AsInteger(Rational value) => value.IsWhole ? value.Numerator : null;
}
