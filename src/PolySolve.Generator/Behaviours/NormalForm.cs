using PolySolve.Generator.Analysis;

namespace PolySolve.Generator.Behaviours;

/// <summary>
/// A self-adjoint problem as z″ + I z = 0, where y = z exp(−∫ Q/2P) for the equation P y″ + Q y′ + R y = 0. The invariant I is linear in
/// the level. It decides how the solutions behave at each end, and where the continuum starts.
/// </summary>
internal sealed class NormalForm
{
    private const int X = Symbols.X;
    private const long FactoringWork = 20_000;

    private readonly Constants _constants;

    public NormalForm(Model model, Boundary boundary, (RationalFunction Top, RationalFunction Bottom) stretch)
    {
        (var source, _constants) = (model.Operator.Source, boundary.First.Constants);
        var drift = source[1] / source[2] / 2;
        var invariant = source[0] / source[2] - drift * drift - drift.Derivative(X);
        var byLevel = invariant.Numerator.CoefficientsIn(model.Symbols[model.Unknowns[0]]);
        RationalFunction[] whole = [byLevel[0], byLevel[1], invariant.Denominator];
        var weight = whole[1] / whole[2];

        // A count of nodes stays on the real axis, so it cannot pass an apparent singular point either.
        var singular = Reduced(WithoutEnds(source[2].Numerator, boundary.Ends), oddOnly: false);
        var signs = Reduced(WithoutEnds(weight.Numerator, boundary.Ends), oddOnly: true);
        RationalFunction[] polynomials = [singular, signs, stretch.Top, stretch.Bottom, .. whole];
        Parts =
        [
            [.. boundary.Ends.Select(end => end.Point.Centre ?? 0)],
            .. polynomials.Select(polynomial => polynomial.CoefficientsIn(X)),
            .. boundary.Ends.SelectMany(end => PartsOf(end, whole)),
        ];
        IsSymmetric = model.Operator.Stride % 2 == 0 && AreMirrorImages(boundary.First, boundary.Second);
    }

    /// <summary>The lists of formulas, in the order of <see cref="NormalPart"/>.</summary>
    public List<RationalFunction[]> Parts { get; }

    /// <summary>Whether x → −x leaves the problem as it is, so that each eigenfunction is even or odd.</summary>
    public bool IsSymmetric { get; }

    /// <summary>A clause that says why the problem is not self-adjoint whatever its parameters, or null.</summary>
    public static string? FindObstacle(Model model, Boundary boundary)
    {
        if (model.Unknowns is not [var name])
            return "it has several unknowns";

        var (source, level, constants) = (model.Operator.Source, model.Symbols[name], boundary.First.Constants);
        var potential = source[0] / source[2];
        if ((source[1] / source[2]).Contains(level) || source[2].Numerator.Contains(level))
            return $"{name} multiplies a derivative";
        if (potential.Denominator.Contains(level) || potential.Numerator.DegreeIn(level) != 1)
            return $"{name} does not enter linearly";

        var fixedParts = boundary.Ends.SelectMany(end => end.Relations is null ? [end.Point.Centre ?? 0] : end.Formulas);
        return fixedParts.Any(formula => constants.DependsOn(formula, level)) ? $"an end or its relation depends on {name}"
            : boundary.Ends.Any(end => end is { Relations: null, Preference: null })
                ? "a behaviour could not be compared with the solutions"
            : null;
    }

    /// <summary>A polynomial without its zeros at the ends.</summary>
    public static Multivariate WithoutEnds(Multivariate polynomial, NamedSolution[] ends)
    {
        foreach (var centre in ends.Select(end => end.Point.Centre).OfType<RationalFunction>())
        {
            while (polynomial.TryDivide((RationalFunction.Variable(X) - centre).Numerator) is { } quotient)
                polynomial = quotient;
        }

        return polynomial;
    }

    /// <summary>Each factor once, or each one that changes sign. If that costs too much, the runtime finds the multiple zeros.</summary>
    public static Multivariate Reduced(Multivariate polynomial, bool oddOnly) => WorkBudget.Try(FactoringWork, Limits.Terms, () =>
        PolynomialGcd.SquareFreeFactors(X, polynomial)
            .Where(group => !oddOnly || group.Multiplicity % 2 == 1)
            .Aggregate(Multivariate.One, (product, group) => product * group.Factor)) ?? polynomial;

    private static bool AreMirrorImages(NamedSolution a, NamedSolution b)
    {
        if (!Equals(a.Point.Centre, b.Point.Centre is { } centre ? -centre : null))
            return false;

        return (a.Relations, b.Relations) switch
        {
            ([var value, var slope], [var otherValue, var otherSlope]) => (value[2] * otherSlope[2] + slope[2] * otherValue[2]).IsZero,
            (null, null) => a.Preference is { Pole.Sign: 0 } own && own.Equals(b.Preference),
            _ => false,
        };
    }

    private List<RationalFunction[]> PartsOf(NamedSolution end, RationalFunction[] whole)
    {
        if (end.Relations is [var value, var slope])
            return [[-slope[2], value[2]], [], [], []];

        var local = end.Point.Centre is { } centre ? Outward(whole, centre) : Array.ConvertAll(whole, p => p.CoefficientsIn(X));
        int degree = local[2].Length - 1;
        var gap = local[2][degree] / 4 - (degree >= 2 && degree - 2 < local[0].Length ? local[0][degree - 2] : 0);

        // An odd pole changes its sign with the side from which a finite end is approached.
        var (pole, preference) = end.Preference!.Value;
        var other = end.Point.Centre is not null && pole.IsWhole && !pole.Numerator.IsEven ? -preference : preference;
        return [end.Point.IsMirrored ? [gap, other, preference] : [gap, preference, other], .. local];
    }

    // With v = 1/(x − centre), the function v z has the invariant I/v⁴.
    private RationalFunction[][] Outward(RationalFunction[] whole, RationalFunction centre)
    {
        var shifted = Array.ConvertAll(whole, p => p.Substitute(X, RationalFunction.Variable(X) + centre).CoefficientsIn(X));
        int top = Math.Max(Math.Max(shifted[0].Length, shifted[1].Length) + 4, shifted[2].Length) - 1;
        RationalFunction[] Reversed(RationalFunction[] c, int degree) =>
        [
            .. c.Select(_constants.Simplify).Concat(Enumerable.Repeat(RationalFunction.Zero, degree + 1 - c.Length))
                .SkipWhile(entry => entry.IsZero).Reverse(),
        ];
        return [Reversed(shifted[0], top - 4), Reversed(shifted[1], top - 4), Reversed(shifted[2], top)];
    }
}
