using System.Runtime.Intrinsics;

namespace PolySolve.Spectra;

/// <summary>
/// The levels at each point. Tridiagonal problems go through the QL iteration in lanes. Its answer stands at once if the matrix can be
/// made symmetric, and otherwise if the recurrence confirms it. What is left goes to <see cref="HessenbergLevels"/>.
/// </summary>
internal sealed unsafe class EigenvalueJob(Eigenproblem shape, Complex* levels) : SweepJob
{
    private const int Group = RootFreeQl<Lane, Lane>.VectorsInFlight;

    // The share of a block that rounding its terms may change. The levels then move by a few times as much.
    private const double TermAccuracy = 1e-13;

    private readonly EquationKernel _kernel = shape.Kernel;
    private readonly int[] _given = shape.Kernel.Given;
    private readonly int _size = shape.Size;
    private readonly double[] _factors = Array.ConvertAll(shape.Kernel.Terms, term => (double)Integers.Falling(shape.Degree, term.Order));

    public override long Cost => 20 + 2L * _size * _size;

    public override int LeastBlock => Group * Lanes.MaxCount;

    // The vectors of the group and its roots, and then those of Build or Confirm.
    public override int ScratchRows => Arena.RowsFor(
        Group * (_size * (shape.Upper + 3) + 4) + 4 * _size + 2 + 7 * (_kernel.Parameters.Count + _kernel.Terms.Length + _kernel.Width));

    [MethodImpl(Optimized)]
    public override void RunIn<R>(in Batch batch)
    {
        int n = _size, entryCount = n * (shape.Upper + 1);
        var memory = new Arena(batch.Scratch);
        Span<R> d = memory.Take<R>(Group * n), e = memory.Take<R>(Group * n), roots = memory.Take<R>(n);
        Span<R> scales = memory.Take<R>(Group), hasLevels = memory.Take<R>(Group), isSymmetric = memory.Take<R>(Group);
        var isAccurate = memory.Take<R>(Group);
        var matrices = memory.Take<R>(Group * entryCount);
        for (nint first = 0; first < batch.Count; first += Group * R.Count)
        {
            int vectors = (int)Math.Min(Group, (batch.Count - first - 1) / R.Count + 1);
            for (int g = 0; g < Group; g++)
            {
                var entries = matrices.Slice(Math.Min(g, vectors - 1) * entryCount, entryCount);
                (hasLevels[g], isAccurate[g]) = g < vectors ? Build(batch, first + g * R.Count, entries, roots, memory) : default;
                (scales[g], isSymmetric[g]) = Load(entries, hasLevels[g], d[g..], e[g..]);
            }

            if (shape.Upper == 1)
                RootFreeQl<R, R>.Solve(d, e);

            for (int g = 0; g < vectors; g++)
            {
                var sum = R.From(0);
                for (int k = 0; k < n; k++)
                    sum += roots[k] = d[k * Group + g] * scales[g];
                var isSure = shape.Upper == 1
                    ? Confirm(matrices.Slice(g * entryCount, entryCount), roots, Lanes.IsFinite(sum), isSymmetric[g], memory)
                    : R.From(0);
                Write(batch, first + g * R.Count, roots, hasLevels[g]);
                foreach (nint hard in PointsOf(R.AndNot(hasLevels[g], R.And(isSure, isAccurate[g])), first + g * R.Count, batch))
                    SolveAlone(batch.Point(hard, _given.Length), batch.Offset + hard);
            }
        }
    }

    // Returns the lanes that are well-posed and meet the necessary condition to rounding, and those whose terms did not cancel.
    [MethodImpl(Optimized)]
    private (R HasLevels, R IsAccurate) Build<R>(in Batch batch, nint point, Span<R> entries, Span<R> lowers, Arena memory)
        where R : unmanaged, ILanes<R>
    {
        int count = _kernel.Parameters.Count, termCount = _kernel.Terms.Length, width = _kernel.Width;
        Span<R> parameters = memory.Take<R>(count), terms = memory.Take<R>(termCount), weights = memory.Take<R>(width);
        Span<Ball<R, R>> inputs = memory.Take<Ball<R, R>>(count), balls = memory.Take<Ball<R, R>>(termCount);
        var duals = memory.Take<Dual<Ball<R, R>>>(count + termCount + width);
        for (int i = 0; i < _given.Length; i++)
            inputs[_given[i]] = Ball<R, R>.Exact(batch.Load<R>(i, point));
        var coefficient = shape.Terms(inputs, balls, duals[..count], duals.Slice(count, termCount), duals[^width..]);
        for (int i = 0; i < count; i++)
            parameters[i] = inputs[i].Value;
        for (int i = 0; i < termCount; i++)
            terms[i] = balls[i].Value;
        shape.Fill(terms, coefficient.Value, entries, lowers, weights);

        var isAccurate = R.And(AreAccurate<R>(balls), R.AtMost(coefficient.Radius, coefficient.Ceiling * R.Create(TermAccuracy)));
        var hasLevels = R.AndNot(Lanes.IsFinite(R.From(1) / coefficient.Ceiling), IllPosed<R>(_kernel, parameters));
        var isMet = Measured<R, R>.IsZero(weights[^1]);
        if (_kernel.Unknowns.Count == 2 || !R.Any(R.AndNot(hasLevels, isMet)))
            return (hasLevels, isAccurate);

        var top = memory.Take<Ball<R, R>>(width);
        for (int i = 0; i < count; i++)
            inputs[i] = Ball<R, R>.RoundedInput(parameters[i]);
        _kernel.Coefficients(inputs, balls);
        _kernel.Weights(balls, Ball<R, R>.From(shape.Degree), top);
        return (R.And(hasLevels, top[^1].MayVanish), isAccurate);
    }

