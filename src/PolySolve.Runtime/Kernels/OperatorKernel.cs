namespace PolySolve.CompilerServices;

/// <summary>
/// For generated code only: the arithmetic of one differential operator. The span <c>terms</c> holds a value for each of its terms.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class OperatorKernel
{
    /// <summary>Takes the terms x^Power D^Order that are present, by rising shift and then order.</summary>
    protected OperatorKernel((int Order, int Power)[] terms)
    {
        Terms = terms;
        Order = terms.Max(term => term.Order);
        LowestShift = ShiftOf(0);
        TopShift = ShiftOf(terms.Length - 1);
        IsRegular = PointRule.Classify(Order, terms) != PointKind.IrregularSingular;
    }

    internal (int Order, int Power)[] Terms { get; }

    internal int Order { get; }

    /// <summary>Whether the origin is ordinary or regular singular, for general parameters.</summary>
    internal bool IsRegular { get; }

    /// <summary>Whether its terms are complex even for real parameters.</summary>
    internal bool IsComplex { get; init; }

    internal int LowestShift { get; }

    /// <summary>The highest shift that has a term.</summary>
    internal int TopShift { get; }

    /// <summary>The number of weights.</summary>
    internal int Width => TopShift - LowestShift + 1;

    /// <summary>The distance between the powers in a series, for general parameters. With one block, a series has one term.</summary>
    internal int Stride =>
        Enumerable.Range(0, Terms.Length).Aggregate(0, (gcd, i) => Integers.Gcd(gcd, ShiftOf(i) - LowestShift)) is > 0 and var gcd
        ? gcd
        : int.MaxValue;

    /// <summary>Computes the terms from the parameters.</summary>
    public abstract void Coefficients<T>(ReadOnlySpan<T> parameters, Span<T> terms)
        where T : IScalar<T>;

    /// <summary>The weight at s of each shift, from the lowest.</summary>
    /// <remarks>Terms with no parameter are compiled in and not read, so scaling the terms does not scale the weights.</remarks>
    public abstract void Weights<T>(ReadOnlySpan<T> terms, T s, Span<T> weights)
        where T : IScalar<T>;

    /// <summary>The Taylor coefficients at s of each weight, in rows of order + 1. Entries that are always zero are not written.</summary>
    public abstract void WeightSeries<T>(ReadOnlySpan<T> terms, T s, Span<T> series)
        where T : IScalar<T>;

    /// <summary>The shape of the hypergeometric equation that this one is in disguise, if there is one.</summary>
    public FormShape? FormShape { get; protected init; }

    /// <summary>Computes the numbers of that form, in the order of <see cref="FormEntry"/>.</summary>
    public virtual void Form<T>(ReadOnlySpan<T> parameters, Span<T> form)
        where T : IElementary<T> => throw new InvalidOperationException("The operator has no hypergeometric form.");

    /// <summary>
    /// Computes the same for a real wave: the imaginary parts of the scale and of the upper parameter, and the real parts of the rest.
    /// </summary>
    public virtual void WaveForm<T>(ReadOnlySpan<T> parameters, Span<T> form)
        where T : IElementary<T> => throw new InvalidOperationException("The operator's form is no real wave.");

    /// <summary>Sums the series at a regular point, and returns the number of terms.</summary>
    public virtual int SumFrobenius<T, R>(ref Summation<T, R> sum)
        where T : IMeasured<T, R>
        where R : ILanes<R> => throw new InvalidOperationException("The expansion point is irregular.");

    /// <summary>The polynomial degree of each derivative's coefficient, or −1 if it is absent.</summary>
    internal int[] Degrees =>
        field ??= [.. Enumerable.Range(0, Order + 1)
            .Select(order => Terms.Where(term => term.Order == order).Select(term => term.Power).DefaultIfEmpty(-1).Max())];

    internal double[] Indices => field ??= IndexTable.For(Order);

    [MethodImpl(Inline)]
    internal int ShiftOf(int term) => Terms[term].Power - Terms[term].Order;

    /// <summary>The position of the term x^power D^order, or −1.</summary>
    internal int IndexOf(int order, int power) => Array.IndexOf(Terms, (order, power));

    internal T[] Coefficients<T>(ReadOnlySpan<T> parameters)
        where T : IScalar<T>
    {
        var a = new T[Terms.Length];
        Coefficients(parameters, a);
        return a;
    }
}
