namespace PolySolve.Spectra;

/// <summary>A state in doubles, and a way to get its polynomial again to a number of bits, with exact zeros.</summary>
internal sealed record FoundState(Complex[] Unknowns, Complex[] Polynomial, int Multiplicity, Func<int, BigComplex[]> PolynomialTo)
{
    /// <summary>What multiplies the polynomial in a problem with a boundary.</summary>
    public Prefactor[] Factors { get; init; } = [];

    /// <summary>The residual in the equation that is left beside those factors.</summary>
    public double? Residual { get; init; }
}

/// <summary>What a method found.</summary>
internal sealed record Outcome(List<FoundState> States, bool IsComplete)
{
    private static readonly Comparer<Complex[]> ByParts = Comparer<Complex[]>.Create((a, b) =>
        a.Zip(b, (x, y) => (x.Real, x.Imaginary).CompareTo((y.Real, y.Imaginary))).FirstOrDefault(order => order != 0));

    public List<string> Continua { get; init; } = [];

    /// <summary>A polynomial in variable 0 whose roots are the values of one unknown.</summary>
    public (int Unknown, Multivariate Polynomial)? Constraint { get; init; }

    public IEnumerable<FoundState> Ordered => States.OrderBy(state => state.Unknowns, ByParts).ThenBy(state => state.Polynomial, ByParts);
}
