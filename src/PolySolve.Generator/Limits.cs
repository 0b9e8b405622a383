namespace PolySolve.Generator;

/// <summary>What a declaration may ask for. Each is checked before the work that it bounds.</summary>
internal static class Limits
{
    public const int Characters = 16_000;
    public const int Nesting = 64;
    public const int Order = 16;
    public const int CoefficientDegree = 64;
    public const int PatternSize = 16;
    public const int Parameters = 64;
    public const int UnrolledDegree = 64;
    public const int Terms = 100_000;
    public const int Digits = 1_000;
    public const int Definitions = 128;
    public const int SystemSize = 4;

    /// <summary>The nodes of an expression, and its depth in nodes, once its definitions are put in.</summary>
    public const int InlinedNodes = 50_000, InlinedDepth = 200;

    /// <summary>The elementary functions and roots in one equation that are not powers of one another.</summary>
    public const int Generators = 16;

    /// <summary>The ratio of an angle or an exponent to the smallest one.</summary>
    public const int Multiple = 128;

    /// <summary>The functions and fractional powers of constants in one behaviour.</summary>
    public const int Constants = 256;

    /// <summary>The terms of a behaviour once it is multiplied out.</summary>
    public const int BehaviourTerms = 64;

    /// <summary>The total degree of any polynomial met while expanding, and so the largest exponent.</summary>
    public const int ExpandedDegree = 1_000;

    /// <summary>The units of <see cref="WorkBudget"/> for expanding one equation: a few tenths of a second.</summary>
    public const long Work = 500_000;
}
