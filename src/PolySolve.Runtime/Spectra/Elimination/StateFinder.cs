namespace PolySolve.Spectra;

/// <summary>Turns the exact description of some states into numbers, in as much precision as their polynomials need.</summary>
internal sealed class StateFinder(Problem problem, int degree, FiniteVariety variety)
{
    private const int DoubleBits = 60;

    private static readonly BallZeroTest<BigComplex, Wide> ZeroTest = new();

    // The bits that the last state lost on its way from the root to the polynomial.
    private int _loss = 68;

    public IEnumerable<FoundState> States()
    {
        foreach (var (factor, multiplicity) in variety.Factors)
        {
            var roots = new IsolatedRoots(factor, Guesses(factor));
            foreach (int index in Enumerable.Range(0, factor.Degree))
            {
                if (Compute(roots, index, DoubleBits) is var (unknowns, polynomial))
                {
                    yield return new(
                        Array.ConvertAll(unknowns, Round),
                        Array.ConvertAll(polynomial, Round),
                        multiplicity,
                        bits => Array.ConvertAll(Compute(roots, index, bits)!.Value.Polynomial, c => ZeroTest.ZeroIfNegligible(c).Value));
                }
            }
        }
    }

    // Null for the conjugate problem's states, which have −i for i.
    private (BigBall[] Unknowns, BigBall[] Polynomial)? Compute(IsolatedRoots roots, int index, int bits)
    {
        foreach (int loss in RisingPrecision.From(_loss, plus: bits + 32))
        {
            var root = roots.To(bits + (_loss = loss))[index];
            var values = Array.ConvertAll(variety.Coordinates, coordinate =>
                Dense.Evaluate<BigBall>(Array.ConvertAll(Dense.FromMultivariate(coordinate), BigBall.From), root));

            // A ball round zero passes once it is far narrower than any number in the problem is likely to be.
            bool IsSharp(BigBall value, Wide scale) =>
                value.Radius <= (ZeroTest.IsZero(value)
                    ? scale * new Wide(1, -40) : BigComplex.Magnitude(value.Value)) * new Wide(1, -bits);
            if (!Array.TrueForAll(values, value => IsSharp(value, new(1))))
                continue;
            if (problem.IsComplex && BigComplex.ImaginaryPart(values[^1].Value).Significand < 0)
                return null;

            var unknowns = Array.ConvertAll(values[..problem.UnknownCount], ZeroTest.ZeroIfNegligible);
            var band = new Band<BigBall>(problem.Kernel, problem.Kernel.Merge(problem.Given<BigComplex, Wide>(), unknowns), ZeroTest);
            BigBall[] polynomial = band.IsEmpty
                ? [.. new BigBall[degree], BigBall.From(1)]
                : new NullSpace<BigBall>(band, default, degree, isTopFree: true).Conditions().Polynomial;
            var smallest = polynomial.Where(c => !ZeroTest.IsZero(c))
                .Select(c => BigComplex.Magnitude(c.Value))
                .Aggregate(new Wide(1), Wide.Min);
            if (Array.TrueForAll(polynomial, c => IsSharp(c, smallest)))
                return (unknowns, polynomial);
        }

        throw new System.Diagnostics.UnreachableException();
    }

    // For a plain eigenproblem, the sweep's method gives far better starts than circles do.
    private Complex[]? Guesses(Multivariate factor) =>
        factor.Degree > 16 && !problem.IsComplex && Eigenproblem.Of(problem.Kernel, degree) is { } shape && shape.Size == factor.Degree
            && variety.Separator == shape.LevelUnknown
            ? HessenbergLevels.Of(shape, [.. problem.Given<QuadComplex, Lane>().Select(value => value.Centre)])?
                .Select((level, i) => level * new Complex(1, 1e-14 * (i + 1))).ToArray()
            : null;

    private static Complex Round(BigBall value)
    {
        double Part(BigFloat part) => BigFloat.Magnitude(part) <= value.Radius ? 0 : (double)BigFloat.RealPart(part);
        return new(Part(value.Value.Real), Part(value.Value.Imaginary));
    }
}
