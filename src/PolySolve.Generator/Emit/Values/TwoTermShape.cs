using PolySolve.Generator.Analysis;
using static PolySolve.Algebra.TwoTermRule;

namespace PolySolve.Generator.Emit;

/// <summary>
/// An equation that has the quickest sum: two blocks, and a solution of exponent 0. For real parameters under which neither weight can
/// cancel, each term has a small relative error, so no bound need run beside it. The lower block is the fall and the higher the rise.
/// </summary>
internal sealed class TwoTermShape
{
    private const int MaxCoefficientTerms = 64;
    private const int MaxCoefficientDegree = 12;

    private TwoTermShape(BlockOperator blocks) => Blocks = blocks;

    public BlockOperator Blocks { get; }

    /// <summary>The place of the fall's leading term among the operator's. The rise's terms follow.</summary>
    public int LastFall => Blocks.Lowest.Terms.Count - 1;

    public IEnumerable<int> Terms => Enumerable.Range(0, Blocks.Terms.Count);

    /// <summary>The terms whose weights are kept in the runtime's rows, in order.</summary>
    public List<int> Rows => [.. Terms.Where(i => FixedWeight(i) is null)];

    /// <summary>The roundings in a ratio of terms: each weight's coefficients, their sum and one product, and x^stride.</summary>
    public int Roundings => Blocks.Stride + 1 + Blocks.Blocks.Sum(block => block.Terms.Count + block.Terms.Max(CoefficientRoundings));

    public static TwoTermShape? Of(Model model)
    {
        var blocks = model.Operator;
        bool applies = model.IsAboutZero && blocks.Blocks.Count == 2 && blocks.Origin != PointKind.IrregularSingular
            && blocks.Lowest.Terms[0].Order is > 0 and var least && least <= blocks.Stride
            && Math.Pow(MaxTerms * blocks.Stride, blocks.Order) < 1L << 53
            && blocks.Terms.All(term => IsModest(term.Coefficient))
            && blocks.Terms.Sum(term => term.Coefficient.Numerator.Count) <= MaxCoefficientTerms;
        return applies ? new(blocks) : null;
    }

    /// <summary>The header of a loop over the vectors of some points.</summary>
    public static string PointLoop(string count) => $"for (nint point = 0; point < {count}; point += TwoTermRows<R>.Lanes)";

    public string NameOf(int term) => (term <= LastFall ? "fallOrder" : "riseOrder") + Blocks.Terms[term].Order;

    /// <summary>A numeric coefficient of the fall needs no row, if the fall's sign is known.</summary>
    public Rational? FixedWeight(int term) =>
        term <= LastFall && Blocks.Terms[term].Coefficient.Constant is { } number && Blocks.Lowest.Leading.Constant is { } lead
            ? number * lead.Sign
            : null;

    private static int CoefficientRoundings(Term term) =>
        Math.Max(0, term.Coefficient.Numerator.Count + term.Coefficient.Numerator.Degree - 2)
        + (term.Coefficient.Numerator.Terms.All(part => IsExact(part.Coefficient, isFactor: part.Monomial.Degree > 0)) ? 0 : 2);

    // Any other number may be rounded itself, and round its product.
    private static bool IsExact(Rational number, bool isFactor) => isFactor
        ? BigInteger.Abs(number.Numerator).IsPowerOfTwo && number.Denominator.IsPowerOfTwo
        : Kernels.Graph.IsDouble(number);

    private static bool IsModest(RationalFunction coefficient) =>
        coefficient is { IsPolynomial: true, Numerator.Degree: <= MaxCoefficientDegree }
        && coefficient.Numerator.Terms.All(term => Math.Abs((double)term.Coefficient) is > 1 / TwoTermRule.Range and < TwoTermRule.Range);
}
