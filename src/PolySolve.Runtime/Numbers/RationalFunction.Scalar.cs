namespace PolySolve.Algebra;

// Run on rational functions of the unknowns, the kernels give the conditions symbolically.
internal sealed partial class RationalFunction : IScalar<RationalFunction>
{
    public static RationalFunction From(long value) => value;

    public static RationalFunction From(Rational value) => value;
}