    // Each term counts as it does in its block's weight at the highest power.
    [MethodImpl(Optimized)]
    private R AreAccurate<R>(ReadOnlySpan<Ball<R, R>> terms)
        where R : unmanaged, ILanes<R>
    {
        var (isAccurate, spare) = (Lanes.All<R>(), R.From(0));
        for (int i = 0; i < terms.Length; i++)
        {
            var margin = R.MultiplyAdd(R.Magnitude(terms[i].Value), R.Create(TermAccuracy), -terms[i].Radius);
            spare = R.MultiplyAdd(margin, R.Create(_factors[i]), spare);
            if (i + 1 == terms.Length || _kernel.ShiftOf(i + 1) != _kernel.ShiftOf(i))
                (isAccurate, spare) = (R.And(isAccurate, R.AtMost(R.From(0), spare)), R.From(0));
        }

        return isAccurate;
    }

    // Scales a matrix to about norm 1. One with no levels is made diagonal, so that it holds up no other.
    [MethodImpl(Optimized)]
    private (R Scale, R IsSymmetric) Load<R>(ReadOnlySpan<R> entries, R hasLevels, Span<R> d, Span<R> e)
        where R : unmanaged, ILanes<R>
    {
        int width = shape.Upper + 1;
        var (square, least) = (R.Create(1e-290), R.From(0));
        for (int k = 0; k < _size; k++)
        {
            square = R.Max(square, R.MultiplyAdd(entries[k * width], entries[k * width], R.Magnitude(entries[k * width + 1])));
            least = R.Min(least, entries[k * width + 1]);
        }

        var scale = R.Binade(R.Sqrt(square));
        var factor = R.From(1) / scale;
        for (int k = 0; k < _size; k++)
        {
            d[k * Group] = entries[k * width] * factor;
            e[k * Group] = k + 1 < _size ? R.Select(hasLevels, entries[(k + 1) * width + 1] * factor * factor, R.From(0)) : R.From(0);
        }

        return (scale, R.And(R.AtMost(R.From(0), least), R.AtMost(R.Create(1e-280), square)));
    }

    [MethodImpl(Optimized)]
    private static R Confirm<R>(ReadOnlySpan<R> entries, Span<R> roots, R isFinite, R isSymmetric, Arena memory)
        where R : unmanaged, ILanes<R>
    {
        var isSure = R.And(isFinite, isSymmetric);
        var improved = memory.Take<R>(roots.Length);
        var scratch = memory.Take<Ball<R, R>>(roots.Length + 1);
        for (int step = 0; step < 2 && R.Any(R.AndNot(isFinite, isSure)); step++)
        {
            roots.CopyTo(improved);
            var passes = Characteristic.Improve(entries, 1, improved, scratch);
            for (int k = 0; k < roots.Length; k++)
                roots[k] = R.Select(isSure, roots[k], improved[k]);
            isSure = R.Or(isSure, passes);
        }

        return isSure;
    }

    [MethodImpl(Optimized)]
    private void Write<R>(in Batch batch, nint point, Span<R> roots, R hasLevels)
        where R : unmanaged, ILanes<R>
    {
        // Insertion sort with no branch.
        for (int i = 1; i < roots.Length; i++)
        {
            var moving = roots[i];
            for (int j = i; j > 0; j--)
                (roots[j], moving) = (R.Max(roots[j - 1], moving), R.Min(roots[j - 1], moving));
            roots[0] = moving;
        }

        foreach (ref var root in roots)
            root = R.Select(hasLevels, root, R.Create(double.NaN));
        fixed (R* sorted = roots)
        {
            var destination = (Vector128<double>*)(levels + (batch.Offset + point) * roots.Length);
            for (nint lane = 0, lanes = Math.Min(R.Count, batch.Count - point); lane < lanes; lane++)
            {
                for (double* root = (double*)sorted + lane; root < sorted + roots.Length; root += R.Count)
                    Unsafe.WriteUnaligned(destination++, Vector128.CreateScalar(*root));
            }
        }
    }

    private void SolveAlone(Complex[] given, long point)
    {
        using var budget = WorkBudget.Watch(Cancellation);
        var found = HessenbergLevels.Of(shape, given);
        for (int k = 0; k < _size; k++)
            levels[point * _size + k] = found?[k] ?? double.NaN;
    }
}
