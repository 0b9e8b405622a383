using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>The two-term sum in double-double, for points that suit the kernel but whose terms cancel. It goes a term at a time.</summary>
internal sealed class PreciseTwoTerms<R>(EquationKernel kernel)
    where R : unmanaged, ILanes<R>
{
    private readonly TwoTermSeries _series = kernel.TwoTerms!;
    private readonly DoubleDouble<R>[] _parameters = new DoubleDouble<R>[kernel.Parameters.Count];
    private readonly Row<DoubleDouble<R>> _terms = new(kernel.Terms.Length, default);
    private readonly int _firstRise = Enumerable.Range(0, kernel.Terms.Length).First(term => kernel.ShiftOf(term) > kernel.LowestShift);

    /// <summary>Gives each lane a result, and returns the lanes that meet the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Run(R[] inputs, double tolerance, bool needsMoment, Span<Evaluation<Complex>> results)
    {
        var x = inputs[_parameters.Length];
        Bind(inputs, x);
        var value = Sum(tolerance, needsMoment, out var moment, out var error);
        var derivative = moment / x;
        for (int lane = 0; lane < R.Count; lane++)
            results[lane] = new(Lanes.Get(value, lane), Lanes.Get(derivative, lane), Lanes.Get(error, lane), Status.Success);
        return R.MaskBits(R.AtMost(error, R.Create(tolerance) * R.Magnitude(value)));
    }

    // The higher block takes −x^stride, and both the sign of the lower one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bind(R[] inputs, R x)
    {
        for (int i = 0; i < _parameters.Length; i++)
            _parameters[i] = DoubleDouble<R>.Embed(inputs[i]);
        kernel.Coefficients(_parameters, _terms.Span);
        for (int i = _firstRise; i < _terms.Length; i++)
        {
            for (int power = 0; power < _series.Stride; power++)
                _terms[i] = DoubleDouble<R>.Scale(_terms[i], power == 0 ? -x : x);
        }

        var sign = TwoTermRows<R>.Sign(_terms[_firstRise - 1].High);
        foreach (ref var term in _terms.Span)
            term = new(term.High * sign, term.Low * sign);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private R Sum(double tolerance, bool needsMoment, out R moment, out R error)
    {
        DoubleDouble<R> term = DoubleDouble<R>.From(1), value = term, moments = DoubleDouble<R>.From(0);
        R size = R.From(1), active = Lanes.All<R>(), leading = _terms[_firstRise - 1].High;
        error = R.Create(double.NaN);
        int width = kernel.Order + 1;
        for (int k = 1; k <= TwoTermRule.MaxTerms && R.Any(active); k++)
        {
            ReadOnlySpan<double> falling = _series.FallingFactorials.AsSpan((k - 1) * width, 2 * width);
            var rise = Weight(_firstRise, _terms.Length, falling);
            term *= rise / Weight(0, _firstRise, falling[width..]);
            value = DoubleDouble<R>.ScaleAdd(term, R.From(1), value);
            if (needsMoment)
                moments = DoubleDouble<R>.ScaleAdd(term, R.Create(falling[width + 1]), moments);
            size += R.Magnitude(term.High);
            if (k % 4 != 0)
                continue;

            var tail = R.Magnitude(term.High) * TwoTermSeries.TailFactor(rise.High, leading * R.Create(falling[width - 1]));
            var magnitude = R.Magnitude(value.High);
            var rounding = size * DoubleDouble<R>.Roundoff * R.From(k * (_series.Roundings + 2));

            // The derivative's tail is larger by the index.
            var allowed = R.Create(tolerance / (1 + k * _series.Stride / 256));
            var isDone = R.And(active, TwoTermSeries.IsNegligible(tail, allowed, magnitude, rounding));
            error = R.Select(isDone, R.MultiplyAdd(magnitude, R.Roundoff, rounding + tail), error);
            active = R.AndNot(active, isDone);

            // A lane that has converged goes on with zeros.
            term = DoubleDouble<R>.Where(active, term);
        }

        moment = moments.High;
        return value.High;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private DoubleDouble<R> Weight(int first, int end, ReadOnlySpan<double> falling)
    {
        var sum = DoubleDouble<R>.Scale(_terms[first], R.Create(falling[kernel.Terms[first].Order]));
        for (int i = first + 1; i < end; i++)
            sum = DoubleDouble<R>.ScaleAdd(_terms[i], R.Create(falling[kernel.Terms[i].Order]), sum);
        return sum;
    }
}
