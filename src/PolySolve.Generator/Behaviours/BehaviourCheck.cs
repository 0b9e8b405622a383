using PolySolve.Generator.Analysis;
using PolySolve.Generator.Report;

namespace PolySolve.Generator.Behaviours;

/// <summary>
/// Compares a behaviour with those that the solutions have at its point. Only a fault that holds for all values of the parameters
/// is found here; the runtime finds the others. Formulas are compared as numbers, since the same root can be written in many ways.
/// </summary>
internal sealed class BehaviourCheck
{
    /// <summary>Two numbers this near, in relative terms, count as equal.</summary>
    public const double Rounding = 1e-9;

    // What the behaviours at a point may cost. If they need more, the runtime decides.
    private const long Work = 100_000;
    private const int MaxTerms = 1_000;

    // The rays that are tried, for each sheet and each unit of the highest pole.
    private const int Rays = 64;

    private readonly List<AsymptoticTerm>? _known;
    private readonly Sample[] _ofKnown, _ofNamed;
    private readonly bool _isOrdinary;

    public BehaviourCheck(Symbols symbols, Constants constants, BehaviourPoint point, BlockOperator local)
    {
        var roots = new SymbolicRoots(symbols);
        Complex Root(Sample sample, int symbol) =>
            roots.Find(symbol) is { IsSquareRoot: true } root ? Complex.Sqrt(sample.Of(root.Polynomial)) : double.NaN;
        _known = WorkBudget.Try(Work, MaxTerms, () => LocalBehaviours.Of(local, roots));
        _ofKnown = [new(symbols, 0, Root), new(symbols, 1, Root)];
        _ofNamed = [new(symbols, 0, constants.At), new(symbols, 1, constants.At)];
        _isOrdinary = local.Origin == PointKind.Ordinary;
        List = _known is null
            ? ""
            : $" The solutions there behave as {Markup.List(_known.Select(y => point.Write(y, new(symbols, roots)))).Text}.";
    }

    /// <summary>A sentence that lists the behaviours there are, after a space. It is empty if they are not known.</summary>
    public string List { get; }

    /// <summary>The behaviours there are, or null if they are too costly to find.</summary>
    public List<AsymptoticTerm>? Known => _known;

    public bool IsOrdinary => _isOrdinary;

    /// <summary>Whether a part of a known behaviour equals that of a named one for all parameters.</summary>
    public bool AreEqual(RationalFunction known, RationalFunction named) => Gap(known, _ofKnown, named, _ofNamed) == Complex.Zero;

    /// <summary>Why these terms name no one solution, or null. With no terms, the smallest solution is meant.</summary>
    public string? FindFault(List<AsymptoticTerm> terms) => _known is null ? null
        : (terms.Count == 0
            ? FaultOfSmallest(_known)
            : terms.Select(term => FaultOf(term, _known)).FirstOrDefault(f => f is not null)) is { } fault
            ? fault + List
            : null;

    public static List<Rational> Poles(params AsymptoticTerm[] terms) =>
        [.. terms.SelectMany(term => term.Exponential).Select(part => part.Pole).Distinct().OrderBy(pole => pole)];

    // The difference of two formulas, if it is the same for all parameters.
    private static Complex? Gap(RationalFunction a, Sample[] ofA, RationalFunction b, Sample[] ofB)
    {
        Complex first = ofA[0].Of(a) - ofB[0].Of(b), second = ofA[1].Of(a) - ofB[1].Of(b);
        double noise = Rounding * (ofA[0].Of(a).Magnitude + ofB[0].Of(b).Magnitude);
        double Clean(double part) => Math.Abs(part) <= noise ? 0 : part;
        return (first - second).Magnitude <= noise ? new Complex(Clean(first.Real), Clean(first.Imaginary)) : null;
    }

    // The differences in each coefficient of Q, and last in the exponent.
    private List<Complex?> Gaps(AsymptoticTerm known, AsymptoticTerm other, Sample[] ofOther) =>
    [
        .. Poles(known, other).Select(pole => Gap(known.CoefficientAt(pole), _ofKnown, other.CoefficientAt(pole), ofOther)),
        Gap(known.Exponent, _ofKnown, other.Exponent, ofOther),
    ];

    private string? FaultOfSmallest(List<AsymptoticTerm> known) =>
        _isOrdinary && known.Count > 1 ? "Every solution is finite at an ordinary point. Give initial values."
        : known.Exists(y => MayBeSmallest(y, known, [0])) ? null
        : "No one solution is the smallest there. Give the leading term of the one that you mean.";

    private string? FaultOf(AsymptoticTerm term, List<AsymptoticTerm> known)
    {
        var candidates = known.FindAll(y => Gaps(y, term, _ofNamed).TrueForAll(gap => gap is null || gap == Complex.Zero));
        if (candidates.Count <= term.LogPower)
            return "No solution behaves so.";
        if (candidates.Find(y => y.LogPower == term.LogPower && !Gaps(y, term, _ofNamed).Contains(null)) is not { } match)
            return null;

        // A series is named by its first term unless one of its later terms could start another.
        bool StartsLater(AsymptoticTerm other) => (other.Exponent - match.Exponent).Constant is { IsWhole: true, Sign: > 0 };
        var poles = known.SelectMany(y => y.Exponential).Select(part => part.Pole).ToList();
        int sheets = poles.Select(pole => (int)pole.Denominator).DefaultIfEmpty(1).Max();
        int rays = Rays * sheets * (int)Math.Ceiling((double)poles.DefaultIfEmpty(0).Max());
        bool isShared = poles.Count == 0
            ? term.LogPower == 0 && known.Exists(StartsLater)
            : !MayBeSmallest(match, known, [.. Enumerable.Range(0, rays).Select(k => 2 * Math.PI * sheets * (k + 0.5) / rays)]);
        return isShared ? "Several solutions behave so, since a smaller one can be added." : null;
    }

    private bool MayBeSmallest(AsymptoticTerm y, List<AsymptoticTerm> known, List<double> angles)
    {
        var others = known.Where(other => !ReferenceEquals(other, y))
            .Select(other => (other.LogPower, Poles: Poles(other, y), Gaps: Gaps(other, y, _ofKnown)))
            .ToList();
        return angles.Exists(angle => others.TrueForAll(other =>
        {
            // A gap that depends on the parameters may have either sign.
            int unknown = other.Gaps.GetRange(0, other.Poles.Count).FindLastIndex(gap => gap is null);
            var fixedTerms = other.Poles.Zip(other.Gaps, (pole, gap) => ((double)pole, gap ?? 0)).Skip(unknown + 1);
            return GrowthRule.OfExponential([.. fixedTerms], angle) is not 0 and var sign ? sign > 0
                : unknown >= 0 || other.Gaps.Last() is not { } gap || (gap.Real != 0 ? gap.Real < 0 : other.LogPower > y.LogPower);
        }));
    }
}
