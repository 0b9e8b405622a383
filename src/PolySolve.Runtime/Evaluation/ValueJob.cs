using System.Runtime.CompilerServices;
using PolySolve.Sweeps;

namespace PolySolve.Evaluation;

/// <summary>A sweep of values, with an axis for each part of each of the question's inputs.</summary>
internal sealed record EvaluationPlan(Question Question, PointSet Points, bool SharesSteps)
{
    /// <summary>The plan in which a parameter is also the exponent, whatever the size of the grid.</summary>
    public EvaluationPlan WithExponentOf(string parameter)
    {
        Axis[] axes = [.. Points.Axes];
        Array.Copy(Points.Axes, Array.FindIndex(axes, axis => axis.Name == parameter), axes, (Question.ParameterCount + 1) * Question.Parts, Question.Parts);
        return this with { Points = Points with { Axes = axes } };
    }
}

/// <summary>Where results go. All but the values may be null.</summary>
internal readonly unsafe struct Destination(double* values, double* derivatives, double* errors, Status* statuses, int parts)
{
    public readonly double* Values = values;
    public readonly double* Derivatives = derivatives;
    public readonly double* Errors = errors;
    public readonly Status* Statuses = statuses;

    public void Write(long point, in Evaluation<Complex> result)
    {
        // A caller who sees neither the error nor the status must not get a doubtful number.
        bool isHidden = result.Status > Status.Overflow && Errors == null && Statuses == null;
        Write(Values, point, isHidden ? Complex.NaN : result.Value);
        if (Derivatives != null)
            Write(Derivatives, point, isHidden ? Complex.NaN : result.Derivative);
        if (Errors != null)
            Errors[point] = result.Error;
        if (Statuses != null)
            Statuses[point] = result.Status;
    }

    private void Write(double* row, long point, Complex value)
    {
        if (parts == 2)
            ((Complex*)row)[point] = value;
        else
            row[point] = value.Real;
    }
}

/// <summary>Feeds each thread's batches to its own <see cref="Pipeline{R}"/>.</summary>
internal sealed unsafe class ValueJob(EvaluationPlan plan, Destination destination) : SweepJob
{
    private Pipeline? _pipeline;

    public override long Cost => plan.Question.MayUseTwoTerms ? 50 : 1000;

    public override int ScratchRows => plan.Question.MayUseTwoTerms ? plan.Question.InputCount + 1 : 0;

    public override SweepJob ForThread() => new ValueJob(plan, destination) { Cancellation = Cancellation };

    public override void Finish() => _pipeline?.Finish();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run<R>(in Batch batch)
    {
        var question = plan.Question;
        if (R.Count == 1 || !question.MayUseTwoTerms || !SizeOrder.Pays(batch, question.ParameterCount))
        {
            Evaluate<R>(batch, null);
            return;
        }

        int* order = (int*)(batch.Scratch + question.InputCount * Batch.Capacity);
        var sources = stackalloc Batch.Source[question.InputCount];
        Evaluate<R>(SizeOrder.Sort(batch, question.ParameterCount, order, sources, question.InputCount), order);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<R>(in Batch batch, int* order, double* row, nint point, R value)
        where R : ILanes<R>
    {
        if (order == null)
        {
            batch.Store(row, point, value);
            return;
        }

        // The order is integers, and leaves the second half of its row free.
        double* lanes = (double*)(order + Batch.Capacity), first = row + batch.Offset;
        R.Store(value, ref *lanes);
        for (nint lane = 0; lane < R.Count; lane += 2)
            (first[order[point + lane]], first[order[point + lane + 1]]) = (lanes[lane], lanes[lane + 1]);
    }

    // If the batch has been sorted, the order gives each point's own place in it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate<R>(in Batch batch, int* order)
        where R : unmanaged, ILanes<R>
    {
        var question = plan.Question;
        var pipeline = (Pipeline<R>)(_pipeline ??= Pipeline<R>.For(question, destination, plan.SharesSteps, Cancellation));
        Span<R> inputs = stackalloc R[question.InputCount * question.Parts];
        var (tolerance, mayUseTwoTerms) = (R.Create(question.Tolerance), question.MayUseTwoTerms);
        if (destination.Statuses != null)
            new Span<Status>(destination.Statuses + batch.Offset, (int)batch.Count).Clear();
        for (nint point = 0; point < batch.Count; point += R.Count)
        {
            batch.Load(point, inputs);
            uint present = (1u << (int)Math.Min(R.Count, batch.Count - point)) - 1, fits = 0, meets = 0;
            if (mayUseTwoTerms)
            {
                // Every lane is stored. Those that miss are written again by a later stage.
                var sum = TwoTerms.Sum<R, R>(question.Kernel, inputs, tolerance, destination.Derivatives != null, out var fitting, out var meeting);
                (fits, meets) = (R.MaskBits(fitting), R.MaskBits(meeting));
                Store(batch, order, destination.Values, point, sum.Value);
                if (destination.Errors != null)
                    Store(batch, order, destination.Errors, point, sum.Error);
                if (destination.Derivatives != null)
                    Store(batch, order, destination.Derivatives, point, sum.Moment / inputs[^2]);
            }

            for (uint left = present & ~meets; left != 0; left &= left - 1)
            {
                int lane = BitOperations.TrailingZeroCount(left);
                long place = batch.Offset + (order == null ? point + lane : order[point + lane]);
                pipeline.Add((fits >> lane & 1) != 0 ? Stage.TwoTermsInDoubleDouble : Stage.FewSteps, inputs, lane, place);
            }
        }
    }
}
