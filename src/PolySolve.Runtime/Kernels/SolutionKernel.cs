namespace PolySolve.CompilerServices;

/// <summary>For generated code only: what the compiler emitted for one <c>[OdeSolution]</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class SolutionKernel
{
    /// <summary>
    /// Starts as a solution that is fixed by linear relations at an ordinary point. Its formulas are then the point, and for each
    /// relation the factors of y, y′, … and the right side.
    /// </summary>
    protected SolutionKernel(EquationKernel equation) => (Equation, FormulaCount) = (equation, 1 + equation.Order * (equation.Order + 1));

    internal EquationKernel Equation { get; }

    internal int FormulaCount { get; private set; }

    /// <summary>The leading terms, or null for relations.</summary>
    internal LeadingTerms? Terms { get; private set; }

    /// <summary>The point of the leading terms, or null if it is not rational in the parameters.</summary>
    internal ExpansionPoint? Point { get; private set; }

    /// <summary>Whether the formulas hold the imaginary unit.</summary>
    public bool IsComplex { get; protected init; }

    /// <summary>For an end of a boundary: whether <see cref="Centre"/> gives its point.</summary>
    public bool HasRationalPoint { get; protected init; }

    /// <summary>Computes the formulas from the parameters.</summary>
    public abstract void Formulas<T>(ReadOnlySpan<T> parameters, Span<T> formulas)
        where T : IElementary<T>;

    /// <summary>Computes the exponents and the exponentials among the formulas, and may leave the others out.</summary>
    public virtual void Exponents<T>(ReadOnlySpan<T> parameters, Span<T> formulas)
        where T : IElementary<T> => Formulas(parameters, formulas);

    /// <summary>Writes the point of a local operator, if it is finite.</summary>
    public virtual void Centre<T>(ReadOnlySpan<T> parameters, Span<T> centre)
        where T : IScalar<T> => centre[0] = T.From(0);

    /// <summary>
    /// Says that the solution behaves as a sum of terms C t^s exp(Q) ln^logPower t, or with no terms that it is the smallest. The formulas
    /// are then the point, and for each term C, s and the coefficients of t^(−k/ramification) in Q for k from 1 to the degree.
    /// </summary>
    protected void UseTerms(int count, int logPower, int ramification, int degree, bool isMirrored) =>
        (Terms, FormulaCount) = (new(count, logPower, ramification, degree, isMirrored), 1 + count * (2 + degree));

    /// <summary>Puts the terms at the point that the equation is declared about.</summary>
    protected void AtDeclaredPoint() => Point = Equation.DeclaredPoint;

    /// <summary>Puts the terms at another point; null is infinity.</summary>
    protected void AtPoint(OperatorKernel local, string? centre) =>
        Point = new OwnPoint(this, local, centre) { IsMirrored = Terms!.IsMirrored };

    private sealed class OwnPoint(SolutionKernel owner, OperatorKernel local, string? text) : ExpansionPoint(owner.Equation, local, text)
    {
        public override T Centre<T>(ReadOnlySpan<T> parameters)
        {
            var centre = T.From(0);
            owner.Centre(parameters, new Span<T>(ref centre));
            return centre;
        }
    }
}

/// <summary>The shape of the leading terms of a behaviour, and where each part of a term is among the formulas.</summary>
internal sealed record LeadingTerms(int Count, int LogPower, int Ramification, int Degree, bool IsMirrored)
{
    public int ConstantPlace(int term) => 1 + term * (2 + Degree);

    /// <summary>The coefficients of the term's Q follow it.</summary>
    public int ExponentPlace(int term) => ConstantPlace(term) + 1;

    public T Constant<T>(T[] formulas, int term) => formulas[ConstantPlace(term)];

    public T Exponent<T>(T[] formulas, int term) => formulas[ExponentPlace(term)];

    /// <summary>The coefficients of t^(−k/Ramification), from k = 1.</summary>
    public T[] Exponential<T>(T[] formulas, int term) => formulas[(ExponentPlace(term) + 1)..ConstantPlace(term + 1)];
}
