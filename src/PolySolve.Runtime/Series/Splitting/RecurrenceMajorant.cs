namespace PolySolve.Series;

/// <summary>How fast the terms of a recurrence fall: a proved bound on its tail, and a forecast of how many terms it takes.</summary>
/// <remarks>The bound is for a regular point, where no weight has a higher degree than the pivot.</remarks>
internal sealed class RecurrenceMajorant
{
    /// <summary>The most terms of one sum.</summary>
    public const long MaxTerms = 100_000_000;

    private const int SizeBits = 64;

    private readonly int _stride;

    // The coefficients of each weight over the leading one of the pivot, with ε = 0, and bounds on their norms.
    private readonly WideComplex[][] _centres;
    private readonly Wide[][] _norms;

    // The part of each lower coefficient of the pivot that can oppose the leading one.
    private readonly Wide[] _opposed;

    public RecurrenceMajorant(WholeRecurrence recurrence)
    {
        // The coordinates of an irrational weight may cancel.
        using var precision = BigFloat.Use(SizeBits + (recurrence.Generator is null ? 0 : BigFloat.Bits / 8 + (int)recurrence.BitsAt(0)));
        var series = recurrence is { Generator: null, Length: 1 }
            ? Array.ConvertAll(recurrence.Weights, weight => Array.ConvertAll(weight, c => c[0].ToSeries(1)))
            : Array.ConvertAll(recurrence.InResidues(), weight => Array.ConvertAll(weight, c => c.ToSeries(recurrence.Length)));
        var leading = Round(series[0][^1][0]);
        var weights = Array.ConvertAll(
            series, weight => Array.ConvertAll(weight, powers => Array.ConvertAll(powers, c => Round(c) / leading)));
        static Wide Norm(IEnumerable<WideBall> powers) => powers.Aggregate(default(Wide), (sum, c) => sum + c.Ceiling);
        _stride = recurrence.Stride;
        _centres = Array.ConvertAll(weights, weight => Array.ConvertAll(weight, c => c[0].Value));
        _norms = Array.ConvertAll(weights, weight => Array.ConvertAll(weight, Norm));
        _opposed = Array.ConvertAll(weights[0][..^1], c => Wide.Max(c[0].Radius - c[0].Real, default) + Norm(c.Skip(1)));
    }

    private int Reach => _norms.Length - 1;

    /// <summary>Bound (54) in docs/methods.md: the tail of a moment from an index on, over the largest of the terms before it.</summary>
    public Wide TailFactor(long index, int moment)
    {
        double contraction = Contraction(index), span = index + (double)Reach * _stride;
        var factor = new Wide(contraction < 1 ? Reach / (1 - contraction) : double.PositiveInfinity);
        for (int r = 1; r <= moment; r++)
            factor *= r * span / (1 - contraction);
        return factor;
    }

    /// <summary>The index from which on the terms surely contract, with a quarter of the margin that they have in the end.</summary>
    /// <exception cref="ArithmeticException">It is too far away.</exception>
    public long Onset(long first)
    {
        double limit = 1 - (1 - Contraction(long.MaxValue)) / 4;
        long rows = 0;
        while (!(Contraction(first + rows * _stride) <= limit && limit < 1))
            rows = rows > MaxTerms ? throw TooManyTerms() : rows + 1 + rows / 4;
        return first + rows * _stride;
    }

    /// <summary>
    /// Runs the recurrence in doubles from a generic start, until the terms have fallen by some bits. Only the speed depends on this.
    /// </summary>
    /// <returns>The index that is then reached and the bits by which the terms first rise, or null if it would pass the last.</returns>
    [MethodImpl(Optimized)]
    public (long End, double Log2Peak)? Forecast(long first, long least, long last, double bits)
    {
        // A power of two for each row keeps the weights in range.
        double twos = Math.Floor(Enumerable.Range(1, Reach).Max(i => _norms[i].Max(norm => norm.Log2()) / i));
        if (!double.IsFinite(twos))
            return (Math.Max(least, first + Reach * _stride), 0);

        Complex[][] weights = [.. _centres.Select((weight, i) => Array.ConvertAll(
            weight, c => Measured<WideComplex, Wide>.ToComplex(WideComplex.Scale(c, new(1, -(long)twos * i)))))];
        Complex[] window =
            [.. Enumerable.Range(0, Reach).Select(i => new Complex(Math.ScaleB(1 / (i + Math.E), (int)Math.Min(0, twos * i)), 0))];
        double scale = 0, peak = 0;
        int small = 0;
        for (long k = first; k <= last; k += _stride)
        {
            if ((k & 0xFFFF) < _stride)
                WorkBudget.Charge(1);
            scale += twos;
            double size = Advance(weights, window, k, ref scale);
            (peak, small) = (Math.Max(peak, size), size <= -bits ? small + 1 : 0);
            if (small >= Reach && k >= least)
                return (k + _stride, peak);
        }

        return null;
    }

    public static ArithmeticException TooManyTerms() => new($"A series would need more than {MaxTerms} terms, which is the limit.");

    private static WideBall Round(BigBall ball) => WideBall.Rounded(
        new(BigComplex.RealPart(ball.Value), BigComplex.ImaginaryPart(ball.Value)), ball.Radius);

    // Makes the next term, and returns its binary exponent.
    [MethodImpl(Inline)]
    private static double Advance(Complex[][] weights, Complex[] window, double k, ref double scale)
    {
        const double Range = 1e40, LeastPivot = 1e-30;
        static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);
        static Complex At(Complex[] weight, double k)
        {
            var sum = weight[^1];
            for (int j = weight.Length - 2; j >= 0; j--)
                sum = sum * k + weight[j];
            return sum;
        }

        Complex term = 0, pivot = At(weights[0], k);
        double largest = 0;
        for (int i = window.Length - 1; i >= 0; i--)
        {
            term += At(weights[i + 1], k) * window[i];
            largest = Math.Max(largest, Size(window[i] = i > 0 ? window[i - 1] : term / (Size(pivot) < LeastPivot ? LeastPivot : pivot)));
        }

        if (largest is > Range or (< 1 / Range and > 0))
        {
            scale += Math.Log2(largest);
            for (int i = 0; i < window.Length; i++)
                window[i] /= largest;
        }

        return scale + Math.ILogB(Size(window[0]));
    }

    // θ of (53) in docs/methods.md. It falls as the index rises.
    private double Contraction(long index)
    {
        var reciprocal = new Wide(1.0 / index);
        Wide Relative(Wide[] coefficients)
        {
            var sum = default(Wide);
            for (int j = 0; j <= _opposed.Length; j++)
                sum = sum * reciprocal + (j < coefficients.Length ? coefficients[j] : default);
            return sum;
        }

        double pivot = 1 - Lanes.RadiusMargin * (double)Relative(_opposed), others = 0;
        for (int i = 1; i <= Reach; i++)
            others += (double)Relative(_norms[i]);
        return pivot > 0 ? others / pivot * (1 + 1e-12) : double.PositiveInfinity;
    }
}
