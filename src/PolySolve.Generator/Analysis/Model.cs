namespace PolySolve.Generator.Analysis;

/// <summary>A polynomial in the parameters that must not vanish: a denominator, or a coefficient that the pattern promises.</summary>
internal sealed record Guard(Multivariate Value, bool IsPromise);

/// <summary>What both kinds of declaration reduce to.</summary>
internal sealed record Model
{
    public required Symbols Symbols { get; init; }

    /// <summary>The operator in the equation's own variable.</summary>
    public required BlockOperator Operator { get; init; }

    /// <summary>The operator about the expansion point. It is <see cref="Operator"/> itself if that point is 0.</summary>
    public required BlockOperator Local { get; init; }

    /// <summary>The expansion point, or null for infinity.</summary>
    public required RationalFunction? Centre { get; init; }

    /// <summary>The size n of a pattern, or null for text.</summary>
    public required int? PatternSize { get; init; }

    public required IReadOnlyList<Guard> Guards { get; init; }

    public required IReadOnlyList<string> Unknowns { get; init; }

    public required IReadOnlyList<int> Degrees { get; init; }

    public required IReadOnlyList<Problem> Doubts { get; init; }

    public IReadOnlyList<Behaviours.NamedSolution> Solutions { get; init; } = [];

    public Behaviours.Boundary? Boundary { get; init; }

    /// <summary>The steps from the text to the operator, or null for a pattern.</summary>
    public Reduction.ReducedEquation? Reduced { get; init; }

    /// <summary>What a system adds to the equation of its first function, or null if the text is one equation.</summary>
    public Reduction.SystemParts? System { get; init; }

    /// <summary>The names that a behaviour may use.</summary>
    public Syntax.Vocabulary Vocabulary => new(
        new(Symbols.Function, Symbols.Variable) { Others = Reduced?.Text.Roles.Others ?? [] },
        Symbols.Visible,
        Reduced?.Text.Definitions ?? Syntax.Definitions.None,
        Reduced?.Change is null ? null : Reduced.Field.Symbols.Variable);

    /// <summary>p: the matrix for degree m has the rows 0 to m + p.</summary>
    public int HighestShift => PatternSize - 2 ?? Operator.Highest.Shift;

    /// <summary>A polynomial whose zeros are the singular points, but for those that only an elimination has brought in.</summary>
    public Multivariate SingularFactor =>
        PolynomialGcd.Without(Operator.Source[Operator.Order].Numerator, System?.Apparent ?? Multivariate.One);

    public bool IsAboutZero => Centre is { IsZero: true };

    public RationalFunction NecessaryCondition(int degree) => Operator[degree + HighestShift, degree];
}
