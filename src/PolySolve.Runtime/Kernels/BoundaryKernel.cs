namespace PolySolve.CompilerServices;

/// <summary>For generated code only: what the compiler emitted for an equation's <c>Boundary</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class BoundaryKernel
{
    private const int PartsOfEnd = 4;

    private int[] _starts = [0];

    /// <summary>Takes the solution that meets the condition at each end.</summary>
    protected BoundaryKernel(SolutionKernel first, SolutionKernel second) => Ends = [first, second];

    /// <summary>A clause that says why the problem is not self-adjoint whatever its parameters, or null.</summary>
    public string? Obstacle { get; protected init; }

    /// <summary>The inequalities under which a substitution has carried the ends over, or null. Where they fail, an end is NaN.</summary>
    public string? Assumption { get; protected init; }

    internal SolutionKernel[] Ends { get; }

    /// <summary>Whether x → −x leaves the problem as it is.</summary>
    internal bool IsSymmetric { get; private set; }

    /// <summary>Whether the normal form holds no function or constant such as π, so that it can run in a real type.</summary>
    internal bool IsRational { get; private set; }

    /// <summary>The number of formulas in the normal form.</summary>
    internal int Count => _starts[^1];

    /// <summary>Computes the numbers of a self-adjoint problem from the parameters.</summary>
    public virtual void NormalForm<T>(ReadOnlySpan<T> parameters, Span<T> formulas)
        where T : IElementary<T> => throw new InvalidOperationException("The problem is not self-adjoint.");

    /// <summary>The factor of the leading coefficient that only the elimination from a system has brought in.</summary>
    internal T Apparent<T>(ReadOnlySpan<T> parameters, T x)
        where T : IScalar<T>
    {
        var factors = new T[2];
        Ends[0].Equation.SingularFactors(parameters, x, factors);
        return factors[0];
    }

    /// <summary>Whether a singular point is a zero of that factor, so that the solutions are regular there.</summary>
    internal bool IsApparent(QuadBall[] parameters, Complex point) =>
        Ends[0].Equation.IsApparent(parameters, QuadBall.RoundedInput(point));

    /// <summary>One list among those numbers.</summary>
    [MethodImpl(Inline)]
    internal Span<T> Part<T>(Span<T> numbers, NormalPart part, int end = 0)
    {
        int place = (int)part + PartsOfEnd * end;
        return numbers[_starts[place].._starts[place + 1]];
    }

    /// <summary>1 or −1 for an end at that infinity, and 0 for a finite one.</summary>
    internal int InfinitySign(int end) => Ends[end] is { Point.IsInfinity: true, Terms: { } terms } ? (terms.IsMirrored ? -1 : 1) : 0;

    /// <summary>Gives the length of each list in the normal form.</summary>
    protected void UseNormalForm(int[] lengths, bool isSymmetric, bool isRational) =>
        (_starts, IsSymmetric, IsRational) =
            ([.. Enumerable.Range(0, lengths.Length + 1).Select(count => lengths[..count].Sum())], isSymmetric, isRational);
}
