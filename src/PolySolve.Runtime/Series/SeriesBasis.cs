using System.Collections.ObjectModel;

namespace PolySolve;

/// <summary>
/// The series solutions at a point, by rising exponent and then log power. An exponent s of multiplicity μ has the leading
/// monomials t^s ln^j t for j below μ. Each solution has the coefficient 1 on its own and 0 on all the others'.
/// </summary>
public sealed class SeriesBasis<T> : ReadOnlyCollection<SeriesSolution<T>>
    where T : INumberBase<T>
{
    internal SeriesBasis(IList<SeriesSolution<T>> solutions, PointKind point)
        : base(solutions) => PointKind = point;

    /// <summary>The kind of the expansion point for these parameters.</summary>
    public PointKind PointKind { get; }

    /// <summary>Whether there are as many solutions as the order. At an irregular point there are fewer, and they are formal.</summary>
    public bool IsComplete => PointKind != PointKind.IrregularSingular;

    /// <summary>Writes the solutions, one to a line.</summary>
    public override string ToString() => string.Join('\n', this);
}
