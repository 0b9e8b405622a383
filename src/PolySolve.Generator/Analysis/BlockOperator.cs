namespace PolySolve.Generator.Analysis;

/// <summary>One term of an operator: Coefficient · x^Power · D^Order.</summary>
internal sealed record Term(int Order, int Power, RationalFunction Coefficient)
{
    public int Shift => Power - Order;
}

/// <summary>The terms of one shift d. They take x^s to A_d(s) x^(s+d).</summary>
internal sealed record Block(int Shift, IReadOnlyList<Term> Terms)
{
    public int Order => Terms[Terms.Count - 1].Order;

    public RationalFunction Leading => Terms[Terms.Count - 1].Coefficient;

    /// <summary>A_d(s) = Σ a[k, k+d] · s(s−1)…(s−k+1).</summary>
    public RationalFunction WeightAt(RationalFunction s) => Terms.Aggregate(
        RationalFunction.Zero,
        (sum, term) => sum + Enumerable.Range(0, term.Order).Aggregate(term.Coefficient, (product, i) => product * (s - i)));

    public RationalFunction Weight => WeightAt(RationalFunction.Variable(Symbols.S));
}

/// <summary>An operator with polynomial coefficients, as a banded matrix on powers of x. Everything else is derived from this.</summary>
internal sealed class BlockOperator
{
    public BlockOperator(DifferentialOperator source)
    {
        Source = source;
        Terms = [.. source.Coefficients
            .SelectMany((c, order) => c.CoefficientsIn(Symbols.X).Select((coefficient, power) => new Term(order, power, coefficient)))
            .Where(term => !term.Coefficient.IsZero)
            .OrderBy(term => term.Shift).ThenBy(term => term.Order)];
        Blocks = [.. Terms.GroupBy(term => term.Shift).Select(group => new Block(group.Key, [.. group]))];
    }

    public DifferentialOperator Source { get; }

    /// <summary>By rising shift, then order.</summary>
    public IReadOnlyList<Term> Terms { get; }

    /// <summary>The blocks that are not zero, by rising shift.</summary>
    public IReadOnlyList<Block> Blocks { get; }

    public int Order => Source.Order;

    public Block Lowest => Blocks[0];

    public Block Highest => Blocks[Blocks.Count - 1];

    /// <summary>Kiymaz's symmetry number: the largest h that divides every distance between blocks. It is 0 for one block.</summary>
    public int Stride => Blocks.Aggregate(0, (gcd, block) => Integers.Gcd(gcd, block.Shift - Lowest.Shift));

    /// <summary>The kind of the origin, for general values of the parameters.</summary>
    public PointKind Origin => PointRule.Classify(Order, Terms.Select(term => (term.Order, term.Power)));

    /// <summary>The entry of the matrix: the coefficient of x^row in L x^column.</summary>
    public RationalFunction this[int row, int column] =>
        Blocks.FirstOrDefault(block => block.Shift == row - column)?.WeightAt(column) ?? RationalFunction.Zero;

    /// <summary>The operator in t = x − centre.</summary>
    public BlockOperator About(RationalFunction centre) =>
        new(Source.Map(c => c.Substitute(Symbols.X, RationalFunction.Variable(Symbols.X) + centre)));

    /// <summary>The operator in t = −x.</summary>
    public BlockOperator Mirrored() => new(new DifferentialOperator(
        Source.Coefficients.Select(
            (c, order) => c.Substitute(Symbols.X, -RationalFunction.Variable(Symbols.X)) * (order % 2 == 0 ? 1 : -1))));

    /// <summary>
    /// The operator in t = x^power, for −1 or a divisor of the stride, times the least power of t that keeps it polynomial.
    /// </summary>
    public BlockOperator InPowerOfX(int power)
    {
        var terms = new List<Term>();
        foreach (var block in Blocks)
        {
            // x^(power s) is t^s. Forward differences at 0 give the coefficients of the falling factorials.
            int shift = (block.Shift - Lowest.Shift) / power;
            var values = Enumerable.Range(0, block.Order + 1).Select(s => block.WeightAt(power * s)).ToList();
            for (int order = 0; order <= block.Order; order++)
            {
                terms.Add(new(order, order + shift, values[0] / (Rational)Integers.Falling(order, order)));
                values = [.. values.Zip(values.Skip(1), (a, b) => b - a)];
            }
        }

        return Reduced(terms);
    }

    /// <summary>The operator with these terms, divided by their common power of x.</summary>
    public static BlockOperator Reduced(IEnumerable<Term> terms)
    {
        var present = terms.Where(term => !term.Coefficient.IsZero).ToList();
        int common = present.Min(term => term.Power);
        return new(present.Aggregate(
            DifferentialOperator.Zero,
            (sum, term) =>
                sum + DifferentialOperator.Term(term.Order, term.Coefficient * Multivariate.Variable(Symbols.X, term.Power - common))));
    }
}
