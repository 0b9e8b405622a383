using System.Runtime.CompilerServices;
using PolySolve.Sweeps;

namespace PolySolve.Evaluation;

/// <summary>Feeds each thread's batches to its own <see cref="Pipeline{R}"/>.</summary>
internal sealed unsafe class ValueJob(EvaluationPlan plan, Destination destination) : SweepJob
{
    private Pipeline? _pipeline;

    public override long Cost => plan.Question.MayUseTwoTerms ? 20 : 300;

    public override int ScratchRows => plan.Question.MayUseTwoTerms ? (int)plan.Question.Kernel.TwoTerms!.EndRow : 0;

    public override SweepJob ForThread() => new ValueJob(plan, destination) { Cancellation = Cancellation };

    public override void Finish() => _pipeline?.Finish();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public override void RunIn<R>(in Batch batch)
    {
        var question = plan.Question;
        var pipeline = (Pipeline<R>)(_pipeline ??= Pipeline<R>.For(question, destination, plan.SharesSteps, Cancellation));
        Span<R> inputs = stackalloc R[question.InputCount * question.Parts];
        if (!question.MayUseTwoTerms)
        {
            for (nint point = 0; point < batch.Count; point += R.Count)
            {
                batch.Load(point, inputs);
                pipeline.AddLanes(Stage.FewSteps, inputs, batch.Present<R>(point), batch.Offset + point);
            }

            return;
        }

        var rows = new TwoTermRows<R>(batch.Scratch);
        bool needsMoment = destination.Derivatives != null;
        for (nint first = 0; first < batch.Count; first += TwoTermRows<R>.Capacity)
        {
            nint count = Math.Min(TwoTermRows<R>.Capacity, batch.Count - first);
            TwoTermPass<R>.RunAll(question.Kernel, batch, first, count, rows, question.Tolerance, needsMoment);
            Store(batch, first, count, rows);
            for (nint row = NextMiss(rows, 0, count); row < count; row = NextMiss(rows, row + R.Count, count))
            {
                nint point = first + row;
                uint missing = batch.Present<R>(point) & ~R.MaskBits(rows.Meets(row, question.Tolerance));
                uint fitting = R.MaskBits(rows.Fits(row));

                // A cancelled sweep must not leave a doubtful sum behind.
                for (uint left = missing; left != 0; left &= left - 1)
                    destination.Values[batch.Offset + point + BitOperations.TrailingZeroCount(left)] = double.NaN;
                batch.Load(point, inputs);
                pipeline.AddLanes(Stage.TwoTermsInDoubleDouble, inputs, missing & fitting, batch.Offset + point);
                pipeline.AddLanes(Stage.FewSteps, inputs, missing & ~fitting, batch.Offset + point);
            }
        }
    }

    // Every sum is stored. Those that miss are written again by a later stage.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store<R>(in Batch batch, nint first, nint count, TwoTermRows<R> rows)
        where R : unmanaged, ILanes<R>
    {
        long offset = batch.Offset + first, bytes = count * sizeof(double);
        Buffer.MemoryCopy(rows.Address(TwoTermRow.FinalValue, 0), destination.Values + offset, bytes, bytes);
        if (destination.Errors != null)
            Buffer.MemoryCopy(rows.Address(TwoTermRow.FinalError, 0), destination.Errors + offset, bytes, bytes);
        if (destination.Statuses != null)
            new Span<Status>(destination.Statuses + offset, (int)count).Clear();
        for (nint row = 0; row < count && destination.Derivatives != null; row += R.Count)
        {
            var x = batch.Load<R>(plan.Question.ParameterCount, first + row);
            batch.Store(destination.Derivatives, first + row, rows.Load(TwoTermRow.FinalMoment, row) / x);
        }
    }

    // The first vector from a row on in which a sum misses the tolerance. A loop with no call keeps its registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private nint NextMiss<R>(TwoTermRows<R> rows, nint row, nint count)
        where R : unmanaged, ILanes<R>
    {
        double tolerance = plan.Question.Tolerance;
        while (row < count && R.MaskBits(rows.Meets(row, tolerance)) == (1u << R.Count) - 1)
            row += R.Count;
        return row;
    }
}
