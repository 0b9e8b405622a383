namespace PolySolve.CompilerServices;

/// <summary>A point of an equation, finite or infinite, with the operator in the local variable t = x − centre or t = 1/x.</summary>
/// <param name="equation">The equation.</param>
/// <param name="local">Its operator in t.</param>
/// <param name="text">The point as text, or null for infinity.</param>
internal class ExpansionPoint(EquationKernel equation, OperatorKernel local, string? text)
{
    public EquationKernel Equation => equation;

    public OperatorKernel Local => local;

    public string? Text => text;

    public bool IsInfinity => text is null;

    /// <summary>Whether t is the negative of that, so that it is positive to the left of the point.</summary>
    public bool IsMirrored { get; init; }

    /// <summary>At infinity: whether powers on their cut take the principal argument of x, and not that of t.</summary>
    public bool IsPrincipalInX { get; private set; }

    /// <summary>The same point, with the principal argument of x if it is infinity.</summary>
    public ExpansionPoint PrincipalInX
    {
        get
        {
            if (field is null && IsInfinity)
            {
                var copy = (ExpansionPoint)MemberwiseClone();
                copy.IsPrincipalInX = true;
                field = copy;
            }

            return field ?? this;
        }
    }

    /// <summary>Whether the generator has worked out the local operator, and has unrolled the sum of its series.</summary>
    public virtual bool IsGenerated => true;

    /// <summary>Whether it is x = 0, where the local operator is the equation's own.</summary>
    public bool IsOrigin => ReferenceEquals(local, equation) && IsGenerated;

    /// <summary>The point for some parameters. It is 0 for infinity.</summary>
    [MethodImpl(Optimized)]
    public virtual T Centre<T>(ReadOnlySpan<T> parameters)
        where T : IScalar<T>
    {
        var centre = T.From(0);
        equation.Centre(parameters, new Span<T>(ref centre));
        return centre;
    }

    /// <summary>The local variable at x.</summary>
    [MethodImpl(Inline)]
    public T LocalVariable<T>(T x, T centre)
        where T : IScalar<T> => IsInfinity ? T.From(IsMirrored ? -1 : 1) / x : IsOrigin ? x : IsMirrored ? centre - x : x - centre;

    /// <summary>The point that is meant for some parameters, where a rounded number may stand for a singular point.</summary>
    public virtual ExpansionPoint Resolve(QuadBall[] parameters) => this;
}
