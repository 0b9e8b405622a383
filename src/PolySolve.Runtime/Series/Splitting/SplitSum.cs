namespace PolySolve.Series;

/// <summary>
/// Sums some solutions of one recurrence. Exact products about as long as the precision are applied, one after the other, to balls.
/// See "Binary splitting" in docs/methods.md.
/// </summary>
internal sealed class SplitSum
{
    /// <summary>The most bits that a sum works with, including those that its terms lose by cancelling.</summary>
    public const int MaxBits = 1 << 24;

    // Shorter products would spend their time on the balls, and widen them too often.
    private const int LeastProductBits = 2 * WordProduct.LeafBits;

    private const int GuardBits = 16;

    // Where the forecast falls short, the sum is made an eighth longer at most this often. The bound on the tail holds in any case.
    private const int MaxExtensions = 8;

    private readonly WholeRecurrence _recurrence;
    private readonly int _moments;
    private readonly int _bits;

    // For each solution, its latest terms and then its moments. All are over one denominator.
    private readonly BigBall[][][] _columns;
    private BigBall[] _denominator;
    private long _next;

    /// <summary>Prepares for the terms from one index to about another.</summary>
    /// <param name="recurrence">The recurrence.</param>
    /// <param name="first">The index of the first term to add.</param>
    /// <param name="forecast">The index after the last, and the bits by which the terms rise before it.</param>
    /// <param name="starts">Gives each solution's terms before the first, newest first, in the precision that the rise calls for.</param>
    /// <param name="moments">The number of moments.</param>
    public SplitSum(WholeRecurrence recurrence, long first, (long End, double Log2Peak) forecast, Func<BigBall[][][]> starts, int moments)
    {
        (_recurrence, _next, _moments) = (recurrence, first, moments);

        // Where a product mixes several balls, it widens them by a bit or two.
        double products = recurrence.Reach * recurrence.Length == 1 ? 0 : (forecast.End - first) / recurrence.Stride / Rows(forecast.End);
        double bits = BigFloat.Bits + forecast.Log2Peak + GuardBits + 2 * products;
        _bits = bits <= MaxBits ? (int)bits : throw new ArithmeticException($"A series would need more than the limit of {MaxBits} bits.");
        using var precision = BigFloat.Use(_bits);
        _columns = [.. starts().Select(start => start.Concat(Enumerable.Repeat(new BigBall[recurrence.Length], moments)).ToArray())];
        _denominator = [BigBall.From(1), .. new BigBall[recurrence.Length - 1]];
    }

    /// <summary>The moments Σ (k)ᵣ v[k] of each solution from the first index to infinity, to about the present precision.</summary>
    /// <exception cref="ArithmeticException">That takes too many terms or bits.</exception>
    public static BigBall[][][] ToInfinity(
        WholeRecurrence recurrence, long first, Func<BigBall[][][]> starts, int moments, Stage stage = default)
    {
        var majorant = new RecurrenceMajorant(recurrence);
        long onset = majorant.Onset(first + (moments - 1) * recurrence.Stride);
        double depth = BigFloat.Bits + majorant.TailFactor(onset + BigFloat.Bits, moments - 1).Log2();
        var forecast = majorant.Forecast(first, onset, RecurrenceMajorant.MaxTerms, depth) ?? throw RecurrenceMajorant.TooManyTerms();
        var sum = new SplitSum(recurrence, first, forecast, starts, moments);
        Wide[] Largest() => [.. sum._columns.Select((_, column) => sum.LatestSizes(column).Aggregate(Wide.Max))];
        Wide[] initial = Largest(), latest = initial;
        var allowed = new Wide(1, -(long)depth + GuardBits / 2);
        for (long extension = 0, end = forecast.End; extension < MaxExtensions; extension++)
        {
            sum.Advance(end, extension == 0 ? stage : default);
            if ((latest = Largest()).Zip(initial).All(pair => pair.First <= pair.Second * allowed))
                break;
            end += ((end - first) / recurrence.Stride / 8 + recurrence.Reach) * recurrence.Stride;
        }

        BigBall[] WithTail(BigBall[] moment, Wide tail) => Array.ConvertAll(moment, c => c.Widened(tail));
        return [.. latest.Select((size, column) =>
            sum.Moments(column).Select((moment, r) => WithTail(moment, size * majorant.TailFactor(sum._next, r))).ToArray())];
    }

    /// <summary>Adds the terms before an index.</summary>
    public void Advance(long end, Stage stage)
    {
        using var precision = BigFloat.Use(_bits);
        if (_recurrence is not { Generator: null, Length: 1 })
        {
            var one = new GaussianInteger[_recurrence.Weights[0][0].Length * _recurrence.Length];
            one[0] = new(1);
            var unit = new Residue(_recurrence.Generator, one);
            Advance(new ProductTree<Residue>(_recurrence.InResidues(), unit, _recurrence.Stride, _moments), end, stage);
            return;
        }

        var weights = Array.ConvertAll(_recurrence.Weights, weight => Array.ConvertAll(weight, c => c[0]));
        ProductTree<GaussianInteger> tree = WordProduct.For(_recurrence, end, _moments) is { } words
            ? new(weights, new(1), _recurrence.Stride, _moments)
            {
                Leaf = words.Product,
                LeafLength = (int)(WordProduct.LeafBits / _recurrence.BitsAt(end)),
            }
            : new(weights, new(1), _recurrence.Stride, _moments);
        Advance(tree, end, stage);
    }

    /// <summary>The moments of the terms that have been added to one solution.</summary>
    public BigBall[][] Moments(int column) =>
        Array.ConvertAll(_columns[column][_recurrence.Reach..], moment => TruncatedSeries.Divide(moment, _denominator));

    /// <summary>Bounds on the norms of one solution's latest terms, newest first.</summary>
    public Wide[] LatestSizes(int column)
    {
        using var precision = BigFloat.Use(64);
        static BigBall[] Short(BigBall[] series) => Array.ConvertAll(series, c => c * BigBall.From(1));
        return Array.ConvertAll(
            _columns[column][.._recurrence.Reach], term => TruncatedSeries.Norm(TruncatedSeries.Divide(Short(term), Short(_denominator))));
    }

    // The rows of one product.
    private int Rows(long end) => (int)Math.Max(1, Math.Max(BigFloat.Bits, LeastProductBits) / _recurrence.BitsAt(end));

    private void Advance<E>(ProductTree<E> tree, long end, Stage stage)
        where E : struct, IRingElement<E>
    {
        var (first, most, reach) = (_next, Rows(end), _recurrence.Reach);
        while (_next < end)
        {
            int count = (int)Math.Min(most, (end - _next - 1) / _recurrence.Stride + 1);
            var product = tree.Product(_next, count);
            var rows = Array.ConvertAll(product.Rows, row => Array.ConvertAll(row, entry => entry.ToSeries(_recurrence.Length)));
            var denominator = product.Denominator.ToSeries(_recurrence.Length);
            foreach (var column in _columns)
            {
                var terms = column[..reach];
                for (int i = 0; i < column.Length; i++)
                {
                    WorkBudget.Charge(1);
                    column[i] = i < reach ? new BigBall[_recurrence.Length] : TruncatedSeries.Multiply(denominator, column[i]);
                    for (int j = 0; j < reach; j++)
                        TruncatedSeries.AddProduct(column[i], rows[i][j], terms[j]);
                }
            }

            (_denominator, _next) = (TruncatedSeries.Multiply(denominator, _denominator), _next + (long)count * _recurrence.Stride);
            stage.Report(Math.Min(1, (double)(_next - first) / (end - first)));
        }
    }
}
