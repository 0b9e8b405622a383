namespace PolySolve.Generator;

/// <summary>The diagnostics. The value is the number in the id: 1 is POLY001.</summary>
public enum ProblemKind
{
    None,
    Unreadable,
    NotLinear,
    NotRational,
    NotHomogeneous,
    Degenerate,
    BadOption,
    BadTarget,
    PastLimit,
    BadUnknowns,
    IrregularPoint,
    NeverPolynomial,
    IllPosedCall,
    Ambiguous,
    Logarithm,
    ClosedForm,
    DoubtfulReading,

    // POLY017 comes from the package's build targets.
    BadBehaviour = 18,
    BadBoundary,
    BadDefinition,
    BadSubstitution,
    BadSystem,
}

/// <summary>A range of characters in the text of one attribute argument.</summary>
public readonly record struct Extent(int Start, int End)
{
    public int Length => End - Start;

    public Extent Through(Extent last) => new(Math.Min(Start, last.Start), Math.Max(End, last.End));
}

/// <summary>Something to tell the author of a declaration.</summary>
/// <param name="Kind">Which diagnostic.</param>
/// <param name="Message">The cause, and what to do.</param>
/// <param name="Extent">The characters at fault, or null for the whole argument.</param>
/// <param name="Replacement">Text that mends the fault when put in place of those characters.</param>
/// <param name="Argument">The name of the attribute argument at fault.</param>
public sealed record Problem(
    ProblemKind Kind, string Message, Extent? Extent = null, string? Replacement = null, string Argument = "equation")
{
    /// <summary>A second replacement, where the text has two readings.</summary>
    public string? Alternative { get; init; }

    /// <summary>A value for the option <c>Substitute</c> that mends the fault.</summary>
    public string? Substitute { get; init; }

    /// <summary>The place of the <c>[OdeSolution]</c> at fault among those of the declaration, or null for the <c>[Ode]</c>.</summary>
    public int? Solution { get; init; }

    public string Id => $"POLY{(int)Kind:000}";

    public bool IsWarning =>
        Kind is ProblemKind.IrregularPoint or ProblemKind.NeverPolynomial or ProblemKind.IllPosedCall or ProblemKind.DoubtfulReading;
}

/// <summary>Ends the reading of a declaration at its first error, so that one mistake gives one diagnostic.</summary>
internal sealed class ProblemException(Problem problem) : Exception(problem.Message)
{
    public ProblemException(ProblemKind kind, Extent? extent, string message, string? replacement = null)
        : this(new Problem(kind, message, extent, replacement))
    {
    }

    public Problem Problem { get; } = problem;
}
