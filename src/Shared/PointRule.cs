namespace PolySolve;

/// <summary>What kind of point of an equation a series is expanded about.</summary>
#if NET
public
#endif
enum PointKind
{
    /// <summary>Every solution is a power series there.</summary>
    Ordinary,

    /// <summary>The solutions are convergent series with powers and logarithms.</summary>
    RegularSingular,

    /// <summary>Series give fewer solutions than the order, and those may diverge.</summary>
    IrregularSingular,
}

/// <summary>Fuchs's criterion.</summary>
internal static class PointRule
{
    /// <summary>Classifies the origin from the terms x^Power D^Order that are present.</summary>
    public static PointKind Classify(int order, IEnumerable<(int Order, int Power)> terms)
    {
        var present = terms.ToList();
        int leading = present.Where(term => term.Order == order).Min(term => term.Power);
        return present.All(term => term.Power >= leading) ? PointKind.Ordinary
            : present.All(term => term.Power - term.Order >= leading - order) ? PointKind.RegularSingular
            : PointKind.IrregularSingular;
    }
}
